import { bodyLimit, type Access, type RouteHandler, type RouteSpec } from "@/lib/access/route";
import { sizeInWords } from "@/lib/platform/http/read-body";
import { z } from "zod";
import { jsonSchemaOf, type JsonSchema } from "./json-schema";
import { referToNamed } from "./named-schemas";

export interface Parameter {
  name: string;
  in: "path" | "query" | "header";
  required: boolean;
  description?: string;
  schema: JsonSchema;
}

type Content = Record<string, { schema: JsonSchema }>;

export interface Operation {
  operationId: string;
  summary: string;
  description: string;
  tags: string[];
  security: Record<string, string[]>[];
  parameters: Parameter[];
  requestBody?: { required: boolean; content: Content };
  responses: Record<string, { description: string; content: Content }>;
}

export interface ApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  tags: { name: string }[];
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, JsonSchema>; securitySchemes: Record<string, object> };
}

/** What each route file exports, by its path under app/, such as `./api/apps/[app]/route.ts`. */
export type RouteFiles = Record<string, Partial<Record<string, RouteHandler>>>;

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"];

/** The first that fits an address names its group. */
const GROUPS: [name: string, pattern: RegExp][] = [
  ["Running rules", /\/run(\/|$)|^\/ruleapi\//],
  ["Reviews", /\/reviews/],
  ["Workflows", /\/(workflows|processes|inbox)/],
  ["Rules and versions", /^\/api\/apps\/\{app\}\//],
  ["Apps", /^\/api\/apps/],
  ["Server", /./],
];

const failure = z.object({
  error: z.object({
    code: z.string().describe("Stays the same, so programs can test it"),
    message: z.string().describe("What happened, where, and what to do"),
    details: z.unknown().optional(),
  }),
});

const IDEMPOTENCY_KEY: Parameter = {
  name: "Idempotency-Key",
  in: "header",
  required: false,
  description: "A request that is sent again with the same key has no second effect",
  schema: { type: "string" },
};

const ABOUT =
  "Send an API token as `Authorization: Bearer TOKEN`. Bodies and answers are JSON. " +
  "A failure has its true status and the body `{error: {code, message}}`.";

/** The OpenAPI document of every route that describes its answer, from the schemas that check it. */
export function apiDocument(files: RouteFiles): ApiDocument {
  const paths: ApiDocument["paths"] = {};
  const addresses = Object.entries(files).map(([file, all]) => [addressOf(file), all] as const);
  for (const [path, exported] of addresses.sort(([a], [b]) => (a < b ? -1 : 1))) {
    for (const method of METHODS) {
      const spec = exported[method]?.spec;
      if (!spec?.response) continue;
      (paths[path] ??= {})[method.toLowerCase()] = operationOf(method, path, spec, spec.response);
    }
  }
  const schemas = { Failure: jsonSchemaOf(failure) };
  return {
    openapi: "3.1.0",
    info: { title: "Floe", version: "1", description: ABOUT },
    servers: [{ url: "/" }],
    tags: GROUPS.map(([name]) => ({ name })),
    paths: referToNamed(paths, schemas),
    components: {
      schemas,
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
    },
  };
}

function addressOf(file: string): string {
  return file.replace(/^\.|\/route\.ts$/g, "").replace(/\[(?:\.\.\.)?(\w+)\]/g, "{$1}");
}

function operationOf(method: string, path: string, spec: RouteSpec, answer: z.ZodType): Operation {
  const { summary, access, body, status = 200 } = spec;
  const words = path.split(/\W+/).filter((word) => word && word !== "api");
  return {
    operationId:
      method.toLowerCase() + words.map((word) => word[0]?.toUpperCase() + word.slice(1)).join(""),
    summary,
    description: accessInWords(access),
    tags: [GROUPS.find(([, pattern]) => pattern.test(path))?.[0] ?? ""],
    security: access === "public" ? [] : [{ token: [] }],
    parameters: [
      ...pathParameters(path, spec),
      ...queryParameters(spec),
      ...(spec.isIdempotent ? [IDEMPOTENCY_KEY] : []),
    ],
    requestBody: body && { required: true, content: contentOf(jsonSchemaOf(body)) },
    responses: {
      [status]: { description: "Done", content: contentOf(jsonSchemaOf(answer)) },
      ...failuresOf(path, spec),
    },
  };
}

function accessInWords(access: Access): string {
  if (access === "public") return "Needs no token.";
  return access === "admin" ? "Needs the admin role." : `Needs the ${access} role or a higher one.`;
}

function contentOf(schema: JsonSchema): Content {
  return { [schema.type === "string" ? "text/plain" : "application/json"]: { schema } };
}

function pathParameters(path: string, { params }: RouteSpec): Parameter[] {
  const declared = params && jsonSchemaOf(params).properties;
  return Array.from(path.matchAll(/\{(\w+)\}/g), ([, name = ""]) => {
    const schema = declared?.[name] ?? { type: name === "app" ? "integer" : "string" };
    const description =
      schema.description ?? `The ${name}'s ${name === "workflow" ? "name" : "id"}`;
    return { name, in: "path", required: true, description, schema };
  });
}

function queryParameters({ query }: RouteSpec): Parameter[] {
  const { properties = {}, required = [] } = query ? jsonSchemaOf(query) : {};
  return Object.entries(properties).map(([name, schema]) => {
    const { description } = schema;
    return { name, in: "query", required: required.includes(name), description, schema };
  });
}

function failuresOf(path: string, spec: RouteSpec): Operation["responses"] {
  const { access, body, query, params, rated } = spec;
  const isGuarded = access !== "public";
  const reasons = {
    400: (body ?? query ?? params) && "The request is not valid, or is nested too deeply",
    401: isGuarded && "The token is missing or not valid",
    403: isGuarded && "The token's role or apps do not allow it",
    404: (rated || path.includes("{")) && "Something that it names does not exist",
    413: body && `The body is over ${sizeInWords(bodyLimit(spec))}`,
    422: rated && "A rule failed, or the run passed a limit",
    429: rated && "The token is over its rate; see `Retry-After`",
    default: "Any other failure",
  };
  const content = contentOf({ $ref: "#/components/schemas/Failure" });
  return Object.fromEntries(
    Object.entries(reasons).flatMap(([status, description]) =>
      description ? [[status, { description, content }]] : [],
    ),
  );
}
