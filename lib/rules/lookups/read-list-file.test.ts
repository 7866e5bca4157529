import { listOf } from "@/lib/testing/rules";
import * as XLSX from "@e965/xlsx";
import { expect, test } from "vitest";
import { previewListFile } from "./read-list-file";

const read = (content, options = {}) =>
  previewListFile(Buffer.from(content), { columns: [], ...options });
const columnsOf = ({ list }) => list.columns.map(({ label, type }) => `${label}: ${type}`);

test("a file of domains keeps its first line, and a heading is not taken for a domain", () => {
  expect(read("a.example\nB.example\n").list.rows).toEqual([["a.example"], ["B.example"]]);
  expect(read("Domain\na.example\n").list.rows).toEqual([["a.example"]]);
  expect(read("Iran\nCuba\n", { headings: "no" }).list.rows).toEqual([["Iran"], ["Cuba"]]);
});

test("local numbers and dates are read, and codes stay as they are", () => {
  const preview = read(
    "Preise 2026\n\nPLZ;Preis;Ab;Aktiv\n01067;1.200,50;31.01.2026;yes\n10115;4,90;01.02.2026;no\n",
  );
  expect(columnsOf(preview)).toEqual(["PLZ: text", "Preis: number", "Ab: date", "Aktiv: boolean"]);
  expect(preview.list.rows.map(([code, price, day]) => [code, Number(price), day])).toEqual([
    ["01067", 1200.5, "2026-01-31"],
    ["10115", 4.9, "2026-02-01"],
  ]);
});

test("what can mean two things is asked about", () => {
  expect(read("SKU;Price\nA;1.200\n").refusal.question.option).toBe("decimal");
  expect(Number(read("SKU;Price\nA;1.200\n", { decimal: "comma" }).list.rows[0][1])).toBe(1200);
});

test("a replacement keeps the keys, types and order of the list's columns", () => {
  const { columns } = listOf(["sku", "price:number"], []);
  const preview = read("PRICE,Note,SKU\n5,new,1001\nn/a,,1002\n", { columns });
  expect(preview.list).toEqual({
    columns: [...columns, { key: "note", label: "Note", type: "text" }],
    rows: [
      ["1001", "5", "new"],
      ["1002", "n/a", ""],
    ],
  });
  expect(preview.problems).toEqual([expect.stringContaining("Cell A3")]);
});

test("a workbook gives its values, and not what its formats show", () => {
  const sheet = XLSX.utils.aoa_to_sheet([
    ["EAN", "Rate"],
    [4006381333931, { t: "n", v: 0.125, z: "0%" }],
  ]);
  const bytes = XLSX.write(XLSX.utils.book_new(sheet, "Rates"), {
    type: "buffer",
    bookType: "xlsx",
  });
  expect(read(bytes).list.rows).toEqual([["4006381333931", "0.125"]]);
});
