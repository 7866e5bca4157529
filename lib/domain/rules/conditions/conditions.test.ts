import { compileForLeaf } from "@engine/expression/leaf";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readAssignments, writeAssignment, type Assignment } from "./assignments";
import { withFact, withOperator } from "./change-test";
import { blankTest, type Condition, type Operand, type Test } from "./condition";
import { arityOf, AVIATOR_OPERATORS, OPERATORS, type Operator } from "./operators";
import { readCondition } from "./read-condition";
import { writeCondition } from "./write-condition";

const NOW = Date.parse("2026-03-10T12:00:00Z");
const test = (operator: Operator, ...values: Operand[]): Test => ({ fact: "x", operator, values });
function passes(condition: Condition, facts: Record<string, unknown>) {
  const [decimal, aviator] = (["decimal", "aviator"] as const).map((numbers) =>
    compileForLeaf(writeCondition(condition), { numbers, now: () => NOW }).test(facts),
  );
  expect(aviator).toBe(decimal);
  return decimal;
}
const jan31 = { day: "2026-01-31" };

describe("what the builder writes", () => {
  it.each<[Test, unknown[], unknown[]]>([
    [test("is", "it's <b>#{1}</b> \\ 金"), ["it's <b>#{1}</b> \\ 金"], ["it's", null]],
    [test("isNot", "gold"), ["silver", null], ["gold"]],
    [test("atLeast", -1200.5), [-1200.5, 0], [-1200.51, null]],
    [test("moreThan", 0.15), [0.16], [0.15, null]],
    [test("atMost", 18), [18, -1], [19, null]],
    [test("lessThan", 18), [17.99], [18, null]],
    [test("between", 1, 5), [1, 5], [0, 6, null]],
    [test("oneOf", "DE", "فارسی"), ["فارسی"], ["D", null]],
    [test("noneOf", 1, 2.5), [3, null], [1, 2.5]],
    [test("contains", "$&"), ["a$&b"], ["ab", null]],
    [test("lacks", "b"), ["a", null], ["abc"]],
    [test("startsWith", "a"), ["ab"], ["ba", null]],
    [test("endsWith", "a"), ["ba"], ["ab", null]],
    [test("yes"), [true], [false, null]],
    [test("no"), [false], [true, null]],
    [test("on", jan31), ["2026-01-31", "2026-01-31T15:00:00Z"], ["2026-02-01", null]],
    [test("before", jan31), ["2026-01-30T23:59:00Z"], ["2026-01-31", null]],
    [test("onOrBefore", jan31), ["2026-01-31T15:00:00Z"], ["2026-02-01", null]],
    [test("after", jan31), ["2026-02-01"], ["2026-01-31T15:00:00Z", null]],
    [
      test("during", { daysFromToday: -7 }, { daysFromToday: 0 }),
      ["2026-03-03", "2026-03-10T20:00:00Z"],
      ["2026-03-02", "2026-03-11", null],
    ],
    [test("includes", "vip"), [["a", "vip"]], [[], null]],
    [test("excludes", "vip"), [[], null], [["vip"]]],
    [test("countAtLeast", 2), [[1, 2]], [[1], null]],
    [test("countAtMost", 1), [[1], []], [[1, 2], null]],
    [test("empty"), ["", [], null], ["a", [1]]],
    [test("missing"), [null], [0, "", false]],
  ])("means what it says: %j", (row, passing, failing) => {
    expect(passing.filter((x) => !passes(row, { x }))).toEqual([]);
    expect(failing.filter((x) => passes(row, { x }))).toEqual([]);
  });

  it("never passes an ordering test when either fact is missing", () => {
    const orderings = AVIATOR_OPERATORS.filter((name) => /[<>]/.test(OPERATORS[name].pattern));
    for (const operator of orderings.filter((name) => !name.startsWith("count"))) {
      const value = OPERATORS[operator].takes === "date" ? "2026-01-31" : 5;
      const paths = ["x", "low", "high"].slice(0, Number(arityOf(operator)) + 1);
      const row = test(operator, ...paths.slice(1).map((fact) => ({ fact })));
      for (const absent of paths) {
        const facts = Object.fromEntries(
          paths.filter((it) => it !== absent).map((it) => [it, value]),
        );
        expect(passes(row, facts), `${operator} without ${absent}`).toBe(false);
      }
      expect(passes(row, {}), operator).toBe(false);
    }
  });

  it("cannot run while a row is half made", () => {
    const rows: Condition = { match: "all", items: [test("atLeast", 1), test("is", null)] };
    expect(() => passes(rows, { x: 2 })).toThrow();
    expect(readCondition(writeCondition(rows))).toEqual(rows);
  });
});

