import { expect, test } from "vitest";
import { tableOf } from "../table/testing/run-table";
import { computed, leaf, listOf, lookup, rule } from "../testing/builders";
import { factsOf } from "../tree/check";
import { Program } from "../tree/program";

const PRICES = listOf(
  ["sku", "price:number", "until:date"],
  [
    ["A-1", "19.99", "2026-01-31"],
    ["", "", ""],
    ["007", "1.1%", ""],
    ["b-2", "", ""],
  ],
);
const SHARED = [
  lookup(10, "vat", { type: "number", value: "19%" }),
  lookup(11, "prices", PRICES),
  lookup(12, "blocked", listOf(["domain"], [["Spam.example"]])),
  lookup(13, "open", { type: "boolean", value: "no" }),
];

const NO_CHANGE = { rules: [], nodes: [], removedRules: [], removedNodes: [] };

function programOf(formula, shared = SHARED, options = {}) {
  const nodes = [computed(1, "result", formula), ...shared.map(({ node }) => node)];
  return Program.of({ rules: [rule(1, 1), ...shared.map((it) => it.rule)], nodes }, options);
}
const answerOf = (program, facts = {}) => program.runSync({ id: 1, facts })[0].facts.result;

test.each([
  ["100 * (1 + $app.vat)", 119],
  ["NOT($app.open)", true],
  ['XLOOKUP("a-1", $app.prices.sku, $app.prices.price)', 19.99],
  ['VLOOKUP("007", $app.prices, 2, FALSE)', 0.011],
  ['XLOOKUP("A-1", $app.prices.sku, $app.prices.until) + 1', "2026-02-01"],
  ['ISBLANK(XLOOKUP("B-2", $app.prices.sku, $app.prices.price))', true],
  ['XLOOKUP("none", $app.prices.sku, $app.prices.price, 0)', 0],
  ['ISNUMBER(XMATCH("SPAM.EXAMPLE", $app.blocked.domain))', true],
  ['COUNTIF($app.blocked.domain, "ham.example")', 0],
  ["ROWS($app.prices)", 3],
])("%s gives %o", (formula, expected) => {
  expect(answerOf(programOf(formula))).toEqual(expected);
});

test.each([
  ['XLOOKUP("B-2", $app.prices.sku, $app.prices.price) * 2', /price/],
  ['XLOOKUP("none", $app.prices.sku, $app.prices.price)', /not found/],
  ['ISNUMBER(XMATCH("a", $app.gone.domain))', /“gone” is missing/],
  ["IFERROR($app.gone, 0)", /“gone” is missing/],
  ['COUNTIF($app.prices, "A-1")', /to look among/],
])("%s fails, and gives no answer by chance", (formula, message) => {
  expect(() => answerOf(programOf(formula))).toThrow(message);
});

test("a caller's facts cannot stand in for a constant, and no caller is asked for one", () => {
  expect(answerOf(programOf("$app.vat"), { $app: { vat: 0 }, "$app.vat": 0 })).toBe(0.19);
  expect(factsOf(computed(1, "gross", "net * $app.vat"))).toMatchObject({
    reads: ["net"],
    lookups: ["$app.vat"],
  });
});

test("a new version of a constant reaches an unchanged rule, and the old version keeps its own", () => {
  const before = programOf("$app.vat * 100");
  expect(answerOf(before)).toBe(19);
  const { node } = lookup(10, "vat", { type: "number", value: "7%" });
  const after = before.apply({ ...NO_CHANGE, nodes: [node] });
  expect([answerOf(after), answerOf(before)]).toEqual([7, 19]);
});

test("a rule that changes rows it took from a list leaves the list as it was", () => {
  const program = programOf("$app.prices");
  answerOf(program)[0].price = 0;
  expect(answerOf(program)[0].price).toBe(19.99);
});

test.each([
  "XLOOKUP(sku, $app.big.sku, $app.big.price)",
  "VLOOKUP(sku, $app.big, 2, FALSE)",
  "INDEX($app.big.price, MATCH(sku, $app.big.sku, 0))",
  "SUMIFS($app.big.price, $app.big.sku, sku)",
  "COUNTIF($app.big.sku, sku) * 99999",
  "LOOKUP(99999.5, $app.big.price)",
])("%s takes few steps in 100,000 rows, and explain does not copy them", (formula) => {
  const rows = Array.from({ length: 100_000 }, (_, at) => [`S${at}`, String(at)]);
  const big = lookup(10, "big", listOf(["sku", "price:number"], rows));
  const program = programOf(formula, [big], { expressions: { limits: { steps: 200 } } });
  const [run] = program.runSync({ id: 1, facts: { sku: "s99999" }, explain: true });
  expect(run.facts.result).toBe(99_999);
  expect(JSON.stringify(run.steps).length).toBeLessThan(1000);
});

test("explain gives a constant's value, and of a list what was found in it", () => {
  const program = programOf("COUNTIF($app.blocked.domain, domain) * $app.vat");
  const readsFor = (domain) =>
    program.runSync({ id: 1, facts: { domain }, explain: true })[0].steps[0].reads;
  expect(readsFor("SPAM.example").map(({ value }) => value)).toEqual([
    "SPAM.example",
    ["Spam.example"],
    0.19,
  ]);
  expect(readsFor("ham.example")[1]).toMatchObject({ path: "$app.blocked.domain", value: [] });
});

test("a table's cells search a list, compare with a constant and give one", () => {
  const rows = [
    ["=$app.blocked.domain", "", "blocked"],
    ["not(=$app.blocked.domain)", "> =$app.vat", "=$app.vat"],
    ["", "", "other"],
  ];
  const table = tableOf(["domain", "rate", "result"], rows, {
    formulas: true,
    numbers: "extended",
  });
  const program = programOf("0").apply({ ...NO_CHANGE, nodes: [leaf(1, "floe.Table", table)] });
  const given = [{ domain: "SPAM.example" }, { domain: "a.example", rate: 0.2 }, { rate: 0.1 }];
  expect(given.map((facts) => answerOf(program, facts))).toEqual(["blocked", 0.19, "other"]);
});

test("a cell that is not of its column's type is named", () => {
  const broken = lookup(10, "prices", listOf(["sku", "price:number"], [["A", "1O"]]));
  expect(programOf("1", [broken]).problems()).toMatchObject([
    { code: "bad_cell", rule: 10, row: 1, column: 2 },
  ]);
});
