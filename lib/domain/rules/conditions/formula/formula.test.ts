import { compileFormula } from "@engine/formula/formula";
import { describe, expect, it } from "vitest";
import { describeCondition } from "../../describe/describe-condition";
import { learnFacts } from "../../facts/learn";
import { blankRows, withFact, withOperator, withPart } from "../change-test";
import { blankTest, NOW } from "../condition";
import { OPERATOR_NAMES, operatorsFor } from "../operators";
import { PART_NAMES, PARTS } from "../parts";
import { readFigure, readFormula } from "./read";
import { writeFormula, writeSubject } from "./write";

// A Saturday, half an hour after midnight in Berlin.
const CLOCK = { now: () => Date.parse("2026-03-13T23:30:00Z"), timeZone: "Europe/Berlin" };
const test = (operator, ...values) => ({ fact: "x", operator, values });
const of = (part, row, over?) => ({
  ...row,
  part,
  ...(over && { over: { item: "item", ...over } }),
});
const today = (row) => ({ ...row, fact: NOW });
const rows = (...items) => ({ match: "all", items });
const where = rows({ fact: "item.kind", operator: "is", values: ["shoes"] });
const price = { fields: ["item.price"] };
const [shoes, boots, hat] = [
  { kind: "shoes", price: 80, qty: 2 },
  { kind: "Shoes", price: 40, qty: 1 },
  { kind: "hat", price: 5, qty: 1 },
];
const jan31 = { day: "2026-01-31" };
const at = (time) => ({ time });
const OTHERS = { y: 5, day: "2026-03-01", codes: ["A", "b"] };

