import type { Operator } from "./operators";
import type { Part } from "./parts";

/** What a condition is stored in. New ones are formulas. */
export type Language = "formula" | "aviator";

/** A calendar day, as `2026-01-31`, or a number of days from the day of the run. */
export type Day = { day: string } | { daysFromToday: number };

/** What a fact is compared with. Null is a value that has not been typed yet. */
export type Operand = number | string | Day | { time: string } | { fact: string } | null;

/** Stands for the run's clock wherever a date fact may. */
export const NOW = "$now";

/** A fact, or something worked out from it, such as its weekday or the sum of its items. */
export interface Subject {
  /** Empty until one is chosen. */
  fact: string;
  part?: Part;
  /** For a part of a list. */
  over?: Items;
}

/** Which items of a list count, and what of them. */
export interface Items {
  /** The name that one item has in `fields` and `where`. */
  item: string;
  /** What is added up or compared: one field, or the product of two. */
  fields?: string[];
  where?: TestGroup;
}

/** One row of the builder. */
export interface Test extends Subject {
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
  return factsOfTest(test).includes("") || test.values.includes(null) || lacksField(test);
}

export function lacksField({ over }: Subject): boolean {
  return over?.fields?.includes("") ?? false;
}
