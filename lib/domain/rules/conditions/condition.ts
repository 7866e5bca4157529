import type { Operator } from "./operators";

/** A calendar day, as `2026-01-31`, or a number of days from the day of the run. */
export type Day = { day: string } | { daysFromToday: number };

/** What a fact is compared with. Null is a value that has not been typed yet. */
export type Operand = number | string | Day | { fact: string } | null;

/** One row of the builder. `fact` is empty until one is chosen. */
export interface Test {
  fact: string;
  operator: Operator;
  values: Operand[];
}

export interface TestGroup {
  match: "all" | "any";
  items: Condition[];
}

export type Condition = Test | TestGroup;

/**
 * Stands in an expression for whatever has not been filled in. It is a syntax error on purpose:
 * a half-made row is saved with the draft, but can be neither published nor silently dropped.
 */
export const BLANK = "?";

export function isGroup(condition: Condition): condition is TestGroup {
  return "items" in condition;
}

export function isFactOperand(operand: unknown): operand is { fact: string } {
  return typeof operand === "object" && operand !== null && "fact" in operand;
}

export function testsOf(condition: Condition): Test[] {
  return isGroup(condition) ? condition.items.flatMap(testsOf) : [condition];
}

export function blankTest(): Test {
  return { fact: "", operator: "is", values: [null] };
}

/** The facts that a test reads. */
export function factsOfTest({ fact, values }: Test): string[] {
  return [fact, ...values.filter(isFactOperand).map((value) => value.fact)];
}

export function isUnfinished(test: Test): boolean {
  return factsOfTest(test).includes("") || test.values.includes(null);
}