const CASES = [
  [test("is", 'say "X" & A'), ['SAY "x" & a'], ["say", null]],
  [test("is", { fact: "y" }), [5], [6, null]],
  [test("isNot", "gold"), ["silver", null], ["Gold"]],
  [test("atLeast", -1200.5), [-1200.5, 0], [-1200.51, null]],
  [test("moreThan", { fact: "absent" }), [], [1, null]],
  [test("atMost", 18), [18], [19, null]],
  [test("lessThan", 1e-7), [0], [1e-7, null]],
  [test("between", 1, 5), [1, 5], [0, 6, null]],
  [test("oneOf", "DE", "*"), ["de", "*"], ["D", null]],
  [test("noneOf", -1, 2.5), [3, null], [-1, 2.5]],
  [test("inList", { fact: "codes" }), ["a", "B"], ["c", "*", null]],
  [test("notInList", { fact: "codes" }), ["c", null], ["a"]],
  [test("contains", "a*"), ["bA*"], ["ab", null]],
  [test("lacks", "b"), ["a", null], ["aBc"]],
  [test("startsWith", "a?"), ["A?b"], ["ab", null]],
  [test("endsWith", "@x.org"), ["me@X.org"], ["org", null]],
  [test("yes"), [true], [false, null]],
  [test("no"), [false], [true, null]],
  [test("on", jan31), ["2026-01-31", "2026-01-30T23:30:00Z"], ["2026-01-31T23:30:00Z", null]],
  [test("notOn", jan31), ["2026-02-01", null], ["2026-01-31T10:00:00"]],
  [test("before", { fact: "day" }), ["2026-02-28T22:00:00Z"], ["2026-03-01", null]],
  [test("onOrBefore", jan31), ["2026-01-31T15:00:00Z"], ["2026-02-01", null]],
  [test("after", { daysFromToday: 2 }), ["2026-03-17"], ["2026-03-16T15:00:00Z", null]],
  [test("onOrAfter", { daysFromToday: 0 }), ["2026-03-14"], ["2026-03-13"]],
  [
    test("during", { daysFromToday: -7 }, { daysFromToday: 0 }),
    ["2026-03-07", "2026-03-14T20:00:00Z"],
    ["2026-03-06", null],
  ],
  [
    test("within", 3, { fact: "day" }),
    ["2026-02-26", "2026-03-04T20:00:00Z"],
    ["2026-02-25", "2026-03-05", null],
  ],
  [
    today(test("withinAfter", 30, { fact: "x" })),
    ["2026-02-12", "2026-03-14"],
    ["2026-02-11", "2026-03-15", null],
  ],
  [
    test("withinBefore", 1, { fact: NOW }),
    ["2026-03-13", "2026-03-14"],
    ["2026-03-12", "2026-03-15"],
  ],
  [
    of("weekday", test("weekend")),
    ["2026-03-13T23:30:00Z", "2026-03-15"],
    ["2026-03-15T23:30:00Z", null],
  ],
  [of("weekday", test("workday")), ["2026-03-13"], ["2026-03-14", null]],
  [of("weekday", today(test("oneOf", 6, 7))), [null], []],
  [of("month", test("thisMonth")), ["1990-03-31"], ["1990-04-01", null]],
  [of("month", today(test("is", { fact: "x" }))), ["1990-03-31"], ["1990-04-01", null]],
  [of("dayOfMonth", test("atMost", 5)), ["2026-01-05"], ["2026-01-06"]],
  [of("year", test("is", 2026)), ["2025-12-31T23:30:00Z"], ["2025-12-31"]],
  [
    of("time", test("hours", at("09:10"), at("17:20"))),
    ["2026-01-05T08:10:00Z", "2026-01-05T17:19:59"],
    ["2026-01-05T17:20:00", null],
  ],
  [
    of("time", test("hours", at("22:00"), at("06:00"))),
    ["2026-01-05T22:00:00", "2026-01-05T05:59:00"],
    ["2026-01-05T06:00:00"],
  ],
  [of("time", today(test("earlier", at("00:31")))), [null], []],
  [of("time", today(test("later", at("00:31")))), [], [null]],
  [of("age", test("lessThan", 18)), ["2008-03-15"], ["2008-03-14", null]],
  [of("daysSince", test("atLeast", { fact: "y" })), ["2026-03-09"], ["2026-03-10"]],
  [
    of("items", test("anyItem"), { where }),
    [
      [hat, shoes],
      [{}, boots],
    ],
    [[hat], [], null],
  ],
  [of("items", test("allItems"), { where }), [[shoes, boots], []], [[shoes, hat], [{}], null]],
  [of("items", test("noItem"), { where }), [[hat], [], null], [[hat, shoes]]],
  [of("items", test("someItems", 2), { where }), [[shoes, hat, boots]], [[shoes, hat], [], null]],
  [of("count", test("is", 0), { where }), [[hat], []], [[shoes], null]],
  [of("count", test("lessThan", 2), {}), [[hat], [], null], [[shoes, hat]]],
  [of("sum", test("is", 0), price), [[{}, { kind: "hat" }], []], [[{}, hat], null]],
  [of("sum", test("is", 85), price), [[shoes, hat]], [[shoes], [], null]],
  [
    of("sum", test("is", 200), { fields: ["item.price", "item.qty"], where }),
    [[shoes, hat, boots]],
    [[shoes], [], null],
  ],
  [of("sum", test("atMost", 0), { ...price, where }), [[hat], []], [[shoes]]],
  [of("average", test("is", 60), { ...price, where }), [[shoes, hat, boots]], [[hat], [], null]],
  [
    of("lowest", test("lessThan", 50), { ...price, where }),
    [[shoes, boots]],
    [[shoes, hat], [hat], [], null],
  ],
  [of("highest", test("atMost", 50), price), [[hat, boots]], [[shoes], [], null]],
  [test("includes", "vip"), [["a", "VIP"]], [[], null]],
  [test("excludes", "vip"), [[], null], [["vip"]]],
  [test("countAtLeast", 2), [[1, 2]], [[1], null]],
  [test("countAtMost", 1), [[1], [], null], [[1, 2]]],
  [test("emptyList"), [[], null], [[1]]],
  [test("filledList"), [[1]], [[], null]],
  [test("empty"), ["", null], ["a"]],
  [test("notEmpty"), ["a"], ["", null]],
  [test("missing"), [null], [0, "", false]],
  [test("present"), [0, "", { a: 1 }], [null]],
];

