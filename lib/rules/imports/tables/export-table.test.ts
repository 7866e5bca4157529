import * as XLSX from "@e965/xlsx";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readWorkbook } from "../sheets/read-workbook";
import { exportTable } from "./export-table";
import { importSheet } from "./import-sheet";

const table = {
  hitPolicy: "outputOrder",
  inputs: [
    { expression: "order.total * 2", label: "=Twice", allowed: ">= 0", wholeNumbers: true },
    { expression: "#`a b`" },
  ],
  outputs: [{ key: "rate", default: "0", priorities: "1, 2" }],
  notes: [{}],
  rows: [
    ["-", "=cmd|' /C calc'!A0", "1.50", "+1"],
    ["", "", "", ""],
    ["-5", "@x", "007", " =1 "],
    ["1,5", "'quoted'", "01/02/2025", 'a;"b"\n<c> _x0041_ 金'],
    ["", "", "", ""],
  ],
  recordKey: "result",
};
const reimport = (bytes) => importSheet(readWorkbook(bytes)).table;

describe.each(["xlsx", "csv"])("as %s", (format) => {
  it("imports back to the same table, settings included", () => {
    expect(reimport(exportTable(table, format))).toEqual(table);
  });

  it("keeps any text", () => {
    const text = fc.string({ unit: fc.constantFrom(..."'\"=-+@,;\t\n 01.ex_<&é"), maxLength: 6 });
    const rows = fc.array(fc.tuple(text, text, text, text), { minLength: 30, maxLength: 40 });
    fc.assert(
      fc.property(rows, (cells) => {
        const filled = { ...table, rows: [...cells, ["1", "2", "3", "4"]] };
        expect(reimport(exportTable(filled, format))).toEqual(filled);
      }),
      { numRuns: 25 },
    );
  });

  it("holds no formula", () => {
    const [sheet] = Object.values(XLSX.read(exportTable(table, format)).Sheets);
    expect(Object.values(sheet).filter((cell) => cell.f)).toEqual([]);
  });
});

it("takes the columns and rows that were added in a spreadsheet", () => {
  const small = {
    hitPolicy: "unique",
    inputs: [{ expression: "a" }],
    outputs: [{ key: "b" }],
    rows: [],
  };
  const edited = `${exportTable(small, "csv").toString().trimEnd()},c\r\n1,2,3`;
  expect(reimport(Buffer.from(edited))).toEqual({
    ...small,
    outputs: [{ key: "b" }, { key: "c" }],
    rows: [["1", "2", "3"]],
  });
});
