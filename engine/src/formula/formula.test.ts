import { describe, expect, it } from "vitest";
import { errorOf } from "../expression/testing/outcome";
import { compileFormula } from "./formula";

const facts = {
  items: [
    { sku: "A1", kind: "shoes", price: 60, off: 5 },
    { sku: "B7", kind: "wine", price: 12.5 },
    { sku: "A9", kind: "Shoes", price: 30, off: null },
  ],
  none: [],
  bands: [
    { from: 500, rate: 8 },
    { from: 0, rate: 2 },
    { from: 100, rate: 5 },
  ],
  orders: [
    { lines: [{ n: 1 }, { n: 2 }], times: 10 },
    { lines: [{ n: 3 }], times: 100 },
  ],
  "unit price": 4,
  amount: "50",
  amounts: ["1.5", 2],
  opens: "09:30",
  at: "2026-03-28T23:30:00Z",
  later: "2026-03-29T23:30:00Z",
  moment: new Date("2026-03-28T23:30:00Z"),
  nothing: null,
};
const options = { timeZone: "Europe/Berlin", now: () => Date.UTC(2026, 6, 1, 22, 30) };
const evaluate = (formula, more) =>
  compileFormula(formula, { ...options, ...more }).evaluate(facts);

// Calc 7.4 lacks most of these, so the answers follow Excel's documentation.
it.each([
  ['XLOOKUP("b7", items.sku, items.price)', 12.5],
  ['XLOOKUP("x", items.sku, items.price, "none")', "none"],
  ['XLOOKUP("A1", items.sku, items.price, 1 / 0)', 60],
  ['XLOOKUP("A*", items.sku, items.price, 0)', 0],
  ['XLOOKUP("A*", items.sku, items.price, , 2, -1)', 30],
  ["XLOOKUP(250, bands.from, bands.rate, , -1)", 5],
  ["XLOOKUP(250, bands.from, bands.rate, , 1)", 8],
  ['XLOOKUP(1, (items.kind = "shoes") * (items.price < 50), items.sku)', "A9"],
  ['XLOOKUP(items.kind, {"shoes", "wine"}, {10%, 0})', [0.1, 0, 0.1]],
  ['XLOOKUP("B7", items.sku, items).kind', "wine"],
  ['XLOOKUP("y", {"x", "y"}, XLOOKUP(2, {1; 2}, {10, 20; 30, 40}))', 40],
  ['VLOOKUP("A9", items, 3, )', 30],
  ['FILTER(items.sku, items.kind = "shoes")', ["A1", "A9"]],
  ["SUM(FILTER(items.price, items.price > 99, 0))", 0],
  ["FILTER(items, items.price > 20).sku", ["A1", "A9"]],
  ["UNIQUE(items.kind)", ["shoes", "wine"]],
  ["UNIQUE(items.kind, , TRUE)", ["wine"]],
  ["COUNTA(UNIQUE({1, 2; 1, 2; 1, 3}))", 4],
  ["SORT(items.price, , -1)", [60, 30, 12.5]],
  ["SORT(items, 3).sku", ["B7", "A9", "A1"]],
  ["SORTBY(items.sku, items.kind, 1, items.price, 1)", ["A9", "A1", "B7"]],
  ["SUM(TAKE(SORT(items.price), 2))", 42.5],
  [
    "HSTACK({1; 2}, {3; 4})",
    [
      [1, 3],
      [2, 4],
    ],
  ],
  ["LET(net, 100, Tax, NET * 19%, net + tax)", 119],
  ["LET(x, 1 / 0, IFERROR(x, 7))", 7],
  ["LET(twice, LAMBDA(n, 2 * n), twice(4))", 8],
  ["_xlfn.LET(_xlpm.x, 2, _xlpm.x)", 2],
  ['MAP(items, LAMBDA(item, AND(item.price > 20, item.sku <> "A1")))', [false, false, true]],
  ["REDUCE(100, {10%, 50%}, LAMBDA(left, off, left * (1 - off)))", 45],
  ['TEXTAFTER("a.b.c", ".", -1) & TEXTBEFORE("a.b.c", ".", 2)', "ca.b"],
  ['INDEX(TEXTSPLIT("a,b", ","), 2)', "b"],
  ['TEXT(5, "0.##")', "5."],
  ["IF(1 > 2; 1; [unit price])", 4],
  ["SUM(orders.lines.n * orders.times)", 330],
  ["0.1 * 3 - 0.3", 0],
  ["10 / 3 * 3 - 10", 0],
  ["12345678901234567890 - 12345678901234567889", 1],
  ["(-8) ^ (1 / 3)", -2],
  // Gaps
  ['ISBLANK(nothing) + ISBLANK(no.such.thing) + (coupon = "")', 3],
  ["AND(NOT(ISBLANK(age)), age > 18)", false],
  ["OR(age > 18, TRUE)", true],
  ["OR(items.off > 1)", true],
  ["SUM(items.off) & COUNT(items.off) & COUNTBLANK(items.off) & COUNT(items)", "5123"],
  ["items.price - IFERROR(items.off, 0)", [55, 12.5, 30]],
  ["items.off", [5, null, null]],
  ["ISBLANK(items.colour)", [true, true, true]],
  ["SUM(none.price) & ROWS(none) & OR(none.price > 1) & AND(none.price > 1)", "00FALSETRUE"],
  // Times and zones
  ["TODAY()", "2026-07-02"],
  ["NOW()", "2026-07-02T00:30:00+02:00"],
  ['NOW("America/New_York")', "2026-07-01T18:30:00"],
  ['DAY(at) & DAY(moment) & DAY(INZONE(at, "UTC"))', "292928"],
  ["at + 1", "2026-03-30T00:30:00+02:00"],
  ["at + 2 / 24", "2026-03-29T03:30:00+02:00"],
  ["(later - at) * 24", 24],
  ["INT(at)", "2026-03-29"],
  ['AND(opens > TIME(9, 0, 0), opens = TIME(9, 30, 0), opens < "10:00")', true],
  ["MOD(DATE(2026, 1, 1) + TIME(9, 10, 0), 1) = TIME(9, 10, 0)", true],
  ['"Due " & DATE(2026, 1, 31)', "Due 2026-01-31"],
])("%s gives %j", (formula, expected) => {
  expect(evaluate(formula)).toEqual(expected);
});

