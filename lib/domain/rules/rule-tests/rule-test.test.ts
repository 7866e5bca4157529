import { expect, it } from "vitest";
import { mismatchesOf, resultsOf } from "./rule-test";

const facts = { lines: [{ qty: 1 }, { qty: 2 }] };
const after = {
  lines: [
    { qty: 1, cost: 5 },
    { qty: 2, cost: 10 },
  ],
  order: { total: 15 },
};

function wrongPaths(written) {
  const results = Object.entries(written).map(([path, value]) => ({ path, value }));
  const test = { facts, expected: { state: "TRUE", facts: results } };
  return mismatchesOf(test, resultsOf(facts, { state: "TRUE", facts: after })).map((it) => it.path);
}

it("takes results that are nested, or that reach into a list", () => {
  expect(wrongPaths(after)).toEqual([]);
  expect(wrongPaths({ "lines.0.cost": 5, "lines.1.cost": 10, "order.total": 15 })).toEqual([]);
  expect(facts.lines[0]).toEqual({ qty: 1 });
});

it("still fails them when a value is wrong or left out", () => {
  expect(wrongPaths({ ...after, order: { total: 16 } })).toEqual(["order.total"]);
  expect(wrongPaths({ "lines.0.cost": 5, "order.total": 15 })).toEqual(["lines"]);
  expect(wrongPaths({ ...after, "lines.7.cost": 1 })).not.toEqual([]);
});
