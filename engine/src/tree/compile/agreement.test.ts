import fc from "fast-check";
import { inspect } from "node:util";
import { expect, it } from "vitest";
import { runs } from "../../expression/testing/agreement";
import { POLICY_FACTS } from "../../expression/testing/programs";
import { engineOf, forEach, group, leaf } from "../../testing/rules";

const oneOf = fc.constantFrom;
const numbers = "decimal";

const KEYS = oneOf("a", "name", "out", "order.total", "order.extra", "fresh.x", "order", "l.price");
const FORMULAS = oneOf(
  "a + 1",
  "l.price * 2",
  "order.total",
  "UPPER(name)",
  "day + 1",
  "tags",
  "l",
);
const TESTS = oneOf(
  "a > 2",
  'name = "gold"',
  'l.kind <> "vip"',
  "day < order.placed",
  "ISBLANK(out)",
);

const row = fc.tuple(
  oneOf("", "gold", "vip, Gold", "not(gold)"),
  oneOf("", "> 5", "[0..100]", "3"),
  oneOf("", "1", "2.55", "-0.1"),
  oneOf("", "7", "7", "7", "yes", "[1]", "null", "=a * 2"),
);

const table = fc.record({
  policy: oneOf(
    ...["first", "unique", "priority", "scorecard"].map((hitPolicy) => ({ hitPolicy })),
    { hitPolicy: "collect", aggregation: "sum" },
  ),
  rows: fc.array(row, { minLength: 1, maxLength: 4 }),
  padding: oneOf(0, 0, 0, 90),
  fallback: oneOf(undefined, undefined, "0"),
});

function tableFields({ policy, rows, padding, fallback }) {
  return {
    ...policy,
    numbers,
    inputs: [{ expression: "name" }, { expression: "order.total" }],
    outputs: [{ key: "out", default: fallback }, { key: "order.extra" }],
    rows: [...rows, ...Array.from({ length: padding }, (_, at) => [`no${at}`, "", "1", "1"])],
  };
}

const step = fc.oneof(
  TESTS.map((formula) => ["floe.Condition", { formula }]),
  fc
    .record({
      key: KEYS,
      formula: FORMULAS,
      action: oneOf(undefined, undefined, "increase", "append"),
    })
    .map((assignment) => ["floe.Set", { assignments: [assignment] }]),
  table.map((parts) => ["floe.Table", tableFields(parts)]),
);

const steps = fc.array(step, { minLength: 1, maxLength: 4 });

function nodesOf(first, written) {
  return written.map(([name, fields], at) =>
    leaf(first + at, name, fields, {
      kind: name === "floe.Condition" ? "flow" : "result",
      onError: "FALSE",
    }),
  );
}

// An explained run sets facts, looks up tables and goes through lists in the general way.
it("gives the same facts plainly and explained, and leaves the caller's alone", () => {
  const samples = fc.array(POLICY_FACTS, { minLength: 6, maxLength: 6 });
  const property = fc.property(steps, steps, steps, samples, (before, inside, after, inputs) => {
    const [first, body, last] = [nodesOf(10, before), nodesOf(20, inside), nodesOf(30, after)];
    const ids = (nodes) => nodes.map(({ id }) => id);
    const engine = engineOf([
      group(1, "all", [...ids(first), 2, ...ids(last)]),
      forEach(2, "order.lines", ids(body), { item: "l", onError: "FALSE" }),
      ...[first, body, last].flat(),
    ]);
    for (const facts of inputs) {
      const copy = inspect(facts, { depth: null });
      const [plain, explained] = [engine.once(facts), engine.once(facts, { explain: true })];
      expect([plain.state, plain.facts]).toEqual([explained.state, explained.facts]);
      expect(inspect(facts, { depth: null })).toBe(copy);
    }
  });
  fc.assert(property, runs(40));
}, 120_000);

it("copies facts of any shape, and carries nothing from one run to the next", () => {
  const engine = engineOf([leaf(1, "floe.Set", { assignments: [{ key: "o.n", formula: "1" }] })]);
  const keys = fc.uniqueArray(oneOf("a", "b", "0", "constructor", "__proto__", "x y"));
  const property = fc.property(keys, (names) => {
    const facts = Object.fromEntries(names.map((name) => [name, names.length]));
    const expected = [...Object.entries(facts), ["o", { n: 1 }]];
    expect(Object.entries(engine.once(facts).facts)).toEqual(expected);
    expect(engine.once(Object.create(facts)).facts).toEqual({ o: { n: 1 } });
  });
  fc.assert(property, runs(100));
});
