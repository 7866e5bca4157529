import { expect, it } from "vitest";
import { engineOf, failureOf, group, leaf } from "../testing/rules";

const test = (id, fields) => leaf(id, "floe.Condition", fields, { kind: "flow" });
const set = (id, ...assignments) => leaf(id, "floe.Set", { assignments });
const items = [
  { category: "Shoes", price: 59.95 },
  { category: "wine", price: 12.5 },
];

const discount = [
  group(1, "and", [2, 3]),
  test(2, { formula: "AND(age >= 18, COUNT(order.items) > 1)" }),
  set(
    3,
    { key: "off", formula: '10% * SUMIF(order.items.category, "shoes", order.items.price)' },
    { key: "due", formula: "=placed + 30" },
    { key: "left", formula: "SUM(order.items.price) - off" },
  ),
];

it("tests and sets with formulas", () => {
  const engine = engineOf(discount);
  expect(engine.problems).toEqual([]);
  const facts = { age: 18, placed: "2026-12-01", order: { items } };
  expect(engine.once(facts).facts).toMatchObject({ off: 5.995, due: "2026-12-31", left: 66.455 });
  expect(engine.once({ ...facts, age: 17 }).facts.off).toBeUndefined();
});

it("explains what a formula read and compared", () => {
  const { steps } = engineOf(discount).once({ age: 17, order: { items } }, { explain: true });
  const { reads, comparisons } = steps.find(({ node }) => node === 2);
  expect(reads.map(({ path }) => path)).toEqual(["age", "order.items"]);
  expect(comparisons[0]).toEqual({
    source: "age >= 18",
    operator: ">=",
    left: 17,
    right: 18,
    result: false,
  });
});

it("stops at a missing fact, and names it", async () => {
  const error = await failureOf(() => engineOf(discount).once({ order: { items } }));
  expect(error.message).toContain("The fact age is missing");
});

it("takes TODAY from the run's clock", () => {
  const engine = engineOf([set(1, { key: "day", formula: 'TODAY("Asia/Tokyo")' })]);
  expect(engine.once({}, { ts: Date.UTC(2026, 0, 31, 20) }).facts.day).toBe("2026-02-01");
});

it("keeps a formula apart from an expression of the same text", () => {
  const node = set(1, { key: "a", formula: "2^3" }, { key: "b", expression: "2^3" });
  expect(engineOf([node]).once().facts).toEqual({ a: 8, b: 1 });
});

it.each([
  [test(1, { formula: "SUMM(1)" }), "Did you mean SUM?"],
  [test(1, { formula: "" }), "The formula is empty"],
  [test(1, { formula: "TRUE", expression: "false" }), "not both"],
  [set(1, { key: "a", formula: "1", value: null }), "not both"],
  [set(1, { key: "a", formula: "1", expression: "2" }), "not both"],
])("refuses at load what it cannot run, or an older engine would misread: %#", (node, words) => {
  expect(engineOf([node]).problems[0].message).toContain(words);
});
