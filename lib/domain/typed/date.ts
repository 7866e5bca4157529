import { parseIsoDate } from "@engine/expression/time/iso";
import type { Day } from "../rules/conditions/condition";
import { plainDigits, type Reading } from "./reading";

export const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const NAMED_DAYS = new Map([
  ["yesterday", -1],
  ["today", 0],
  ["tomorrow", 1],
]);
const NOT_A_DATE = "This is not a date. Type one such as 31 Jan 2026, today or 30 days ago.";

export function isCalendarDay(text: string): boolean {
  return text.length === 10 && parseIsoDate(text) !== undefined;
}

function daysFromToday(text: string): number | undefined {
  const [, future, count, unit, past] = /^(in )?(\d{1,5}) (day|week)s?( ago)?$/.exec(text) ?? [];
  if (!future === !past) return NAMED_DAYS.get(text);
  const days = Number(count) * (unit === "week" ? 7 : 1);
  return past ? 0 - days : days;
}

/** Each way to take the text as year, month and day, with the day first before the month first. */
function orders(text: string): (string | number | undefined)[][] {
  const parts = text
    .replace(/(?<=\d)(st|nd|rd|th)\b/, "")
    .split(/[-\s,./年月日]+/)
    .filter(Boolean);
  if (parts.length !== 3) return [];
  const word = parts.find((part) => /^[a-z]{3,9}$/.test(part));
  if (word) {
    const month = MONTHS.indexOf(word.slice(0, 3)) + 1;
    const [first, last] = parts.filter((part) => part !== word);
    return [first?.length === 4 ? [first, month, last] : [last, month, first]];
  }
  const [a, b, c] = parts;
  if (a?.length === 4) return [parts];
  return [
    [c, b, a],
    [c, a, b],
  ];
}

/** The days that a date may mean, as ISO text, whether or not they exist. */
export function daysMeant(date: string): string[] {
  return orders(date.toLowerCase()).map(([year, ...rest]) => {
    // Excel's own rule for years of two digits.
    const century = /^\d\d$/.test(String(year)) ? (Number(year) < 30 ? "20" : "19") : "";
    return [century + String(year), ...rest.map((part) => String(part).padStart(2, "0"))].join("-");
  });
}

/** Reads `2026-01-31`, `31 Jan 2026`, `1/31/2026`, `today` and `30 days ago`. `03/04/2026` asks. */
export function readDate(typed: string): Reading<Day> {
  const text = plainDigits(typed).toLowerCase().replace(/\s+/g, " ");
  const relative = daysFromToday(text);
  if (relative !== undefined) return { value: { daysFromToday: relative } };
  const choices = [...new Set(daysMeant(text).filter(isCalendarDay))].map((day) => ({ day }));
  if (choices.length === 0) return { error: NOT_A_DATE };
  return choices.length === 1 ? { value: choices[0] } : { choices };
}

/** The first and the last day of `Apr-26`, `April 2026`, `04/2026` or `2026年4月`. */
export function daysOfMonth(text: string): [first: string, last: string] | undefined {
  const named =
    /^([a-z]{3})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\.?(?:[-'’](\d\d)|[-/ ](\d{4}))$/i.exec(
      text,
    );
  const numbered = /^(\d\d?)\/(\d{4})$/.exec(text) ?? /^(\d{4})年(\d\d?)月$/.exec(text);
  const [month, year] = named
    ? [MONTHS.indexOf(named[1]!.toLowerCase()) + 1, named[2] ?? named[3]]
    : (numbered?.slice(1).toSorted((a, b) => a.length - b.length) ?? []);
  const [first] = year ? daysMeant(`1.${month}.${year}`) : [];
  if (!first || !isCalendarDay(first)) return undefined;
  const last = ["31", "30", "29", "28"].map((day) => first.slice(0, 8) + day).find(isCalendarDay);
  return [first, last!];
}
