import { tableOf } from "@engine/table/testing/run-table";
import { expect, it } from "vitest";
import { asStored, withLabels } from "../../formulas/tables";
import { nodeFinder } from "../edit/find-nodes";
import { effectOfOrder } from "./checks/reordering";
import { editTable } from "./edits";
import { findCells, replaceIn } from "./find";
import { editBehind, rowsThrough, sortedRows } from "./lens";

const column = (cells, settings = {}) =>
  tableOf(
    ["x", "out"],
    cells.map((cell, at) => [cell, String(at)]),
    settings,
  );

it.each([
  [["< -2", "<= 5", "5", "> 5", "[20..100)", ">= 100", "apple", "Pear", "-"]],
  [["< 2025-01-31", "2025-02-01", ">= 2026-01-01", ""]],
])("sorts into %j", (sorted) => {
  const table = column(sorted.toReversed());
  const order = sortedRows(table, { column: 0, descending: false });
  expect(order.map((row) => table.rows[row][0])).toEqual(sorted);
});

it("says whether another order can change a result", () => {
  expect(effectOfOrder(column(["< 5", ">= 5"]), [1, 0])).toBeUndefined();
  expect(effectOfOrder(column([">= 100", ">= 0"]), [0, 1])).toBeUndefined();
  expect(effectOfOrder(column([">= 100", ">= 0"]), [1, 0])).toBe(
    "Rows 1 and 2 both match when x is 100, and row 2 would be tried first.",
  );
  const sum = column([">= 100", ">= 0"], { hitPolicy: "collect", aggregation: "sum" });
  expect(effectOfOrder(sum, [1, 0])).toBeUndefined();
});

it("edits the rows that a filter shows, and no others", () => {
  const whole = column(["DE", "FR", "de, at", "NL"]);
  const shown = rowsThrough(whole, { filters: { 0: "de" } });
  const seen = { ...whole, rows: shown.map((row) => whole.rows[row]) };
  const after = (edit) => editBehind(whole, shown, editTable(seen, edit))?.table.rows.join(" ");
  const cells = [["7"], ["8"], ["9"]];
  expect(after({ type: "setCells", row: 0, column: 1, cells })).toBe("DE,7 FR,1 de, at,8 NL,3 ,9");
  expect(after({ type: "deleteRows", from: 1, count: 1 })).toBe("DE,0 FR,1 NL,3");
  expect(after({ type: "moveRows", from: 0, count: 1, to: 1 })).toBeUndefined();
  expect(after({ type: "insertRows", at: 1, rows: [[]] })).toBeUndefined();
  expect(after({ type: "deleteColumns", from: 0, count: 1 })).toBeUndefined();
});

it("finds and replaces text as it is typed", () => {
  const table = column(["[1..10)", "1", "Gold (a)"]);
  const replaced = (search, text) =>
    replaceIn(table, findCells(table, search), search, text).rows.map(([cell]) => cell);
  expect(replaced({ text: "1", column: 0, wholeCell: true }, "2")).toEqual([
    "[1..10)",
    "2",
    "Gold (a)",
  ]);
  expect(replaced({ text: "gold (", wholeCell: false }, "$& (")[2]).toBe("$& (a)");
  expect(findCells(table, { text: "1", wholeCell: false })).toHaveLength(3);
});

it("finds and replaces a formula's facts by their labels", () => {
  const facts = [
    { path: "cl", label: "Credit limit", type: "number" },
    { path: "od", label: "Overdraft", type: "number" },
  ];
  const table = column(["> =cl * 2", "cl"], { formulas: true });
  const [shown, search] = [withLabels(table, facts), { text: "credit limit", wholeCell: false }];
  const found = findCells(shown, search);
  expect(found).toEqual([{ row: 0, column: 0 }]);
  const replaced = asStored(replaceIn(table, found, search, "Overdraft", shown), table, facts);
  expect(replaced.rows.map(([cell]) => cell)).toEqual(["> =od * 2", "cl"]);
  const node = { id: 1, type: "leaf", leaf: "floe.Table", fields: replaced };
  expect(nodeFinder("overdraft", { facts })(node)).toBe(true);
});
