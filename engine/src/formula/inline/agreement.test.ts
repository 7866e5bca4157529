import { expect, it } from "vitest";
import { checkAgreement } from "../../expression/testing/agreement";
import { formulaForLeaf } from "../formula";
import { FORMULA_POLICIES } from "../testing/programs";

it("gives the general path's answers, errors and limits, mostly without it", () => {
  expect(checkAgreement(FORMULA_POLICIES, formulaForLeaf, 350)).toBeGreaterThan(0.35);
}, 120_000);

it("does not overlook a list that no item of the answer comes from", () => {
  const facts = { lines: [{ n: 1, sizes: [1, 2] }] };
  const misspelt = formulaForLeaf("SUM(FILTER(lines.prise, lines.n > 1, 0))");
  expect(() => misspelt.evaluate(facts)).toThrow("lines.prise is missing");
  const nested = formulaForLeaf("SUM(IF(lines.n > 1, lines.sizes, 1))");
  expect(nested.evaluate(facts)).toBe(nested.evaluateGenerally(facts));
});
