import { z } from "zod";
import { lowerFirst } from "../../drools/java/properties";
import { mappingsShape } from "../../drools/mappings";
import type { DrlFile } from "../../drools/syntax/files";

const name = z.string().min(1);

const shape = z.object({
  drl: z.string().optional(),
  /** In place of `drl`. Engines from before `classes` would pass over them, but refuse this. */
  files: z
    .array(z.object({ name, text: z.string() }))
    .min(1)
    .optional(),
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

export const ruleSetFields = shape
  .refine(({ drl, files }) => (drl === undefined) !== (files === undefined), {
    path: ["drl"],
    message: 'Give the rule text either here or under "files".',
  })
  .refine(({ drl, classes }) => drl === undefined || classes === undefined, {
    path: ["classes"],
    message: 'With these, give the rule text as "files": [{"name", "text"}] in place of "drl".',
  });

export type RuleSetFields = z.infer<typeof shape>;

/** What to compile. A single file goes without its name, which would only lengthen messages. */
export function sourceOf({ drl = "", files = [] }: RuleSetFields): string | DrlFile[] {
  return files.length > 1 ? files : (files[0]?.text ?? drl);
}

export const ALL_FACTS = "*";
export const INSERTED_KEY = "inserted";

/** Where facts of a type are looked for unless told: `order`, `orders`, `Order` and `Orders`. */
export function usualPaths(type: string): string[] {
  const plural = /[^aeiou]y$/.test(type)
    ? `${type.slice(0, -1)}ies`
    : type + (/(s|x|z|ch|sh)$/.test(type) ? "es" : "s");
  return [...new Set([lowerFirst(type), lowerFirst(plural), type, plural])];
}
