import { quoteText } from "@engine/expression/syntax/quote";
import { isObject, type Json, type JsonObject } from "@engine/json";
import { BLANK } from "./condition";
import { parseWithBlanks, readValue } from "./read-operand";

/** Where the new value of a fact comes from. A `value` that is absent has not been typed yet. */
export type Source =
  | { from: "value"; value?: Json }
  | { from: "fact"; path: string }
  | { from: "formula"; expression: string };

/** One row of a Set leaf. */
export interface Assignment {
  key: string;
  source: Source;
}

function sourceOf({ expression, value }: Record<string, unknown>): Source {
  if (expression === BLANK) return { from: "value" };
  if (typeof expression === "string" && (expression !== "" || value === undefined)) {
    const text = expression.startsWith("'@") ? readValue(parseWithBlanks(expression)) : undefined;
    return typeof text === "string"
      ? { from: "value", value: text }
      : { from: "formula", expression };
  }
  const isReference = typeof value === "string" && value.startsWith("@");
  return isReference
    ? { from: "fact", path: value.slice(1) }
    : { from: "value", value: value as Json };
}

/** The rows of a Set leaf, or undefined when its fields have another shape. */
export function readAssignments({ assignments = [] }: JsonObject): Assignment[] | undefined {
  if (!Array.isArray(assignments)) return undefined;
  const rows: unknown[] = assignments;
  if (!rows.every(isObject)) return undefined;
  return rows.map((row) => ({ key: String(row.key ?? ""), source: sourceOf(row) }));
}

export function writeAssignment({ key, source }: Assignment): JsonObject {
  if (source.from === "formula") return { key, expression: source.expression };
  const blank = { key, expression: BLANK };
  if (source.from === "fact") return source.path ? { key, value: `@${source.path}` } : blank;
  const { value } = source;
  if (value === undefined) return blank;
  // As a stored value, "@home" would read the fact `home`.
  const looksLikeReference = typeof value === "string" && value.startsWith("@");
  return looksLikeReference ? { key, expression: quoteText(value) } : { key, value };
}
