import { call, condition, forEach, group, leaf, rule } from "@engine/testing/rules";
import { byId } from "@engine/tree/walk";
import { describe, expect, it } from "vitest";
import { formulaInWords } from "../../formulas/words";
import { storedFormula } from "../../formulas/typed";
import { asFacts } from "../lookups/outline";
import { learnFacts } from "./learn";
import { learnCells } from "./learn-cells";
import { resultsIn } from "./results";
import { reviewRule } from "./review-rule";
import { scopesOf } from "./scope";

const FACTS = [
  ...learnFacts([
    { vip: true, name: "a", born: "2000-01-01", status: "new", discount: 1, tags: ["a"] },
  ]),
  ...learnFacts([{ order: { items: [{ kind: "wine", price: 5 }] } }]),
  { path: "total", label: "Total", type: "number", format: "money", currency: "EUR" },
  { path: "tier", label: "Tier", type: "text", allowed: ["gold", "silver"] },
];

const test = (id, formula) => leaf(id, "floe.Condition", { formula }, { kind: "flow" });
const setting = (id, ...rows) =>
  leaf(id, "floe.Set", {
    assignments: rows.map(([key, formula, action]) => ({ key, formula, action })),
  });

function bookOf(steps, others = []) {
  const nodes = byId([
    group(
      100,
      "all",
      steps.map(({ id }) => id),
    ),
    ...steps,
    ...others,
  ]);
  return {
    findNode: (id) => nodes.get(id),
    findRule: (id) => (nodes.has(id) ? rule(id, id) : undefined),
  };
}
function messages(steps, others?, draftName?) {
  const { findNode, findRule } = bookOf(steps, others);
  return reviewRule(rule(1, 100), findNode, findRule, FACTS, draftName).map(
    ({ message }) => message,
  );
}

describe("Problems", () => {
  it.each([
    [condition(1, "include(order.items, 'alcohol')"), "Order items never contains a plain value"],
    [test(1, 'ISNUMBER(XMATCH("alcohol", order.items))'), "each of its items has Kind and Price"],
    [test(1, 'order.items = "alcohol"'), "Order items is a list, but here it is used as text"],
    [test(1, "order.items.price > 5"), "an answer for each item of Order items"],
    [test(1, 'OR(MAP(order.items, LAMBDA(it, it.price = "a")))'), "Order items price is a number"],
    [test(1, "SUM(order.items.prise) > 5"), "Did you mean Order items price"],
    [
      test(1, "AND(total > 10, total <= 10)"),
      "“Total is more than €10.00” and “Total is at most €10.00” are never true together",
    ],
    [test(1, 'AND(name = "a", name = "b")'), "never true together"],
    [test(1, 'OR(tier = {"Gold", "bronze"})'), "Tier is never “bronze”"],
    [test(1, "WEEKDAY(vip, 2) >= 6"), "Vip is yes or no, but here it is used as a date"],
    [setting(1, ["x", "name + 1"]), "Name is text, but here it is used as a number"],
    [setting(1, ["x", 'total + " EUR"']), "cannot be added to a number"],
    [condition(1, "born + 30 > 1"), "Born is a date, but here it is used as a number"],
    [condition(1, "name + total > 1"), "Name is text, but here it is used with Total"],
    [setting(1, ["total", 'name & "x"']), "Total is a number, but this gives text"],
    [setting(1, ["name", "1", "increase"]), "Name is text, but here it is used as a number"],
    [setting(1, ["total", '"a"', "append"]), "Total is a number, but here it is used as a list"],
    [setting(1, ["sum", "sum + 1"]), "Sum is read here before anything sets it"],
    [forEach(1, "order.itmes", []), "Did you mean Order items"],
    [forEach(1, "total", []), "Total is a number, but here it is used as a list"],
  ])("names the mistake in %j", (node, message) => {
    expect(messages([node])).toEqual([expect.stringContaining(message)]);
  });

  it.each([
    "born + 30 > TODAY()",
    "AND(total > 10, total < 11)",
    'AND(name = "a", name = "A")',
    'OR(tags = "a")',
    'ISNUMBER(XMATCH("wine", order.items.kind))',
    "LET(name, 5, name * 2 > total)",
    'TIMEVALUE(born) > "9:30"',
    "SUMPRODUCT(order.items.price * 2) > 1",
  ])("accepts %s", (formula) => expect(messages([test(1, formula)])).toEqual([]));

  it("names a fact that is read before it is set, unless the caller may have given it", () => {
    const early = [setting(1, ["due", "total - discount"]), setting(2, ["discount", "5"])];
    expect(messages(early)).toEqual([expect.stringContaining("Discount is read here before")]);
    expect(messages(early.toReversed())).toEqual([]);
    expect(messages([setting(1, ["b", "a"], ["a", "1"])])).toHaveLength(1);
    expect(messages([setting(1, ["a", "1"], ["b", "a"], ["total", "total - b"])])).toEqual([]);
    const reopen = [test(2, 'status = "new"'), setting(3, ["status", '"open"'])];
    expect(messages([group(1, "and", [2, 3])], reopen)).toEqual([]);
  });

  describe("of a fact that one branch sets", () => {
    const fee = (id) => setting(id, ["fee", "5"]);
    const due = setting(9, ["due", "total + fee"]);
    const ifThen = (id, then, otherwise) => [
      group(id, "any", [id + 1, id + 2]),
      group(id + 1, "true", then, { guard: id + 3 }),
      group(id + 2, "all", otherwise),
      test(id + 3, "vip"),
    ];
    const [vip, fees] = [test(5, "vip"), [fee(2), fee(3)]];
    const firstMatch = (last) => [group(1, "any", [20, last]), ...ifThen(20, [2], [])];
    const check = ([first, ...others], last = due) =>
      messages([first, last], [...others, ...fees, vip]);

    it.each([
      ["a Then alone", ifThen(20, [2], [])],
      ["an Otherwise alone", ifThen(20, [], [2])],
      ["a guarded Set", [{ ...fee(1), guard: 5 }]],
      ["a Set with a time window", [{ ...fee(1), window: { start: 1 } }]],
      ["All must be true", [group(1, "and", [5, 2])]],
      ["a First match without a last resort", firstMatch(5)],
      ["a called rule's branch", [call(1, 20), ...ifThen(20, [2], [])]],
    ])("warns after %s", (_, nodes) => {
      expect(check(nodes)).toEqual([
        expect.stringContaining("Fee is set on only some of the ways"),
      ]);
    });

    it.each([
      ["both arms", ifThen(20, [2], [3])],
      ["a first value", [group(1, "all", [3, 20]), ...ifThen(20, [2], [])]],
      ["a First match with a last resort", firstMatch(3)],
      ["a called rule", [call(1, 2)]],
    ])("is silent after %s", (_, nodes) => expect(check(nodes)).toEqual([]));

    it("is silent in the same branch, and where the gap is allowed for", () => {
      const [top, ...parts] = ifThen(20, [2, 9], []);
      expect(messages([top], [...parts, fee(2), due])).toEqual([]);
      for (const row of [
        ["due", "IF(ISBLANK(fee), 0, fee)"],
        ["fee", "1", "increase"],
      ]) {
        expect(check(ifThen(20, [2], []), setting(9, row))).toEqual([]);
      }
    });
  });

  it("knows an item's fields inside its loop only", () => {
    const inside = [setting(2, ["item.off", "item.price * 10%"]), test(3, "item.prise > 1")];
    const after = [test(4, "SUM(order.items.off) > 1"), test(5, "item.price > 1")];
    expect(messages([forEach(1, "order.items", [2, 3]), ...after], inside)).toEqual([
      expect.stringContaining("Did you mean Item price"),
      expect.stringContaining("“item.price” is not in the fact list"),
    ]);
  });

  it("names a called rule that is only a draft", () => {
    expect(messages([call(1, 9)], [], () => "Shipping")).toEqual([
      "It calls “Shipping”, which is only a draft. Try uses that draft. Publish it before this rule.",
    ]);
  });
});

