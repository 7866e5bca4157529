import { ExpressionError } from "@engine/expression/error";
import { declaredFacts } from "@engine/feel/analyze";
import type { FeelType } from "@engine/feel/values/types";
import { isObject, type JsonObject } from "@engine/json";
import type { FactType } from "../facts/fact";
import type { FactUse } from "../facts/uses";
import { listIn, textIn } from "../leaves/stored-fields";

const FACT_TYPES: Readonly<Record<string, FactType>> = {
  number: "number",
  string: "text",
  boolean: "boolean",
  date: "date",
  "date and time": "date",
  list: "list",
  context: "object",
};

/** A type may hold itself. */
const MOST_KEYS = 4;

function usesOf(keys: readonly string[], { kind, members }: FeelType): FactUse[] {
  const as = FACT_TYPES[kind];
  const inner = keys.length < MOST_KEYS ? [...(members ?? [])] : [];
  const own = as ? [{ path: keys.join("."), as }] : [];
  return [...own, ...inner.flatMap(([key, type]) => usesOf([...keys, key], type))];
}

/** The types that a leaf in FEEL declares for its facts. */
export function usesInFeel(fields: JsonObject): FactUse[] {
  const holders = [fields, ...listIn(fields.assignments)];
  const isFeel =
    fields.language === "feel" || holders.some((it) => isObject(it) && typeof it.feel === "string");
  try {
    const facts = isFeel ? declaredFacts(textIn(fields.declarations), {}) : [];
    return facts.flatMap(({ keys, type }) => usesOf(keys, type));
  } catch (error) {
    if (error instanceof ExpressionError) return [];
    throw error;
  }
}
