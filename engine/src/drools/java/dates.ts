import { parseIsoDate } from "../../expression/time/iso";
import { describe, failure, type Value } from "./value";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const DROOLS_DAY = /^(\d\d?)-([a-z]{3})-(\d{4})/i;

/** Epoch milliseconds of an ISO date or of `27-Oct-2009`. Without an offset, the time is UTC. */
export function instantOf(text: string): number | undefined {
  const first = text.charCodeAt(0);
  if (text.length < 10 || text.length > 40 || !(first >= 48 && first <= 57)) return undefined;
  return parseIsoDate(toIso(text));
}

function toIso(text: string): string {
  return text.replace(DROOLS_DAY, (_whole, day: string, name: string, year: string) => {
    const month = String(MONTHS.indexOf(name.toLowerCase()) + 1);
    return `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  });
}

export function asInstant(value: Value): number {
  const instant = typeof value === "string" ? instantOf(value) : undefined;
  if (instant !== undefined) return instant;
  throw failure(`Expected a date such as "2009-10-27", but found ${describe(value)}.`);
}

export function isoText(instant: number): string {
  const date = new Date(instant);
  const year = date.getUTCFullYear();
  if (year >= 0 && year <= 9999) return date.toISOString();
  throw failure("The date lies outside the years 0 to 9999.");
}

/** The calendar day that is written in a date, whatever its offset, at midnight UTC. */
export function dayOf(text: string): Date {
  asInstant(text);
  return new Date(`${toIso(text).slice(0, 10)}T00:00Z`);
}

/** Moves the day and keeps the time. A short month ends early, as in `java.time`. */
export function shiftDate(text: string, months: number, days: number): string {
  const date = dayOf(text);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  date.setUTCDate(Math.min(day, date.getUTCDate()) + days);
  return isoText(date.getTime()).slice(0, 10) + toIso(text).slice(10);
}

/** Whole months from one day to another. */
export function monthsBetween(from: string, to: string): number {
  const [start, end] = [from, to].map(dayOf).map((date) => {
    return (date.getUTCFullYear() * 12 + date.getUTCMonth()) * 32 + date.getUTCDate();
  }) as [number, number];
  return Math.trunc((end - start) / 32);
}