describe("reading an expression back", () => {
  const fact = fc.constantFrom(
    "a",
    "order.total",
    "客户.等级",
    "Applicant Age",
    "end",
    "X",
    "A",
    "",
  );
  const number = fc.oneof(fc.integer(), fc.constantFrom(0.15, -1200.5, 1e21, 1e-7));
  const text = fc.oneof(fc.string(), fc.constantFrom("#{a}", "## x", "?", "'\"\\\n", "سلام"));
  const day = fc.constantFrom<Operand>(jan31, { daysFromToday: 0 }, { daysFromToday: -30 });
  const row = fc.constantFrom(...AVIATOR_OPERATORS).chain((operator) => {
    const { takes, withFacts = true } = OPERATORS[operator];
    const plain =
      takes === "date"
        ? day
        : takes === "number"
          ? number
          : takes === "text"
            ? text
            : fc.oneof(number, text);
    const other = fc.constant(withFacts ? { fact: "limit" } : null);
    const arity = arityOf(operator);
    const length = arity === "many" ? { minLength: 1 } : { minLength: arity, maxLength: arity };
    const values = fc.array(fc.oneof(plain, plain, other), length);
    return fc.record({ fact: fact.filter(Boolean), operator: fc.constant(operator), values });
  });
  const group = (match: "all" | "any", item: fc.Arbitrary<Condition>) =>
    fc.record({ match: fc.constant(match), items: fc.array(item, { minLength: 2, maxLength: 4 }) });

  it("gives the rows that wrote it", () => {
    const nested = group("all", fc.oneof(row, group("any", fc.oneof(row, group("all", row)))));
    fc.assert(
      fc.property(nested, (rows) => {
        const source = writeCondition(rows);
        const read = readCondition(source);
        expect(read && writeCondition(read)).toBe(source);
      }),
      { seed: 1, numRuns: 200 },
    );
    fc.assert(
      fc.property(row, (one) => {
        expect(readCondition(writeCondition(one))?.items).toEqual([one]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it.each<[string, Test]>([
    ["100 <= x", test("atLeast", 100)],
    ["x<18", test("lessThan", 18)],
    ['(x == "a")', test("is", "a")],
    ["!x", test("no")],
    ["? == ?", blankTest()],
  ])("understands %s", (source, expected) => {
    expect(readCondition(source)?.items).toEqual([expected]);
  });

  it.each([
    "x * 2 > 1",
    "x > 1 ## why",
    "x ? y : z",
    "x == 9007199254740993",
    "x == 1.5M",
    "x >",
    "x > 1;",
    "x == '#{y}'",
    "x > 'a'",
    "#xs[0].a > 1",
  ])("leaves %s to the code editor", (source) => expect(readCondition(source)).toBeUndefined());
});

describe("changing a row", () => {
  it("keeps the values that still make sense", () => {
    expect(withOperator(test("atLeast", 5), "between")).toEqual(test("between", 5, null));
    expect(withOperator(test("oneOf", "a", "b"), "is")).toEqual(test("is", "a"));
    expect(withOperator(test("is", "a"), "before")).toEqual(test("before", null));
  });

  it("starts afresh for a fact of another type", () => {
    const changed = (row, type) =>
      withFact({ ...row, fact: "y" }, "x", [{ path: "x", label: "", type }], "formula");
    expect(changed(test("lessThan", 5), "number")).toEqual(test("lessThan", 5));
    expect(changed(test("is", 5), "text")).toEqual(test("is", null));
    expect(changed(test("is", 5), "boolean")).toEqual(test("yes"));
  });
});

it.each<Assignment["source"]>([
  { from: "value", value: "@home" },
  { from: "value", value: null },
  { from: "value", value: [1, "a"] },
  { from: "value" },
  { from: "fact", path: "order.total" },
  { from: "fact", path: "$app.vat" },
  { from: "formula", expression: "a + 1" },
  { from: "aviator", expression: "a + 1" },
])("a Set row survives being stored: %j", (source) => {
  const assignments = [writeAssignment({ key: "k", source })];
  expect(readAssignments({ assignments })).toEqual([{ key: "k", source }]);
});
