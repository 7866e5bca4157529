import { expect, it } from "vitest";
import { workbookOf } from "../imports/sheets/testing/workbook-of";
import { previewListFile } from "./read-list-file";

const read = (content, options = {}) =>
  previewListFile(Buffer.from(content), { columns: [], ...options });

it("asks about a hidden row before it gives a list", () => {
  const book = workbookOf(
    {
      List: [
        ["sku", "price"],
        ["a", 5],
        ["b", 6],
      ],
    },
    { hidden: [1] },
  );
  expect(read(book)).toMatchObject({ list: undefined, doubts: [{ option: "hidden" }] });
  expect(read(book, { hidden: "skip" }).list.rows).toEqual([["b", "6"]]);
});

it("keeps codes, and leaves out a total", () => {
  const { list } = read("version,price\n1.1,5\n1.10,7\n,12");
  expect(list.columns.map(({ type }) => type)).toEqual(["text", "number"]);
  expect(list.rows).toEqual([
    ["1.1", "5"],
    ["1.10", "7"],
  ]);
});

it("makes a column of section rows", () => {
  const { list } = read("age,premium\nMale,\n20,9\n21,10\nFemale,\n20,7\n21,8");
  expect(list.rows[2]).toEqual(["20", "7", "Female"]);
});
