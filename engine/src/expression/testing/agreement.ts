import fc from "fast-check";
import { inspect } from "node:util";
import { expect, vi } from "vitest";
import { ExpressionError } from "../error";
import type { LeafExpression, LeafOptions } from "../leaf";
import { POLICY_FACTS } from "./programs";

/** Set these to search further than CI does. */
export const runs = (usual: number) => ({
  seed: Number(process.env.FLOE_SEED ?? 20_260_615),
  numRuns: usual * Number(process.env.FLOE_RUNS ?? 1),
  // Each attempt compiles, so shrinking would take minutes.
  endOnFailure: true,
});

const LIMITS = fc.oneof(
  { arbitrary: fc.constant({ steps: 20_000 }), weight: 3 },
  fc.record({ steps: fc.nat(300) }),
  fc.record({ steps: fc.constant(20_000), stringLength: fc.nat(400), collectionSize: fc.nat(400) }),
);

export const OPTIONS = fc.record({
  numbers: fc.constantFrom("decimal", "decimal", "aviator"),
  timeZone: fc.constantFrom(undefined, undefined, "Europe/Berlin"),
  unorderedNil: fc.boolean(),
  limits: LIMITS,
  now: fc.constant(() => Date.parse("2024-03-31T22:30:00Z")),
});

export const SAMPLES = fc.array(POLICY_FACTS, { minLength: 8, maxLength: 8 });

export function outcome(work: () => unknown) {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof ExpressionError) return { kind: error.kind, error: error.message };
    throw error;
  }
}

/** Checks both paths against each other, and gives the share of answers that needed no general one. */
export function checkAgreement(
  sources: fc.Arbitrary<string>,
  compile: (source: string, options: LeafOptions) => LeafExpression,
  count: number,
) {
  let [answers, optimised] = [0, 0];
  const property = fc.property(sources, OPTIONS, SAMPLES, (source, options, samples) => {
    const { value: leaf } = outcome(() => compile(source, options));
    if (!leaf) return;
    const general = vi.spyOn(leaf, "evaluateGenerally");
    for (const facts of samples) {
      const expected = outcome(() => leaf.evaluateGenerally(facts));
      general.mockClear();
      expect(
        outcome(() => leaf.evaluate(facts)),
        inspect(facts, { depth: 4, maxStringLength: 40 }),
      ).toEqual(expected);
      if (facts === samples[0]) expect(outcome(() => leaf.evaluateCold(facts))).toEqual(expected);
      if ("value" in expected) answers++;
      if (general.mock.calls.length === 0) optimised++;
      expect(outcome(() => leaf.test(facts))).toEqual(outcome(() => leaf.testGenerally(facts)));
    }
  });
  fc.assert(property, runs(count));
  return optimised / answers;
}
