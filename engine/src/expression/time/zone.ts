import { fail } from "../runtime/failure";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const OFFSET = /^(?:UTC|GMT|Z)?(?:([+-])(\d\d?)(?::?(\d\d))?(?::(\d\d))?)?$/;
/** Making one is slow. Only real zones get in, under one spelling, so it stays small. */
const formatters = new Map<string, Intl.DateTimeFormat>();

/** Milliseconds ahead of UTC for `Z`, `+02:00`, `GMT-5` and the like. */
export function parseOffset(text: string): number | undefined {
  const match = text ? OFFSET.exec(text) : null;
  if (!match) return undefined;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  if (Number(hours) > 23 || Number(minutes) > 59) return undefined;
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * 1000;
  return sign === "-" ? -size : size;
}

function formatterFor(timeZone: string): Intl.DateTimeFormat {
  const key = timeZone.toLowerCase();
  try {
    const formatter =
      formatters.get(key) ??
      new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    formatters.set(key, formatter);
    return formatter;
  } catch {
    const hint = "Use a name such as Europe/Berlin, or an offset such as +02:00.";
    fail(`There is no time zone “${timeZone.slice(0, 60)}”`, {
      as: "IllegalArgumentException",
      hint,
    });
  }
}

export function offsetAt(instant: number, zone = "UTC"): number {
  if (zone === "UTC") return 0;
  const fixed = parseOffset(zone);
  if (fixed !== undefined) return fixed;
  const text = formatterFor(zone).format(instant);
  return parseOffset(text.slice(text.indexOf("GMT")).replace("−", "-")) ?? 0;
}

/** A Date whose UTC fields are what a clock on the wall shows in the zone. */
export function wallClock(instant: number, zone?: string): Date {
  return new Date(instant + offsetAt(instant, zone));
}

/** A time that happens twice is the earlier one. A time that is skipped moves forward. */
export function instantOfWallClock(wall: number, zone?: string): number {
  const before = offsetAt(wall - DAY, zone);
  const after = offsetAt(wall + DAY, zone);
  if (before === after || offsetAt(wall - before, zone) === before) return wall - before;
  return offsetAt(wall - after, zone) === after ? wall - after : wall - before;
}

/** Midnight of a day, on the wall clock. Months count from 1, and fields roll over. */
export function wallDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

export function daysInMonth(year: number, month: number): number {
  return new Date(wallDay(year, month + 1, 0)).getUTCDate();
}
