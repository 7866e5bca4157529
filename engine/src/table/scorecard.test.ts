import { expect, test } from "vitest";
import { loadTable, tableOf } from "./testing/run-table";

const scorecard = (rows, score = "score", reasons = "reasons") =>
  loadTable(
    tableOf(["age", "income", score, reasons], rows, { outputs: 2, hitPolicy: "scorecard" }),
  );

const LOAN = [
  ["< 25", "", "-10", "Young applicant"],
  [">= 25", "", "20.1", ""],
  ["", "< 20000", "", "Low income"],
  ["", ">= 50000", "30.2", ""],
];

test.each([
  [{ age: 20, income: 100 }, -10, ["Young applicant", "Low income"]],
  [{ age: 40, income: 60000 }, 50.3, []],
  [{ age: 40, income: 100 }, 20.1, ["Low income"]],
])("adds up points and lists reasons, leaving blank cells out: %o", (facts, score, reasons) => {
  expect(scorecard(LOAN).run(facts).facts).toEqual({ ...facts, score, reasons });
});

test("with no matching row the score is 0, and the rule goes on", () => {
  const run = scorecard(LOAN.slice(0, 1)).run({ age: 30, score: 99 });
  expect(run).toMatchObject({ state: "TRUE", facts: { score: 0, reasons: [] } });
});

test("a column's default stands in when no matching row fills that column", () => {
  const { run } = scorecard(LOAN, "score", { key: "reasons", default: "No concerns" });
  expect(run({ age: 40, income: 60000 }).facts.reasons).toEqual(["No concerns"]);
  expect(run({ age: 40, income: 100 }).facts.reasons).toEqual(["Low income"]);
});

test("a mistyped number is an error, and does not turn the points into a list", () => {
  const { problems } = scorecard([...LOAN, ["> 70", "", "1O", ""]]);
  expect(problems).toMatchObject([{ code: "bad_cell", row: 5, column: 3 }]);
});

test("numbers are listed when the column says so", () => {
  const rows = [
    ["< 25", "", "1", "101"],
    ["", "", "2", "102"],
  ];
  const { run } = scorecard(rows, "score", { key: "codes", gather: "list" });
  expect(run({ age: 1 }).facts).toMatchObject({ score: 3, codes: [101, 102] });
});

test("explain names every row that counted", () => {
  const [step] = scorecard(LOAN).run({ age: 20, income: 100 }, true).steps;
  expect(step.detail).toEqual({ rows: [1, 3], used: [1, 3] });
});
