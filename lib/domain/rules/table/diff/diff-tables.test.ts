import { tableOf } from "@engine/table/testing/run-table";
import { expect, it } from "vitest";
import { editTable } from "../edits";
import { describeTableChange } from "./diff-tables";

const before = tableOf(
  ["tier", "total", "price"],
  [
    ["gold", "> 1", "10"],
    ["silver", "> 2", "20"],
    ["free", "> 3", "30"],
    ["new", "> 4", "40"],
  ],
);

it.each([
  [[], []],
  [[{ type: "setCells", row: 1, column: 2, cells: [["25"]] }], ["Row 2, price: 20 → 25"]],
  [
    [
      { type: "insertRows", at: 0, rows: [["vip"]] },
      { type: "setCells", row: 2, column: 1, cells: [["> 9"]] },
    ],
    ["Row 3, total: > 2 → > 9", "1 row added"],
  ],
  [[{ type: "deleteRows", from: 1, count: 2 }], ["2 rows removed"]],
  [[{ type: "moveRows", from: 0, count: 1, to: 3 }], ["1 row moved"]],
  [[{ type: "moveColumn", from: 0, to: 1 }], ["Columns reordered"]],
  [
    [{ type: "insertColumn", at: 3, column: { role: "input", expression: "age" } }],
    ["Column age added"],
  ],
  [
    [{ type: "setColumn", at: 2, column: { role: "output", key: "price", default: "0" } }],
    ["Column price, default: none → 0"],
  ],
  [
    [{ type: "setPolicy", policy: { hitPolicy: "collect", aggregation: "sum" } }],
    ["Matching: First match wins → Add up the matches"],
  ],
])("describes %j", (edits, lines) => {
  expect(describeTableChange(before, edits.reduce(editTable, before))).toEqual(lines);
});
