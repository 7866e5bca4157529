import { isObject } from "@engine/json";
import type { JsonSchema } from "./json-schema";

/**
 * Moves each schema that has a title into `named`, and refers to it. A generated client then has
 * one type for a node or a run, and can send back what it has read.
 */
export function referToNamed<T>(part: T, named: Record<string, JsonSchema>): T {
  if (Array.isArray(part)) return part.map((each: unknown) => referToNamed(each, named)) as T;
  if (!isObject(part)) return part;
  const members = Object.entries(part).map(([key, each]) => [key, referToNamed(each, named)]);
  const { title, description, ...schema } = Object.fromEntries(members) as JsonSchema;
  if (typeof title !== "string") return Object.fromEntries(members) as T;
  named[title] = schema;
  return { $ref: `#/components/schemas/${title}`, description } as T;
}
