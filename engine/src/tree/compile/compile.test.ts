import fc from "fast-check";
import { expect, test } from "vitest";
import { compileForLeaf } from "../../expression/leaf";
import { Facts } from "../../roam/facts";
import { engineOf, group, leaf, set } from "../../testing/rules";

const DATES = ["2024-01-01T00:00:00Z", "2024-01-01T01:00:00+01:00"];
const NUMBERS = ["0", "1", "-1", "1.5", "0.1", "9007199254740993"];

const path = fc.constantFrom("a", "b", "o.x", "o.y", "o.x.z", "o.length");
const literal = fc.constantFrom(...NUMBERS, "nil", "true", "'a'", "''", "'1'", `'${DATES[0]}'`);
const operator = fc.constantFrom("==", "!=", "<", "<=", ">", ">=");
const comparison = fc
  .tuple(path, operator, fc.oneof(literal, literal, path), fc.boolean())
  .map(([left, op, right, swap]) => (swap ? `${right} ${op} ${left}` : `${left} ${op} ${right}`));
const joined = fc
  .tuple(comparison, fc.constantFrom("&&", "||"), fc.oneof(comparison, path))
  .map(([left, op, right]) => `!(${left}) ${op} ${right}`);

const json = fc.constantFrom(0, 1, -1, 1.5, 0.1, 2 ** 53, null, true, "a", "", "1", [1], ...DATES);
const value = fc.oneof(json, json, fc.constantFrom(NaN, Infinity, 1n, undefined, new Date(0)));
const sparse = (members) => fc.record(members, { requiredKeys: [], noNullPrototype: true });
const inner = fc.oneof(value, sparse({ x: fc.oneof(value, sparse({ z: value })), y: value }));
const facts = sparse({ a: value, b: value, o: inner, "o.y": value });

const key = fc.oneof(path, fc.constant("o"));
const step = fc.oneof(
  fc.record({ test: fc.oneof(comparison, joined) }),
  fc.record({ key, value: json }),
  fc.record({ key, expression: fc.oneof(literal, path) }),
);

/** Each step leaves its answer in the facts, so that none can hide behind another. */
function treeOf(steps, numbers, padding) {
  const nodes = steps.flatMap(({ test: expression, ...assignment }, at) => [
    set(10 + at, { [`passed${at}`]: true }, { guard: 30 + at }),
    expression
      ? leaf(30 + at, "floe.Condition", { expression, numbers }, { onError: "FALSE" })
      : leaf(30 + at, "floe.Set", { assignments: [assignment], numbers }, { onError: "FALSE" }),
  ]);
  const children = [...steps.map((_, at) => 10 + at), ...new Array(padding).fill(2)];
  return [group(1, "all", children), group(2, "none", []), ...nodes];
}

/** The same steps with nothing compiled by the engine. */
function interpret(steps, numbers, given) {
  const held = new Facts({ ...given });
  const comparisons = [];
  steps.forEach(({ test: condition, key, value, expression }, at) => {
    const compiled = compileForLeaf(condition ?? expression ?? "nil", { numbers });
    try {
      if (!condition) held.write(key.split("."), expression ? compiled.evaluate(held.data) : value);
      else if (!compiled.test(held.data, { reads: [], comparisons })) return;
      held.write([`passed${at}`], true);
    } catch {
      // The nodes answer FALSE on an error.
    }
  });
  return { facts: held.data, comparisons };
}

const outline = ({ source, operator, result }) => [source, operator, result];

test.each([
  ["one by one", 0, 150],
  ["as rows in a loop", 600, 10],
])("children compiled %s agree with the language, plain and explained", (_, padding, numRuns) => {
  const property = fc.property(
    fc.array(step, { minLength: 1, maxLength: 8 }),
    fc.constantFrom("aviator", "decimal"),
    fc.array(facts, { minLength: 6, maxLength: 6 }),
    (steps, numbers, inputs) => {
      const engine = engineOf(treeOf(steps, numbers, padding));
      expect(engine.problems).toEqual([]);
      for (const given of inputs) {
        const expected = interpret(steps, numbers, given);
        const explained = engine.once(given, { explain: true });
        expect(engine.once(given).facts).toEqual(expected.facts);
        expect(explained.facts).toEqual(expected.facts);
        const comparisons = explained.steps.flatMap((each) => each.comparisons ?? []);
        expect(comparisons.map(outline)).toEqual(expected.comparisons.map(outline));
      }
    },
  );
  fc.assert(property, { seed: 7, numRuns });
});

test("a wide group of many shapes runs them all, in order", () => {
  const ids = Array.from({ length: 700 }, (_, index) => index + 2);
  const nodes = ids.flatMap((id) => [
    set(id, { [`f${id + 1}`]: id + 1 }, { guard: id + 1000 }),
    leaf(id + 1000, "floe.Condition", { expression: `f${id} == ${id}` }),
  ]);
  expect(engineOf([group(1, "and", ids), ...nodes]).once({ f2: 2 }).facts.f702).toBe(702);
});
