import { listOf } from "@engine/testing/builders";
import { expect, test } from "vitest";
import { lookupTraits } from "../leaves/lookup/traits";
import { compareLists, listChangeInWords } from "./compare-lists";
import { keyFor } from "./keys";
import { asTable, listFrom } from "./list-edits";

const prices = (...rows) =>
  listOf(
    ["sku", "price:number"],
    rows.map((row) => row.split(" ")),
  );
const told = (before, after) => listChangeInWords(before, compareLists(before, after));

test("rows are paired by their names, so a change is told as one", () => {
  const before = prices("A 1", "B 2", "C 3");
  expect(told(before, prices("A 1.0", "C 4", "D 5"))).toEqual([
    "1 row changed",
    "1 row added",
    "1 row removed",
  ]);
  expect(told(before, prices("C 3", "A 1", "B 2"))).toEqual(["Rows are in another order"]);
});

test("where one column does not tell rows apart, two name them", () => {
  const rates = (...rows) =>
    listOf(
      ["zone", "kg:number", "price:number"],
      rows.map((row) => row.split(" ")),
    );
  const before = rates("EU 1 5", "EU 2 6", "US 1 9", "US 2 11");
  expect(compareLists(before, rates("EU 2 6", "US 1 9", "US 2 12")).rows).toEqual([
    { before: 3, after: 2 },
    { before: 0 },
  ]);
  expect(lookupTraits.problems(before, [])).toEqual([]);
});

test("a name that stands twice is pointed out, whatever its case", () => {
  expect(lookupTraits.problems(prices("A 1", "B 2", "a 3"), [])).toMatchObject([
    { severity: "warning", message: "Rows 1 and 3 are for “A”. A look-up finds only the first." },
  ]);
});

test("typed cells become plain, an empty column takes their type, and a code stays text", () => {
  const empty = listOf(["code", "price", "from"], []);
  const list = listFrom({ ...asTable(empty), rows: [["007", "$1,200.50", "31 Jan 2026"]] }, empty);
  expect(list.columns.map(({ type }) => type)).toEqual(["text", "number", "date"]);
  expect(list.rows).toEqual([["007", "1200.5", "2026-01-31"]]);
});

test.each([
  ["Price list", "priceList"],
  ["Qualité", "qualite"],
  ["2026 rates", "lookup2026Rates"],
  ["价格", "lookup"],
])("the key of %s is %s", (name, key) => expect(keyFor(name, [], "lookup")).toBe(key));
