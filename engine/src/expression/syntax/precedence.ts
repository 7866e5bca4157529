import type { BinaryOperator, ComparisonOperator } from "./tree";

/** How tightly each operator binds. Assignment's target binds like `==`. */
export const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  "||": 2,
  "&&": 3,
  "|": 4,
  "^": 5,
  "&": 6,
  "==": 7,
  "!=": 7,
  "=~": 7,
  "<": 8,
  "<=": 8,
  ">": 8,
  ">=": 8,
  "<<": 9,
  ">>": 9,
  ">>>": 9,
  "+": 10,
  "-": 10,
  "*": 11,
  "/": 11,
  "%": 11,
  "**": 13,
};
export const TERNARY = 1;
export const UNARY = 12;
export const POSTFIX = 14;

export function isBinaryOperator(text: string): text is BinaryOperator {
  return Object.hasOwn(PRECEDENCE, text);
}

export function isComparison(operator: string): operator is ComparisonOperator {
  return /^([=!]=|[<>]=?)$/.test(operator);
}
