import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compileExpression } from "./expression";
import { Decimal } from "./runtime/numbers/decimal";
import { errorOf, evaluate } from "./testing/outcome";

const cases = readFileSync(new URL("./testing/aviator.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

/** The right answer for each of Aviator's quirks. */
const RIGHT_ANSWERS = new Map<string, unknown>([
  ["0.15", 0.15],
  ["x == 99.99", true],
  ["x >= 0.15", true],
  ["1e+3", 1000],
  ["3 ** 39", "4052555153018976267"],
  ["boolean(blocked)", false],
  ["take_while(nums, seq.gt(3))", [4, 9]],
  ["drop_while(nums, seq.gt(3))", [1, 7, 4]],
  ["sort(mixed)", [1.5, 2, 3]],
  ["seq.max(mixed)", 3],
  ["into(seq.list(), range(0, qty, 2))", [0, 2, 4, 6]],
  ["count(range(0, 5, 2))", 3],
  ["map(range(0, 5, 2), str)", ["0", "2", "4"]],
  ["seq.add(sort(nums), 1)", [1, 4, 4, 7, 9, 1]],
  ["decimal(0.1)", "0.1"],
  ["9007199254740993 + 0M", "9007199254740993"],
  ["-0.0 == 0.0", true],
  ["1 < 2 << 3", true],
  ["let v = 8;", null],
  ["fn count(x) { 99 } count(tags)", 99],
  ["let t = 1; undef(t); is_def(t)", false],
  ["fn apply(f, x) { f(x) } apply(math.abs, debt)", 17],
]);

/** A result as the cases write it: text stands for what JSON has no number for. */
function written(value: unknown): unknown {
  if (typeof value === "bigint" || value instanceof Decimal) return String(value);
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (Array.isArray(value)) return value.map(written);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, written(member)]));
}

function check({ source, env = {}, expected, type, error }) {
  const options = /=~ \/\(\?=/.test(source) ? { patterns: "native" as const } : {};
  if (error === "syntax") return expect(errorOf(() => compileExpression(source)).kind).toBe(error);
  const { evaluate: run } = compileExpression(source, options);
  const before = structuredClone(env);
  if (error) return expect(errorOf(() => run(env)).kind).toBe(error);
  const isNear = /math\.(log|a?sin|a?cos|a?tan)/.test(source);
  expect(written(run(env))).toEqual(isNear ? expect.closeTo(expected, 12) : expected);
  expect(env).toEqual(before);
  // Wrapped, the source also takes the general path where it took the shortcut above.
  const wrapped = `(lambda() -> ${source}\n end)()`;
  if (type !== "list" && type !== "map")
    expect(evaluate(`type(${wrapped})`, env, options)).toBe(type);
  if (!isNear) expect(written(evaluate(wrapped, env, options))).toEqual(expected);
}

describe.each([...new Set(cases.map(({ group }) => group))])("AviatorScript's %s", (group) => {
  it.each(cases.filter((one) => one.group === group))("$source", (one) => {
    if (group !== "quirks") check(one);
    else expect(written(evaluate(one.source, one.env))).toEqual(RIGHT_ANSWERS.get(one.source));
  });
});
