import { expect, it } from "vitest";
import { loadTable, tableOf } from "./testing/run-table";

const FORM = { formulas: true, numbers: "extended" };

function resultsOf(headings, rows, ...samples) {
  const { problems, run } = loadTable(tableOf(headings, rows, FORM));
  expect(problems).toEqual([]);
  return samples.map((facts) => run(facts).facts.result);
}

it("reads columns and results as formulas", () => {
  const rows = [
    [">= 100", "=ROUND(10% * SUM(items.price), 2)"],
    ["", "=2^3"],
  ];
  const basket = (...prices) => ({ items: prices.map((price) => ({ price })) });
  expect(resultsOf(["SUM(items.price)", "result"], rows, basket(99.99, 5), basket())).toEqual([
    10.5, 8,
  ]);
});

it("takes formulas for limits and tests, and lets a missing fact pass them by", () => {
  const rows = [
    ["> =MAX(limit, 10) and <= 100", "between"],
    ["=IFERROR(MOD(?, 2) = 0, FALSE)", "even"],
    ["null", "missing"],
    ["", "other"],
  ];
  const samples = [21, 20, 101, undefined].map((value) => ({ "the value": value, limit: 20 }));
  expect(resultsOf(["[the value]", "result"], rows, ...samples)).toEqual([
    "between",
    "even",
    "other",
    "missing",
  ]);
});

it("compares dates with formulas, in the table's zone", () => {
  const rows = [[">= =due + 1", "=DAY(paid)"]];
  const table = tableOf(["paid", "result"], rows, { ...FORM, timeZone: "Europe/Berlin" });
  const { facts } = loadTable(table).run({ due: "2026-03-31", paid: "2026-03-31T22:30:00Z" });
  expect(facts.result).toBe(1);
});

it("names the cell whose formula is wrong, or fails", () => {
  const table = (cell) => loadTable(tableOf(["a", "result"], [["", cell]], FORM));
  expect(table("=SUMM(1)").problems[0].message).toMatch(/Row 1, column 2.*Did you mean SUM\?/);
  expect(() => table("=b * 2").run({ a: 1 })).toThrow(
    /Row 1, column result: The fact b is missing/,
  );
});

it("leaves the cells of other tables in AviatorScript", () => {
  const { run } = loadTable(tableOf(["a", "result"], [["", "=2^3"]], { numbers: "decimal" }));
  expect(run({}).facts.result).toBe(1);
});
