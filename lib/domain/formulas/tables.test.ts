import { newTable } from "@engine/table/table";
import { expect, it } from "vitest";
import { shownFormulaCell, storedFormulaCell } from "./cells";
import { asEdited, asStored, inLanguage } from "./tables";

const facts = [
  { path: "credit.limit", label: "Credit limit", type: "number" },
  { path: "unit price", label: "Price", type: "number" },
  { path: "items", label: "Items", type: "list" },
];

it.each([
  ["=round(Credit limit * 1,5; 2)", "=ROUND(credit.limit * 1.5, 2)"],
  [">=Credit limit", ">= =credit.limit"],
  ["> 5 and <= credit limit / 2", "> 5 and <= =credit.limit / 2"],
  ["< today() - 30", "< =TODAY() - 30"],
  ["[0..Credit limit)", "[0..=credit.limit)"],
  ["<> =Price", "<> =[unit price]"],
  ["Credit limit", "Credit limit"],
  ["<> Price", "<> Price"],
  ['> "Price"', '> "Price"'],
  [">=100", ">=100"],
])("stores the condition %s as %s", (typed, stored) => {
  expect(storedFormulaCell(typed, true, facts)).toBe(stored);
  expect(storedFormulaCell(shownFormulaCell(stored, true, facts), true, facts)).toBe(stored);
});

const plain = {
  ...newTable(),
  inputs: [{ expression: "#`unit price`" }],
  outputs: [{ key: "fee" }],
  rows: [["> 5", "1"]],
};

it("stores a table in the older form until it has a formula", () => {
  const edited = asEdited(plain, facts);
  expect(edited).toMatchObject({ formulas: true, inputs: [{ expression: "[unit price]" }] });
  expect(asStored(edited, edited, facts)).toEqual(plain);
  expect(asStored({ ...edited, rows: [["> 5", "=Price^2"]] }, edited, facts)).toMatchObject({
    formulas: true,
    numbers: "extended",
    rows: [["> 5", "=[unit price]^2"]],
  });
  const overItems = { ...edited, inputs: [{ expression: "items.category" }] };
  expect(asStored(overItems, edited, facts).formulas).toBe(true);
});

it("leaves a table in AviatorScript if it has any, or if someone chose that", () => {
  const written = { ...plain, rows: [["> 5", "=2^3"]] };
  expect(asEdited(written, facts)).toBe(written);
  expect(asEdited(inLanguage(asEdited(plain, facts), false), facts)).toEqual({
    ...plain,
    formulas: false,
  });
});
