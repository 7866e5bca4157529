import type { Language } from "./condition";
import type { Kind } from "./parts";

/** One way to test a fact. The builder writes and reads both languages from these rows alone. */
export interface OperatorForm {
  /** An … stands for the first value, where that is not at the end. */
  words: string;
  /** What it is offered for. */
  types: readonly Kind[];
  /** X is what is tested, A and B are values, and ALL is any number of values. */
  formula: string;
  /** A formula fails on a missing fact, so the answer for one is written out. False if not said. */
  ifMissing?: true | "the formula says";
  /** The same in AviatorScript, which has only some of the operators. */
  pattern?: string;
  /** Other spellings in AviatorScript that are read as the same test. */
  also?: readonly string[];
  /** What AviatorScript needs first: nil is less than everything, and text functions fail on it. */
  guard?: "X" | "A";
  /** The type of its values, where that is not the fact's own. `days` is a number, then a date. */
  takes?: "date" | "number" | "text" | "item" | "list" | "days" | "time";
  /** False where a value cannot be another fact. */
  withFacts?: false;
}

type Details = Omit<OperatorForm, "words" | "types" | "formula">;

const EVERY_TYPE = ["number", "text", "boolean", "date", "list", "object"] as const;
const UNLESS_THERE = { ifMissing: true } as const;
const UNGUARDED = { ifMissing: "the formula says" } as const;
const NO_FACTS = { withFacts: false } as const;

function offeredFor(types: readonly Kind[], shared: Details = {}) {
  return (words: string, formula: string, pattern?: string, details?: Details): OperatorForm => ({
    words,
    types,
    formula,
    pattern,
    ...shared,
    ...details,
  });
}

const scalar = offeredFor(["number", "text", "weekday", "month"]);
const member = offeredFor(["number", "text"], { takes: "list", ...UNGUARDED });
const number = offeredFor(["number"], { takes: "number" });
const text = offeredFor(["text"], { takes: "text", ...NO_FACTS });
const date = offeredFor(["date"], { takes: "date" });
const days = offeredFor(["date"], { takes: "days", ...NO_FACTS });
const time = offeredFor(["time"], { takes: "time" });
const list = offeredFor(["list"], { takes: "item", ...UNGUARDED });
const count = offeredFor(["list"], { takes: "number", ...NO_FACTS, ...UNGUARDED });
const items = offeredFor(["items"], { takes: "number" });
const blank = offeredFor(["text", "list"], UNGUARDED);
const anything = offeredFor(EVERY_TYPE, UNGUARDED);