it.each([
  ["age + 1", "The fact age is missing"],
  ["nothing", "The fact nothing is missing"],
  ["AND(age > 18, TRUE)", "The fact age is missing"],
  ["SUM(items.prcie)", "The fact items.prcie is missing"],
  ["SUM(items.off * 2)", "The fact items.off is missing in item 2"],
  ["amount >= 100", "is text, and is compared with a number"],
  ['at > "3/4/2026"', "is not a date"],
  ["SUM(amounts)", "VALUE(…)"],
  ["SUM(items)", "Name one of its fields"],
  ["items.price * orders.times", "3 items and another has 2"],
  ["FILTER(items.sku, items.price > 99)", "#CALC!"],
  ["LOOKUP(250, bands.from, bands.rate)", "not sorted"],
  ['XLOOKUP("x", items.sku, items.price)', "#N/A “x” was not found"],
  ['TODAY("Mars")', "no time zone"],
  ["LAMBDA(x, x)", "A LAMBDA is no result"],
  ["constructor", "missing"],
  ["items.length", "missing"],
  ["", "empty"],
  ["IF(1, 2", "never closed"],
  ['"a', "never closed"],
  ["1 +", "stops too early"],
  ["Order totl * 2", "no fact called “Order totl”"],
  ["7 % 2", "MOD"],
  ["$5", "currency sign"],
  ["€5", "currency sign"],
  ["MAX(1, 1,000)", "not thousands"],
  ["at > 2026-01-31", "DATE(year, month, day)"],
  ["at > 1/31/2026", "DATE(year, month, day)"],
  ['COUNTIF(amounts, ">1")', "VALUE(…)"],
  ["items[1].price", "INDEX(list, 1)"],
  ["SUM(A1:A9)", "no cell ranges"],
  ["COUNTIFS(items.sku, 1, items.sku)", "in pairs"],
  ["LET(1, 2, 3)", "A name belongs here"],
  ["RAND()", "same answer"],
])("%s fails with: %s", (formula, words) => {
  const { message } = errorOf(() => evaluate(formula));
  expect(message).toContain(words);
  expect(message).not.toMatch(/\b(nil|host|fn)\b/);
});

describe("limits", () => {
  it.each([
    'REPT("ab", 1e9)',
    "SEQUENCE(1e9)",
    "SUM(SEQUENCE(5000) * TRANSPOSE(SEQUENCE(5000)))",
    'IFERROR(REDUCE("a", SEQUENCE(99), LAMBDA(text, n, text & text)), 0)',
    "LET(again, LAMBDA(f, f(f)), again(again))",
    "NETWORKDAYS(DATE(1900, 1, 1), DATE(9999, 1, 1))",
    `${"(".repeat(300)}1${")".repeat(300)}`,
    `1${"+1".repeat(2000)}`,
    `1${"%".repeat(2000)}`,
  ])("stop formula %#, and IFERROR cannot catch that", (formula) => {
    expect(errorOf(() => evaluate(formula, { limits: { steps: 50_000 } })).kind).toBe("limit");
  });

  it("leave room for a long chain", () => {
    expect(evaluate(`1${"+[unit price]".repeat(1100)}`)).toBe(4401);
  });

  it("stop at a fact that contains itself", () => {
    const list = [];
    list.push(list);
    for (const formula of ["list", "SUM(list)", "list + 1", "list.a", "UNIQUE(list)"]) {
      expect(errorOf(() => compileFormula(formula).evaluate({ list })).kind).toBe("limit");
    }
  });
});

it("calls the application's own functions with JSON", () => {
  const functions = { "app.second": (list) => list[1] };
  expect(evaluate("app.second(items.price / 10) * 2", { functions })).toBe(2.5);
});
