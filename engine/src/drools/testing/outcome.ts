import { expect } from "vitest";
import { canonicalJson } from "../../json";

/** Facts in any order, where null and a missing field are equal. */
export function unordered(facts) {
  const withoutNulls = (fact) => JSON.parse(JSON.stringify(fact, (_, x) => x ?? undefined));
  return facts.map((fact) => canonicalJson(withoutNulls(fact))).sort();
}

export function expectOutcome(result, expected) {
  expect(unordered(result.facts)).toEqual(unordered(expected.facts));
  if (expected.globals) expect(result.globals).toEqual(expected.globals);
  if (expected.fired) expect(result.fired).toEqual(expected.fired);
}
