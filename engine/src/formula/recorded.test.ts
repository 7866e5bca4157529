import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ExpressionError } from "../expression/error";
import { casesIn } from "../testing/rules";
import { compileFormula } from "./formula";
import { parseFormula } from "./syntax/parse";
import { printFormula } from "./syntax/print";

// The formulas are ours, and the answers are those of LibreOffice Calc 7.4, which has doubles.
const facts = JSON.parse(readFileSync(new URL("testing/facts.json", import.meta.url), "utf8"));
const cases = casesIn(new URL("testing/cases.jsonl", import.meta.url));

function answerOf(formula, given) {
  try {
    return compileFormula(formula).evaluate(given);
  } catch (error) {
    if (error instanceof ExpressionError && error.kind === "runtime") return error;
    throw error;
  }
}

function agrees(answer, { expected, error }) {
  if (error) return answer instanceof Error;
  if (typeof expected !== "number" || typeof answer !== "number") return answer === expected;
  return Math.abs(answer - expected) <= 1e-9 * Math.abs(expected);
}

it("answers as a spreadsheet does", () => {
  const wrong = cases
    .map((one) => ({ ...one, answer: answerOf(one.formula, facts[one.facts]) }))
    .filter((one) => !agrees(one.answer, one));
  expect(wrong).toEqual([]);
  expect(cases.length).toBeGreaterThan(300);
});

it("prints each formula so that it reads back as the same tree", () => {
  const shape = (text) =>
    JSON.stringify(parseFormula(text), (key, value) => (/^(start|end)$/.test(key) ? 0 : value));
  for (const { formula } of cases) {
    expect(shape(printFormula(parseFormula(formula))), formula).toBe(shape(formula));
  }
});
