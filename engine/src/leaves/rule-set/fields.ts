import { z } from "zod";
import { lowerFirst } from "../../drools/java/properties";
import { mappingsShape } from "../../drools/mappings";

const name = z.string().min(1);

export const ruleSetFields = z.object({
  drl: z.string(),
  /** Where the facts of a type come from: an object, a list of them, or `*` for all the facts. */
  facts: z.array(z.object({ type: name, path: name })).optional(),
  /** Where a global lies, if not under its own name. */
  globals: z.array(z.object({ name, path: name })).optional(),
  /** Where inserted facts go, as a list for each type. */
  insertedKey: name.optional(),
  focus: z.array(name).optional(),
  maxFirings: z.int().min(1).max(1_000_000).optional(),
  ...mappingsShape,
});

export type RuleSetFields = z.infer<typeof ruleSetFields>;

export const ALL_FACTS = "*";
export const INSERTED_KEY = "inserted";

/** Where facts of a type are looked for unless told: `order`, `orders`, `Order` and `Orders`. */
export function usualPaths(type: string): string[] {
  const plural = /[^aeiou]y$/.test(type)
    ? `${type.slice(0, -1)}ies`
    : type + (/(s|x|z|ch|sh)$/.test(type) ? "es" : "s");
  return [...new Set([lowerFirst(type), lowerFirst(plural), type, plural])];
}
