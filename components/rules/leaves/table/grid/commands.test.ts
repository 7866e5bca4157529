import { tableOf } from "@engine/table/testing/run-table";
import { expect, it } from "vitest";
import { fromClipboardText, toClipboardText } from "./clipboard";
import * as commands from "./commands";

const table = tableOf(
  ["a", "b", "out"],
  [
    ["1", "2", "3"],
    ["4", "5", "6"],
  ],
);
const select = (row, column, toRow = row, toColumn = column) => ({
  active: { row, column },
  corner: { row: toRow, column: toColumn },
});

it.each([
  ["types into the blank row", commands.typeText("x"), select(2, 1), "1,2,3 4,5,6 ,x,"],
  ["clears a range", commands.clearCells, select(0, 1, 2, 2), "1,, 4,,"],
  ["fills down", commands.fillDown, select(0, 0, 1, 1), "1,2,3 1,2,6"],
  ["repeats one cell over a range", commands.paste([["x"]]), select(1, 1, 0, 0), "x,x,3 x,x,6"],
  [
    "grows for a large block",
    commands.paste([
      ["w", "x"],
      ["y", "z"],
    ]),
    select(1, 2),
    "1,2,3, 4,5,w,x ,,y,z",
  ],
  ["inserts a row", commands.insertRows("above"), select(1, 0), "1,2,3 ,, 4,5,6"],
  ["duplicates a row", commands.duplicateRows, select(0, 0), "1,2,3 1,2,3 4,5,6"],
  ["moves a row no further than the end", commands.moveRows(5), select(0, 0), "4,5,6 1,2,3"],
  ["keeps a condition before the results", commands.moveColumn(5), select(0, 0), "2,1,3 5,4,6"],
  ["deletes columns", commands.deleteColumns, select(0, 0, 0, 1), "3 6"],
])("%s", (_name, command, selection, rows) => {
  expect(command({ table, selection }).table.rows.join(" ")).toBe(rows);
});

it("reads what Excel copies", () => {
  expect(fromClipboardText('"gold"\t"a\r\nb"\t\r\n"a", "b"\t\t5\r\n')).toEqual([
    ['"gold"', "a\nb", ""],
    ['"a", "b"', "", "5"],
  ]);
});

it("copies expressions so that they are no formulas, and pastes them back as they were", () => {
  const cells = [["=a + 1", "-", "-5", '"x"', "'y'", "a\tb"]];
  expect(toClipboardText(cells)).toMatch(/^'=a \+ 1\t-\t-5\t/);
  expect(fromClipboardText(toClipboardText(cells))).toEqual(cells);
});
