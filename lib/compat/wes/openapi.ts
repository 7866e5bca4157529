import type { RouteSpec } from "@/lib/access/route";
import { workflowSettings } from "@/lib/workflows/settings";
import { z } from "zod";
import { actionMembers } from "./process-routes";
import { WES_ROUTES } from "./routes";

const schemaOf = (schema: z.ZodType): z.core.JSONSchema.BaseSchema =>
  z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });

const ENVELOPE = z.object({
  data: z.unknown().describe("The answer, or the text of an error"),
  success: z.boolean(),
  statusCode: z.int(),
  responseTime: z.int().describe("Milliseconds"),
  pagination: z.object({ page_size: z.int(), page: z.int(), page_count: z.int() }).optional(),
});

const APP = {
  name: "app",
  in: "query",
  description: "The app; the organisation's first by default",
  schema: { type: "integer" },
};

/** The two action routes read their own bodies, which may hold files. */
const BODIES: Record<string, object> = {
  "workflow/short-action": {
    "application/json": {
      schema: schemaOf(actionMembers.extend({ fields: z.looseObject({}).optional() })),
    },
  },
  "workflow/action": { "multipart/form-data": { schema: schemaOf(actionMembers.loose()) } },
};

function operationOf(path: string, { summary, access, query, body }: RouteSpec): object {
  const { properties = {}, required = [] } = query ? schemaOf(query) : {};
  const parameters = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    required: required.includes(name),
    schema,
  }));
  const content = body ? { "application/json": { schema: schemaOf(body) } } : BODIES[path];
  const answer = { "application/json": { schema: { $ref: "#/components/schemas/Envelope" } } };
  return {
    summary,
    tags: [path.includes("/") ? path.split("/")[0] : "public"],
    security: access === "public" ? [] : [{ token: [] }],
    parameters: /workflow|worker/.test(path) ? [...parameters, APP] : parameters,
    requestBody: content && { required: true, content },
    responses: {
      200: { description: "Success", content: answer },
      default: { description: "A refusal", content: answer },
    },
  };
}

export function wesOpenApi(): object {
  const paths = Object.entries(WES_ROUTES).map(([name, { spec }]) => {
    const [method = "", path = ""] = name.split(" ");
    return [`/api/v1/${path}`, { [method.toLowerCase()]: operationOf(path, spec) }];
  });
  const token = {
    type: "apiKey",
    in: "header",
    name: workflowSettings().authentication.header_name,
    description: "A token from POST token, or a Floe API token",
  };
  return {
    openapi: "3.1.0",
    info: { title: "Floe: WES's API", version: "1" },
    paths: Object.fromEntries(paths),
    components: { schemas: { Envelope: schemaOf(ENVELOPE) }, securitySchemes: { token } },
  };
}