describe("the builder's formulas", () => {
  it("are tried for every operator and part", () => {
    expect(OPERATOR_NAMES.filter((name) => !CASES.some(([row]) => row.operator === name))).toEqual(
      [],
    );
    expect(PART_NAMES.filter((name) => !CASES.some(([row]) => row.part === name))).toEqual([]);
  });

  it.each(CASES)("mean what they say, and are read back: %j", (row, passing, failing) => {
    const { evaluate } = compileFormula(writeFormula(row), CLOCK);
    const answers = (values) => values.map((x) => evaluate({ ...OTHERS, x }));
    expect(answers(passing)).toEqual(passing.map(() => true));
    expect(answers(failing)).toEqual(failing.map(() => false));
    expect(readFormula(writeFormula(row))).toEqual(rows(row));
  });

  it("are read back from groups, with odd names", () => {
    const odd = { fact: "客户.unit [price]", operator: "is", values: [1] };
    const nested = rows(odd, { match: "any", items: CASES.map(([row]) => row) });
    expect(readFormula(writeFormula(nested))).toEqual(nested);
  });

  it("are read back at every stage of being made, and cannot run half made", () => {
    const facts = learnFacts([{ n: 1, t: "a", d: "2026-01-31", tags: ["a"], lines: [shoes] }]);
    const starts = ["n", "t", "d", "tags", "lines", NOW].flatMap((fact) => {
      const row = withFact(blankTest(), fact, facts, "formula");
      const type = facts.find(({ path }) => path === fact)?.type ?? "date";
      const parts = PART_NAMES.filter((part) => PARTS[part].of === type);
      return [
        [withPart(row, undefined, facts), type],
        ...parts.map((part) => [withPart(row, part, facts), PARTS[part].gives]),
      ];
    });
    const made = starts.flatMap(([row, kind]) =>
      operatorsFor(kind, "formula").map((it) => withOperator(row, it)),
    );
    const sources = [blankRows(), ...made].map(writeFormula);
    const again = (source) => readFormula(source) && writeFormula(readFormula(source));
    expect(sources.filter((source) => again(source) !== source)).toEqual([]);
    expect(() => compileFormula(writeFormula(blankRows()))).toThrow();
  });

  it.each([
    ["=x>=10%", test("atLeast", 0.1)],
    ["x", test("yes")],
    ["ISNUMBER(XMATCH(?, x))", test("includes", null)],
    ["weekday(x;2) >= 6", of("weekday", test("weekend"))],
    ["MAX(x.price) > 5", of("highest", test("moreThan", 5), price)],
  ])("understand %s", (source, row) => expect(readFormula(source)).toEqual(rows(row)));

  it.each([
    "x * 2 > 1",
    "IF(ISBLANK(x), TRUE, x > 1)",
    "IF(ISBLANK(y), FALSE, x > 1)",
    "x <= DATE(2026, 1, 31)",
    "WEEKDAY(x) = 1",
    "MONTH(x) = 13",
    'x > "a"',
    "AND(x > 1)",
    "x >",
    'LEFT(x, LEN("ab")) = "a"',
  ])("leave %s to the formula editor", (source) => expect(readFormula(source)).toBeUndefined());

  it("give a Set its figures", () => {
    const figure = { fact: "x", part: "sum", over: { item: "item", where, ...price } };
    expect(readFigure(writeSubject(figure))).toEqual(figure);
    expect(readFigure("SUM(x.price) * 2")).toBeUndefined();
  });
});

it.each([
  [
    of("items", test("someItems", 1), { where }),
    "X has at least 1 item where Item kind is “shoes”",
  ],
  [
    of("lowest", test("lessThan", 5), { ...price, where }),
    "Lowest Item price in X where Item kind is “shoes”, is less than 5",
  ],
  [of("count", test("is", 0), {}), "Number of X is 0"],
  [of("weekday", today(test("oneOf", 6, 7))), "The current weekday is one of Saturday or Sunday"],
  [of("month", test("is", { fact: "day" })), "Month of X is month of Day"],
  [of("age", test("lessThan", 18)), "Age from X is less than 18"],
  [
    of("time", test("hours", at("09:00"), at("17:00"))),
    "Time of day of X is from 09:00 until 17:00",
  ],
  [today(test("withinAfter", 30, { fact: "x" })), "Today is within 30 days after X"],
])("a row reads as a sentence: %j", (row, words) => expect(describeCondition(row)).toBe(words));
