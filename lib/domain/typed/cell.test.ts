import { newTable } from "@engine/table/table";
import { expect, it } from "vitest";
import { checkTable } from "../rules/table/checks/check-table";
import { storedCell } from "./cell";
import { readDate } from "./date";
import { readNumber } from "./number";

it.each([
  ["1 200", 1200],
  ["(12)", -12],
  ["1'200.50", 1200.5],
  ["۱۲۰", 120],
])("reads %s as one number in the builder and in a cell", (typed, value) => {
  expect([readNumber(typed).value, Number(storedCell(typed, true))]).toEqual([value, value]);
});

it.each(["31 Jan 2026", "Jan 31, 2026", "31/01/2026", "1/31/26", "31.01.2026"])(
  "reads %s as one day in the builder and in a cell",
  (typed) => {
    const day = "2026-01-31";
    expect([readDate(typed).value, storedCell(typed, true)]).toEqual([{ day }, day]);
  },
);

it("rewrites the values inside a comparison", () => {
  expect(storedCell(">= 1 200", true)).toBe(">= 1200");
  expect(storedCell("< 31 Jan 2026", true)).toBe("< 2026-01-31");
});

it.each(['"1 200"', "007", "+44 123", "03/04/2026", "1, 2", "18-65", "A4", "31 Feb 2026", "15%"])(
  "leaves %s as it was typed",
  (typed) => expect(storedCell(typed, true)).toBe(typed),
);

it.each([
  ["-10 to 0", "[-10..0]"],
  ["09:00-17:00", "[09:00..17:00]"],
  ["0~5", "[0..5]"],
  ["01000-01999", '["01000".."02000")'],
  ["*", "-"],
])("stores %s as %s, and warns where it was stored as text", (typed, stored) => {
  expect(storedCell(typed, true)).toBe(stored);
  const columns = { inputs: [{ expression: "x" }], outputs: [{ key: "fee" }] };
  const { findings } = checkTable({ ...newTable(), ...columns, rows: [[typed, "1"]] });
  expect(findings[0].message).toContain(`read as text. Write ${stored}, or`);
});

it("keeps a code's characters where the fact is text", () => {
  const fact = { path: "version", label: "Version", type: "text" };
  expect([storedCell("1.10", false, fact), storedCell("1.10", false)]).toEqual(['"1.10"', "1.10"]);
});

it("warns of a stored cell that looks like a value and is text", () => {
  const columns = { inputs: [{ expression: "total" }], outputs: [{ key: "fee" }] };
  const { findings } = checkTable({ ...newTable(), ...columns, rows: [["1 200", "(12)"]] });
  expect(findings.filter(({ kind }) => kind === "wrong-type").map((it) => it.message)).toEqual([
    "Row 1 holds “1 200”, which is read as text. Write 1200, or put it in quotes.",
    "Row 1 holds “(12)”, which is read as text. Write -12, or put it in quotes.",
  ]);
});
