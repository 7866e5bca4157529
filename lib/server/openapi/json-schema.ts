import { ID } from "@/lib/platform/http/input";
import { z } from "zod";

/** The part of JSON Schema that Floe's routes come to. */
export interface JsonSchema {
  $ref?: string;
  type?: string | string[];
  title?: string;
  description?: string;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  items?: JsonSchema;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  enum?: unknown[];
  const?: unknown;
  examples?: unknown[];
}

/** Answers are described as input too, which leaves them open to members that are added later. */
export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  const { $schema, ...described } = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ jsonSchema }) {
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      // Generators take an object with no word about its members for one that can have none.
      if (jsonSchema.type === "object" && Object.keys(jsonSchema.properties ?? {}).length === 0)
        jsonSchema.additionalProperties ??= true;
      // An id is text only on its way through a path or a query.
      if (jsonSchema.pattern === ID.source) {
        delete jsonSchema.pattern;
        jsonSchema.type = "integer";
      }
    },
  });
  // Zod drops the examples of a schema that transforms a member.
  const examples = schema.meta()?.examples;
  return { ...described, ...(Array.isArray(examples) && { examples }) } as JsonSchema;
}