it("what a rule sets is a typed fact for later nodes and for callers", () => {
  const called = setting(
    9,
    ["fee", "ROUND(total * 2%, 2)"],
    ["until", "born + 30"],
    ["why", '"x"', "append"],
  );
  const scopes = scopesOf(
    100,
    bookOf([test(1, "TRUE"), call(2, 9), test(3, "TRUE")], [called]),
    FACTS,
  );
  const added = (id) => scopes.find(({ node }) => node.id === id).facts.slice(FACTS.length);
  expect(added(1)).toEqual([]);
  expect(added(3)).toMatchObject([
    { path: "fee", label: "Fee", type: "number", format: "money", currency: "EUR" },
    { path: "until", type: "date" },
    { path: "why", type: "list" },
  ]);
});

describe("with a basket and a look-up list", () => {
  const lines = [
    ["Kind", "Unit price", "Weight (kg)"],
    ["Plant", "€59.00", "12.5"],
  ];
  const columns = [
    { key: "country", label: "Country", type: "text" },
    { key: "zone", label: "Zone", type: "text" },
  ];
  const facts = [
    ...learnCells(lines, "Basket").facts,
    { path: "country", label: "Country", type: "text" },
    ...asFacts([{ key: "zones", name: "Zones", shape: { columns } }]),
  ];
  const money = { type: "number", format: "money", currency: "EUR" };

  it.each([
    ["SUMPRODUCT(Basket[Unit price], Basket[Weight (kg)])", money],
    ['SUMIF(Basket[Kind]; "Plant"; Basket[Unit price])', money],
    ['MAXIFS(Unit price, Kind, "Plant")', money],
    ["VLOOKUP(Country, Zones, 2, FALSE)", { type: "text" }],
    ["INDEX(Zones[Zone], MATCH(Country, Zones[Country], 0))", { type: "text" }],
  ])("%s has a type", (typed, shape) => {
    const node = setting(1, ["x", storedFormula(typed, facts)]);
    expect(resultsIn(node, facts)).toMatchObject([shape]);
  });

  it("a table's result is money if its cells are", () => {
    const table = { hitPolicy: "first", formulas: true, inputs: [], outputs: [{ key: "fee" }] };
    for (const cell of ["€4.90", "=SUM(basket.unitPrice) * 2%"]) {
      const node = leaf(1, "floe.Table", { ...table, numbers: "extended", rows: [["0"], [cell]] });
      expect(resultsIn(node, facts)).toMatchObject([money]);
    }
  });

  it.each([
    ["XLOOKUP(Country, Zones[Country], Zones[Zone])", "the Zone in Zones for this Country"],
    [
      'XLOOKUP("DE", Zones[Country], Zones[Zone], "Far")',
      "the Zone in Zones whose Country is “DE”, or else “Far”",
    ],
  ])("%s reads as a sentence", (typed, words) => {
    expect(formulaInWords(storedFormula(typed, facts), facts)).toBe(words);
  });
});
