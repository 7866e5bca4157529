import type { Fact, FactType, Sample } from "@/lib/domain/rules/facts/fact";
import { valueAt, withValue } from "@/lib/domain/rules/facts/fact-values";
import { findFact } from "@/lib/domain/rules/facts/labels";
import type { FactInput } from "@/lib/domain/rules/facts/rule-facts";
import type { Json, JsonObject } from "@engine/json";

const STAND_INS: Record<FactType, Json> = {
  number: 100,
  text: "text",
  boolean: true,
  date: "2026-01-31",
  list: [],
  object: {},
};

/** A value for each fact that a rule reads: from the first sample that has one, or else made up. */
export function exampleFacts(
  wanted: readonly FactInput[],
  facts: readonly Fact[],
  samples: readonly Sample[],
): JsonObject {
  let example: JsonObject = {};
  // Members come last, so that the stand-in for their record does not replace them.
  for (const { path, type } of wanted.toSorted((a, b) => a.path.length - b.path.length)) {
    const known = findFact(path, facts);
    const sampled = samples.map((each) => valueAt(each.facts, path)).find((it) => it !== undefined);
    const value = sampled ?? known?.allowed?.[0] ?? STAND_INS[known?.type ?? type ?? "number"];
    example = withValue(example, path, value);
  }
  return example;
}
