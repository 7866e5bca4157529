import type { FactType } from "../facts/fact";

/** What a row compares. It decides the operators on offer, and how their values are typed. */
export type Kind = FactType | "weekday" | "month" | "time" | "items";

/** Something that the builder works out from a date or a list. */
export interface PartForm {
  /** In the menu. */
  label: string;
  /** In a sentence, before the fact. */
  words: string;
  of: "date" | "list";
  gives: Kind;
  /** For a date, F. For a list, F is the values of its items. */
  formula: string;
  /** Another fact that it is compared with is a date too, and gives the same part. */
  isShared?: true;
}

function calendar(name: string, gives: Kind, formula: string): PartForm {
  return { label: `its ${name}`, words: `${name} of`, of: "date", gives, formula, isShared: true };
}

function elapsed(label: string, words: string, formula: string): PartForm {
  return { label, words, of: "date", gives: "number", formula };
}

function figure(name: string, formula: string): PartForm {
  return { label: `the ${name} of…`, words: name, of: "list", gives: "number", formula };
}

/** In the order of the menu. */
export const PARTS = {
  weekday: calendar("weekday", "weekday", "WEEKDAY(F, 2)"),
  month: calendar("month", "month", "MONTH(F)"),
  dayOfMonth: calendar("day of the month", "number", "DAY(F)"),
  year: calendar("year", "number", "YEAR(F)"),
  time: calendar("time of day", "time", "TIMEVALUE(F)"),
  age: elapsed("age in years", "age from", 'DATEDIF(F, TODAY(), "Y")'),
  daysSince: elapsed("days since then", "days since", "DAYS(TODAY(), F)"),
  items: { label: "its items", words: "", of: "list", gives: "items", formula: "F" },
  count: { ...figure("number of", "SUM(--F)"), label: "the number of items" },
  sum: figure("sum", "SUM(F)"),
  average: figure("average", "AVERAGE(F)"),
  lowest: figure("lowest", "MIN(F)"),
  highest: figure("highest", "MAX(F)"),
} as const satisfies Record<string, PartForm>;

export type Part = keyof typeof PARTS;

export const PART_NAMES = Object.keys(PARTS) as Part[];

export function formOfPart(part: Part | undefined): PartForm | undefined {
  return part && PARTS[part];
}

export function takesField(part: Part | undefined): boolean {
  return formOfPart(part)?.of === "list" && part !== "items" && part !== "count";
}

const names = (unit: Intl.DateTimeFormatOptions, dates: number[]): string[] =>
  dates.map((date) => new Date(date).toLocaleString("en", { ...unit, timeZone: "UTC" }));

/** The name of each number from 1. The year 2024 began on a Monday. */
export const NAMED: Partial<Record<Kind, string[]>> = {
  weekday: names(
    { weekday: "long" },
    Array.from({ length: 7 }, (_, at) => Date.UTC(2024, 0, at + 1)),
  ),
  month: names(
    { month: "long" },
    Array.from({ length: 12 }, (_, at) => Date.UTC(2024, at)),
  ),
};
