import type { FactType } from "../facts/fact";
import { isFactOperand, type Operand, type Test } from "./condition";
import { arityOf, OPERATORS, type Operator } from "./operators";

const USUAL_OPERATOR: Record<FactType, Operator> = {
  number: "atLeast",
  text: "is",
  boolean: "yes",
  date: "onOrAfter",
  list: "includes",
  object: "present",
};

function suits(value: Operand, operator: Operator): boolean {
  const { takes, withFacts = true } = OPERATORS[operator];
  if (value === null) return true;
  if (isFactOperand(value)) return withFacts;
  if (takes === "date" || typeof value === "object") {
    return takes === "date" && typeof value === "object";
  }
  return takes !== (typeof value === "number" ? "text" : "number");
}

/** Keeps the values that still make sense. */
export function withOperator(test: Test, operator: Operator): Test {
  const kept = test.values.filter((value) => value !== null && suits(value, operator));
  const arity = arityOf(operator);
  const length = arity === "many" ? Math.max(kept.length, 1) : arity;
  return { ...test, operator, values: Array.from({ length }, (_, at) => kept[at] ?? null) };
}

/** The test stays as it is if it suits the new fact's type, and starts afresh if not. */
export function withFact(test: Test, fact: string, type: FactType | undefined): Test {
  if (!type) return { ...test, fact };
  const { types, takes } = OPERATORS[test.operator];
  const other = type === "number" ? "string" : "number";
  const valuesSuit = takes !== undefined || !test.values.some((value) => typeof value === other);
  if (test.fact !== "" && types.includes(type) && valuesSuit) return { ...test, fact };
  return withOperator({ ...test, fact, values: [] }, USUAL_OPERATOR[type]);
}
