import { compareNumbers } from "../../../expression/optimise/compare";
import { writeExpression } from "../../../expression/optimise/expressions";
import {
  asNumber,
  beyond,
  constantOf,
  isNumber,
  loose,
  lowered,
  type Known,
} from "../../../expression/optimise/known";
import type { Writer } from "../../../expression/optimise/writer";
import type { ComparisonOperator, Expression } from "../../../expression/syntax/tree";
import { argumentsOf } from "../nodes";
import { isSame } from "../compare";
import { isPlainCriterion, shownNumber } from "../helpers/texts";

/** Gives source for whether a cell meets it. */
export type Criterion = (cell: Known) => string;

const OPERATORS: Record<string, ComparisonOperator> = {
  "": "==",
  "=": "==",
  "<>": "!=",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};
const WRITTEN = /^(<>|<=|>=|[=<>]|)([^]*)$/;
const NUMBER = /^-?\d{1,9}(\.\d{1,6})?$/;

function onNumber(w: Writer, operator: ComparisonOperator, operand: Known): Criterion {
  return (cell) => compareNumbers(w, operator, cell, operand);
}

function written(w: Writer, criterion: string): Criterion {
  const [, sign = "", operand = ""] = WRITTEN.exec(criterion) ?? [];
  const operator = OPERATORS[sign] ?? "==";
  if (NUMBER.test(operand)) return onNumber(w, operator, constantOf(w, Number(operand)));
  if (!isPlainCriterion(operand) || (operator !== "==" && operator !== "!="))
    return () => beyond(w).js;
  return (cell) => `${operator === "==" ? "" : "!"}(${isSame(w, cell, constantOf(w, operand))})`;
}

/** What COUNTIF and its kin ask, as in `">=100"`, `">" & limit` or `customer.country`. */
export function criterionOf(w: Writer, node: Expression): Criterion {
  const [sign, operand] = argumentsOf(node, "&") ?? [];
  const operator = sign?.type === "constant" && OPERATORS[String(sign.value)];
  if (operator && typeof operator === "string" && operand) {
    const number = asNumber(w, lowered(writeExpression(w, operand)));
    w.guard(`${w.call(shownNumber, number.js)}!==undefined`);
    w.cost(32);
    return onNumber(w, operator, number);
  }
  const value = lowered(writeExpression(w, node));
  if (typeof value.constant === "string") return written(w, value.constant);
  if (!isNumber(value)) w.guard(w.call(isPlainCriterion, loose(w, value)));
  w.cost(64);
  return (cell) => isSame(w, cell, value);
}
