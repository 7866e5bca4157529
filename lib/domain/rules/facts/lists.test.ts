import { changedFacts } from "@engine/roam/flatten";
import { condition, engineOf, forEach, group, leaf } from "@engine/testing/rules";
import { byId } from "@engine/tree/walk";
import { expect, it } from "vitest";
import { nameChanges } from "../describe/changes";
import { flattenOutline, outcomeOf, outlineOf, verdictOf } from "../describe/outline";
import { titleOf, whyNot } from "../describe/reasons";
import { describeFactValue } from "../describe/values";
import { mismatchParts } from "../rule-tests/wording";
import { typeOfFacts } from "./fact-types";
import { fieldsOf, itemFacts } from "./item-fields";
import { pathFromTyped } from "./labels";
import { learnFacts } from "./learn";
import { learnCells } from "./learn-cells";
import { inputsOf } from "./rule-facts";

const given = {
  order: {
    items: [
      { kind: "hat", price: 20 },
      { kind: "shoes", price: 80 },
    ],
  },
};
const facts = learnFacts([given]);
const nodes = [
  forEach(1, "order.items", [2, 3]),
  condition(2, "item.kind == 'shoes'"),
  leaf(3, "floe.Set", { assignments: [{ key: "item.off", expression: "item.price / 10" }] }),
];

function explained(input, tree = nodes) {
  const run = engineOf(tree).once(input, { explain: true });
  const find = (id) => byId(tree).get(id);
  return { run, find, root: outlineOf(run.steps, find) };
}

it("a sample teaches the fields of a list's items", () => {
  expect(facts.map(({ path, type }) => `${path} ${type}`)).toEqual([
    "order.items list",
    "order.items.kind text",
    "order.items.price number",
  ]);
  expect(fieldsOf("order.items", facts).map(({ label }) => label)).toEqual(["Kind", "Price"]);
  expect(itemFacts({ list: "order.items", item: "line" }, facts)[1]).toEqual({
    path: "line.price",
    label: "Line price",
    type: "number",
  });
  expect(typeOfFacts(facts, "Facts")).toMatch(/price\?: number;\s+}\[\];/);
});

it("cells teach facts, with money, percentages, codes and dates", () => {
  const cells = [
    ["Code", "Unit price", "VAT", "Due", "Gift"],
    ["007", "€1,200.50", "19%", "31 Jan 2026", "yes"],
    ["12", "€3", "7%", "03/04/2026", ""],
  ];
  const { facts: learned, sample } = learnCells(cells, "Order lines");
  expect(learned).toEqual([
    { path: "orderLines", label: "Order lines", type: "list" },
    { path: "orderLines.code", label: "Code", type: "text" },
    {
      path: "orderLines.unitPrice",
      label: "Unit price",
      type: "number",
      format: "money",
      currency: "EUR",
    },
    { path: "orderLines.vat", label: "VAT", type: "number", format: "percent" },
    { path: "orderLines.due", label: "Due", type: "date" },
    { path: "orderLines.gift", label: "Gift", type: "boolean" },
  ]);
  expect(sample.orderLines).toEqual([
    { code: "007", unitPrice: 1200.5, vat: 0.19, due: "2026-01-31", gift: true },
    { code: "12", unitPrice: 3, vat: 0.07 },
  ]);
  expect(describeFactValue("item.unitPrice", 1200.5, learned)).toBe("€1,200.50");
  expect(describeFactValue("orderLines.vat", [0.19, 0.075], learned)).toBe("19% and 7.5%");
});

it.each([
  ["Total due", "totalDue"],
  ["Points", "points"],
  ["Order free gift", "order.freeGift"],
  ["order.net total", "order.net total"],
  ["VAT", "VAT"],
  ["NetTotal", "NetTotal"],
])("typed as a new fact, %s is %s", (typed, path) =>
  expect(pathFromTyped(typed, facts, true)).toBe(path),
);

it("a loop needs its list, not its item", () => {
  expect(inputsOf(nodes)).toMatchObject([
    {
      path: "order.items",
      type: "list",
      fields: [{ path: "order.items.kind" }, { type: "number" }],
    },
  ]);
});

it("a run is told item by item", () => {
  const { run, root } = explained(given);
  const lines = flattenOutline(root).map(
    ({ outcome }) => `${titleOf(outcome, { facts })}: ${verdictOf(outcome)}`,
  );
  expect(lines).toEqual([
    "For each item in Order items: true",
    "Item 1 (hat): false",
    "Item kind is “shoes”: false",
    "Set Item off to Item price / 10: skipped",
    "Item 2 (shoes): true",
    "Item kind is “shoes”: true",
    "Set Item off to Item price / 10: true",
  ]);
  expect(nameChanges(changedFacts(given, run.facts), facts)).toMatchObject([
    { label: "Order items 2 (shoes): off", before: null, after: 8 },
  ]);
});

it("a failing test names the item's field that differs", () => {
  const [expected, actual] = [8, 9].map((off) => [{ kind: "hat" }, { kind: "shoes", off }]);
  expect(mismatchParts({ path: "order.items", expected, actual }, facts)).toEqual({
    subject: "Order items 2 (shoes): off",
    expected: "8",
    actual: "9",
  });
});

it("why not? names the item, or the empty list", () => {
  const { root } = explained({ order: { items: [{ kind: "hat" }] } });
  expect(whyNot(root, { facts })[0].text).toBe(
    "Item 1 (hat): “Item kind is ‘shoes’” is false: Item kind is “hat”.",
  );
  const empty = explained({ order: { items: [] } }, [group(9, "all", [1]), ...nodes]);
  expect(whyNot(outcomeOf(empty.root, 3, empty.find), { facts })[0].text).toBe(
    "“For each item in Order items” had no items: Order items is an empty list.",
  );
});
