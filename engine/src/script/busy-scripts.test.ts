import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { firstOfPair } from "./binary-json";
import { Machine } from "./machine";
import { readScript } from "./read-script";

let machine;
beforeAll(async () => (machine = await Machine.load(32)));

function attempt(source, facts = {}) {
  const limits = { timeMs: 10_000, logSize: 100, outputSize: 1e7 };
  const job = { ...readScript(source), ...limits, ts: 0, seed: 1, answers: [] };
  return machine.run({ ...job, facts: firstOfPair(facts) }).ending;
}

const often = (work) => Array.from({ length: 80 }, (_, at) => work(at));

test("a script gets its facts as JSON would give them", () => {
  const leaves = [
    fc.string({ unit: "binary" }),
    fc.double(),
    fc.integer(),
    fc.boolean(),
    fc.date(),
  ];
  const odd = fc.constantFrom(
    null,
    undefined,
    -0,
    -(2 ** 31),
    2 ** 31,
    "\ud800",
    "é\0",
    "€".repeat(70),
  );
  const key = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("0", "7", "length", "__proto__"),
  );
  fc.assert(
    fc.property(fc.anything({ key, values: [...leaves, odd] }), (given) => {
      const { output } = attempt("output = JSON.stringify($)", { given });
      expect(JSON.parse(output)).toBe(JSON.stringify({ given }));
    }),
    { seed: 5, numRuns: 400 },
  );
});

test("long texts and long lists cross whole", () => {
  const facts = { text: "ab€".repeat(50_000), list: Array.from({ length: 50_000 }, (_, at) => at) };
  expect(JSON.parse(attempt("output = $", facts).output)).toEqual(facts);
});

test("a script that is kept compiled still starts afresh", () => {
  const source = `Array.prototype.runs = ([].runs ?? 0) + 1; var mine = (mine ?? 0) + 1; leaked = typeof leaked;
    output = [[].runs, mine, leaked, $n]`;
  often((n) => {
    expect(JSON.parse(attempt(source, { n }).output)).toEqual([1, 1, "undefined", n]);
    expect(attempt("output = typeof [].runs + typeof $n").output).toBe('"undefinedundefined"');
  });
});

test("more busy scripts than are kept each give their own answer", () => {
  for (let round = 0; round < 35; round++) {
    for (let n = 0; n < 40; n++)
      expect(attempt(`output = ${n} + $round`, { round }).output).toBe(`${n + round}`);
  }
});

test.each([
  ["let output = 3", "3"],
  ["var output = 3", "3"],
  ["const { output } = { output: 3 }", "3"],
  ["var $n; output = $n", "3"],
  ["var Math; output = Math.abs(-3)", "3"],
  ["var three = 3; output = this.three", "3"],
  ["function three() { return 3 } output = globalThis.three()", "3"],
  ['"use strict"; try { stray = 1 } catch { output = 3 } // the end', "3"],
])("%s keeps the meaning of a whole script, however often it runs", (source, output) => {
  expect(new Set(often(() => attempt(source, { n: 3 }).output))).toEqual(new Set([output]));
});

test("a busy script's error names its line", () => {
  const lines = often(() => attempt("const a = null;\n\na.b").line);
  expect(new Set(lines)).toEqual(new Set([3]));
});
