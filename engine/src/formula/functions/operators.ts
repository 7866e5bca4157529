import { concatenate } from "../../expression/runtime/text";
import type { Value } from "../../expression/runtime/value";
import { DAY } from "../../expression/time/zone";
import type { BinarySign, ComparisonSign } from "../syntax/tree";
import { asNumber } from "../values/coerce";
import { compare, compareSizes, HOLDS } from "../values/compare";
import { daysLater, millisecondsBetween, momentOf } from "../values/dates";
import { minus, negative, over, plus, raised, times } from "../values/numbers";
import { booleanFunction, numberFunction, textFunction, type FormulaFunction } from "./define";
import { NUMBER, TEXT, VALUE } from "./parameters";

function add(a: Value, b: Value): Value {
  const [first, second] = [momentOf(a), momentOf(b)];
  if (first && !second) return daysLater(first, asNumber(b));
  if (second && !first) return daysLater(second, asNumber(a));
  return plus(asNumber(a), asNumber(b));
}

function subtract(a: Value, b: Value): Value {
  const [first, second] = [momentOf(a), momentOf(b)];
  if (!first) return minus(asNumber(a), asNumber(b));
  if (!second) return daysLater(first, negative(asNumber(b)));
  return over(millisecondsBetween(second, first), DAY);
}

/** `compares` is the operator as every trace spells it. */
function comparison(sign: ComparisonSign, compares: string = sign): FormulaFunction {
  const holds = HOLDS[sign];
  const orderOf = sign === "=" || sign === "<>" ? compare : compareSizes;
  return booleanFunction(`${sign}(a, b)`, [VALUE, VALUE], (a, b) => holds(orderOf(a, b)), {
    compares,
  });
}

export const OPERATORS: Readonly<Record<BinarySign, FormulaFunction>> = {
  "+": numberFunction("+(a, b)", [VALUE, VALUE], add),
  "-": numberFunction("-(a, b)", [VALUE, VALUE], subtract),
  "*": numberFunction("*(a, b)", [NUMBER, NUMBER], times),
  "/": numberFunction("/(a, b)", [NUMBER, NUMBER], over),
  "^": numberFunction("^(a, b)", [NUMBER, NUMBER], raised),
  "&": textFunction("&(a, b)", [TEXT, TEXT], concatenate),
  "=": comparison("=", "=="),
  "<>": comparison("<>", "!="),
  "<": comparison("<"),
  "<=": comparison("<="),
  ">": comparison(">"),
  ">=": comparison(">="),
};

export const NEGATE = numberFunction("negate(a)", [NUMBER], negative);
export const PERCENT = numberFunction("percent(a)", [NUMBER], (value) => times(value, 0.01));