/** In the order of the menu. */
export const OPERATORS = {
  weekend: offeredFor(["weekday"])("is Saturday or Sunday", "X >= 6"),
  workday: offeredFor(["weekday"])("is Monday to Friday", "X <= 5"),
  thisMonth: offeredFor(["month"])("is the current month", "X = MONTH(TODAY())"),
  is: scalar("is", "X = A", "X == A", { also: ["A == X"] }),
  isNot: scalar("is not", "X <> A", "X != A", { also: ["A != X"], ...UNLESS_THERE }),
  atLeast: number("is at least", "X >= A", "X >= A", { guard: "A", also: ["A <= X"] }),
  moreThan: number("is more than", "X > A", "X > A", { guard: "A", also: ["A < X"] }),
  atMost: number("is at most", "X <= A", "X <= A", { guard: "X", also: ["A >= X"] }),
  lessThan: number("is less than", "X < A", "X < A", { guard: "X", also: ["A > X"] }),
  between: number("is between", "AND(X >= A, X <= B)", "X >= A && X <= B", { guard: "A" }),
  oneOf: scalar("is one of", "OR(X = ALL)", "include(seq.list(ALL), X)", NO_FACTS),
  noneOf: scalar("is none of", "AND(X <> ALL)", "!include(seq.list(ALL), X)", {
    ...NO_FACTS,
    ...UNLESS_THERE,
  }),
  inList: member("is in the list", "ISNUMBER(XMATCH(X, A))"),
  notInList: member("is not in the list", "NOT(ISNUMBER(XMATCH(X, A)))"),
  contains: text("contains", "ISNUMBER(FIND(LOWER(A), LOWER(X)))", "string.contains(X, A)", {
    guard: "X",
  }),
  lacks: text(
    "does not contain",
    "ISERROR(FIND(LOWER(A), LOWER(X)))",
    "!(X != nil && string.contains(X, A))",
    {
      also: ["!string.contains(X, A)"],
      ...UNLESS_THERE,
    },
  ),
  startsWith: text("starts with", "LEFT(X, LEN(A)) = A", "string.startsWith(X, A)", { guard: "X" }),
  endsWith: text("ends with", "RIGHT(X, LEN(A)) = A", "string.endsWith(X, A)", { guard: "X" }),
  yes: offeredFor(["boolean"])("is yes", "X = TRUE", "X == true", { also: ["X"] }),
  no: offeredFor(["boolean"])("is no", "X = FALSE", "X == false", { also: ["!X"] }),
  on: date("is on", "X = A", "date.day(X) == A"),
  notOn: date("is not on", "X <> A", "date.day(X) != A", UNLESS_THERE),
  before: date("is before", "X < A", "date.day(X) < A", { guard: "X" }),
  onOrBefore: date("is on or before", "X <= A", "date.day(X) <= A", { guard: "X" }),
  after: date("is after", "X > A", "date.day(X) > A", { guard: "A" }),
  onOrAfter: date("is on or after", "X >= A", "date.day(X) >= A", { guard: "A" }),
  during: date("is between", "AND(X >= A, X <= B)", "date.day(X) >= A && date.day(X) <= B", {
    guard: "A",
  }),
  within: days("is within … days of", "ABS(DAYS(X, B)) <= A"),
  withinAfter: days("is within … days after", "AND(DAYS(X, B) >= 0, DAYS(X, B) <= A)"),
  withinBefore: days("is within … days before", "AND(DAYS(X, B) <= 0, DAYS(B, X) <= A)"),
  hours: time("is from … until", "AND(X >= A, X < B)", undefined, NO_FACTS),
  earlier: time("is before", "X < A"),
  later: time("is at or after", "X >= A"),
  anyItem: items("has any item", "OR(X)"),
  allItems: items("has only items", "AND(X)"),
  noItem: items("has no item", "NOT(OR(X))", undefined, UNLESS_THERE),
  someItems: items("has at least … items", "SUM(--X) >= A"),
  includes: list("contains", "ISNUMBER(XMATCH(A, X))", "include(X, A)"),
  excludes: list("does not contain", "NOT(ISNUMBER(XMATCH(A, X)))", "!include(X, A)"),
  countAtLeast: count("has at least … items", "IFERROR(ROWS(X), 0) >= A", "count(X) >= A"),
  countAtMost: count("has at most … items", "IFERROR(ROWS(X), 0) <= A", "count(X) <= A", {
    guard: "X",
  }),
  emptyList: count("is empty", "IFERROR(ROWS(X), 0) = 0"),
  filledList: count("is not empty", "IFERROR(ROWS(X), 0) > 0"),
  empty: blank("is empty", 'X = ""', "is_empty(X)"),
  notEmpty: blank("is not empty", 'X <> ""', "!is_empty(X)"),
  missing: anything("is missing", "ISBLANK(X)", "X == nil"),
  present: anything("is not missing", "NOT(ISBLANK(X))", "X != nil"),
} as const satisfies Record<string, OperatorForm>;

export type Operator = keyof typeof OPERATORS;

export const OPERATOR_NAMES = Object.keys(OPERATORS) as Operator[];
export const AVIATOR_OPERATORS = OPERATOR_NAMES.filter((name) => OPERATORS[name].pattern);

/** A formula would ask these of each item, so a list has its own in their place. */
export const FOR_LISTS: Partial<Record<Operator, Operator>> = {
  empty: "emptyList",
  notEmpty: "filledList",
  missing: "emptyList",
  present: "filledList",
};

/** For a fact of unknown type: those of every type of fact. */
export function operatorsFor(kind: Kind | undefined, language: Language): Operator[] {
  const kinds: readonly Kind[] = kind ? [kind] : EVERY_TYPE;
  const known = language === "aviator" ? AVIATOR_OPERATORS : OPERATOR_NAMES;
  return known
    .filter((name) => OPERATORS[name].types.some((type) => kinds.includes(type)))
    .filter((name) => language === "aviator" || kind !== "list" || !FOR_LISTS[name]);
}

/** How many values an operator takes. */
export function arityOf(operator: Operator): number | "many" {
  const { formula } = OPERATORS[operator];
  return formula.includes("ALL") ? "many" : new Set(formula.match(/\b[AB]\b/g)).size;
}
