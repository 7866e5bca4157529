import { expect, test } from "vitest";
import { createEngine } from "../../engine";
import { writeExport } from "../../ice/exports";
import { leaf, rule } from "../../testing/builders";

const bandsOf = (...pairs) => pairs.map(([from, rate]) => ({ from, rate }));
const COMMISSION = {
  amount: "sales",
  method: "graduated",
  rates: "percent",
  bands: bandsOf([0, 5], [10_000, 8], [25_000, 12]),
  key: "result",
};

function load(settings = {}) {
  const engine = createEngine();
  const nodes = [leaf(1, "floe.Tiers", { ...COMMISSION, ...settings })];
  const problems = engine.load(writeExport({ rules: [rule(1, 1)], nodes }));
  return { problems, run: (facts) => engine.runSync({ id: 1, facts, explain: true })[0] };
}

test.each([
  [{}, 0, 0],
  [{}, -50, 0],
  [{}, 10_000, 500],
  [{}, 10_000.1, 500.008],
  [{}, 30_000, 2300],
  [{ decimals: 2 }, 20.1, 1.01],
  [{ method: "volume" }, 9999.99, 499.9995],
  [{ method: "volume" }, 10_000, 800],
  [{ method: "volume", edge: "above" }, 10_000, 500],
  [{ method: "rate", decimals: 0 }, 30_000, 0.12],
  [{ rates: "each", bands: bandsOf([0, 0.1], [3, 0.07]) }, 6, 0.51],
  [{ bands: bandsOf([1000, 10]) }, 999, 0],
  [{ bands: bandsOf([1000, 10]) }, 1500, 50],
  [{ amount: "sales - 100" }, 300, 10],
])("%o on %d gives %d", (settings, sales, expected) => {
  expect(load(settings).run({ sales }).facts.result).toBe(expected);
});

test("explain gives each band's share", () => {
  expect(load().run({ sales: 12_000 }).steps[0].detail).toEqual({
    amount: 12_000,
    used: [1, 2],
    shares: [
      { band: 1, part: 10_000, gives: 500 },
      { band: 2, part: 2000, gives: 160 },
    ],
  });
});

test.each([[{}], [{ sales: "a lot" }], [{ sales: [1] }]])(
  "%o is an error, and never 0",
  (facts) => {
    expect(() => load().run(facts)).toThrow(/sales|must be a number/i);
  },
);

test("bands that are unfinished or do not rise are named", () => {
  const { problems } = load({ bands: bandsOf([0, 5], [0, 8], [9, null]) });
  expect(problems.map(({ message }) => message)).toEqual([
    "Band 2 must start above 0, where band 1 does.",
    "Band 3 has no rate. Type 0 if it gives nothing.",
  ]);
});
