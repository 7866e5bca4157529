import type { FactType } from "../facts/fact";

/** One way to test a fact. The builder writes and reads expressions from these rows alone. */
export interface OperatorForm {
  words: string;
  /** The types of fact that it is offered for. */
  types: readonly FactType[];
  /** X is the fact, A and B are values, and ALL is any number of values. */
  pattern: string;
  /** Other spellings that are read as the same test. */
  also?: readonly string[];
  /** What must be there first: nil is less than everything, and text functions fail on it. */
  guard?: "X" | "A";
  /** The type of its values, where that is not the fact's own. */
  takes?: "date" | "number" | "text" | "item";
  /** False where a value cannot be another fact. */
  withFacts?: false;
}

type Details = Omit<OperatorForm, "words" | "types" | "pattern">;

const EVERY_TYPE = ["number", "text", "boolean", "date", "list", "object"] as const;

function offeredFor(types: readonly FactType[], shared: Details = {}) {
  return (words: string, pattern: string, details?: Details): OperatorForm => ({
    words,
    types,
    pattern,
    ...shared,
    ...details,
  });
}

const scalar = offeredFor(["number", "text"]);
const number = offeredFor(["number"], { takes: "number" });
const text = offeredFor(["text"], { takes: "text", withFacts: false });
const date = offeredFor(["date"], { takes: "date" });
const list = offeredFor(["list"], { takes: "item" });
const count = offeredFor(["list"], { takes: "number", withFacts: false });

/** In the order of the menu. */
export const OPERATORS = {
  is: scalar("is", "X == A", { also: ["A == X"] }),
  isNot: scalar("is not", "X != A", { also: ["A != X"] }),
  atLeast: number("is at least", "X >= A", { guard: "A", also: ["A <= X"] }),
  moreThan: number("is more than", "X > A", { guard: "A", also: ["A < X"] }),
  atMost: number("is at most", "X <= A", { guard: "X", also: ["A >= X"] }),
  lessThan: number("is less than", "X < A", { guard: "X", also: ["A > X"] }),
  between: number("is between", "X >= A && X <= B", { guard: "A" }),
  oneOf: scalar("is one of", "include(seq.list(ALL), X)", { withFacts: false }),
  noneOf: scalar("is none of", "!include(seq.list(ALL), X)", { withFacts: false }),
  contains: text("contains", "string.contains(X, A)", { guard: "X" }),
  lacks: text("does not contain", "!(X != nil && string.contains(X, A))", {
    also: ["!string.contains(X, A)"],
  }),
  startsWith: text("starts with", "string.startsWith(X, A)", { guard: "X" }),
  endsWith: text("ends with", "string.endsWith(X, A)", { guard: "X" }),
  yes: offeredFor(["boolean"])("is yes", "X == true", { also: ["X"] }),
  no: offeredFor(["boolean"])("is no", "X == false", { also: ["!X"] }),
  on: date("is on", "date.day(X) == A"),
  notOn: date("is not on", "date.day(X) != A"),
  before: date("is before", "date.day(X) < A", { guard: "X" }),
  onOrBefore: date("is on or before", "date.day(X) <= A", { guard: "X" }),
  after: date("is after", "date.day(X) > A", { guard: "A" }),
  onOrAfter: date("is on or after", "date.day(X) >= A", { guard: "A" }),
  during: date("is between", "date.day(X) >= A && date.day(X) <= B", { guard: "A" }),
  includes: list("contains", "include(X, A)"),
  excludes: list("does not contain", "!include(X, A)"),
  countAtLeast: count("has at least", "count(X) >= A"),
  countAtMost: count("has at most", "count(X) <= A", { guard: "X" }),
  empty: offeredFor(["text", "list"])("is empty", "is_empty(X)"),
  notEmpty: offeredFor(["text", "list"])("is not empty", "!is_empty(X)"),
  missing: offeredFor(EVERY_TYPE)("is missing", "X == nil"),
  present: offeredFor(EVERY_TYPE)("is not missing", "X != nil"),
} as const satisfies Record<string, OperatorForm>;

export type Operator = keyof typeof OPERATORS;

export const OPERATOR_NAMES = Object.keys(OPERATORS) as Operator[];

export function operatorsFor(type: FactType): Operator[] {
  return OPERATOR_NAMES.filter((name) => OPERATORS[name].types.includes(type));
}

/** How many values an operator takes. */
export function arityOf(operator: Operator): number | "many" {
  const { pattern } = OPERATORS[operator];
  return pattern.includes("ALL") ? "many" : new Set(pattern.match(/\b[AB]\b/g)).size;
}
