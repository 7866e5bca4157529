import { fail } from "../runtime/failure";
import { dayNumber } from "./civil";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const OFFSET = /^(?:UTC|GMT|Z)?(?:([+-])(\d\d?)(?::?(\d\d))?(?::(\d\d))?)?$/;
export const LAST_INSTANT = 8.64e15;
const MOST_ZONES = 1000;
const MOST_DAYS = 20_000;

/** A zone's offset at an instant. */
type Offsets = (instant: number) => number;

const zones = new Map<string, Offsets>();
/** Making one is slow. Only real zones get in, under one spelling, so it stays small. */
const named = new Map<string, Offsets>();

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
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    const hint = "Use a name such as Europe/Berlin, or an offset such as +02:00.";
    fail(`There is no time zone “${timeZone.slice(0, 60)}”`, {
      as: "IllegalArgumentException",
      hint,
    });
  }
}

/** Asking Intl is slow, so a day's offset is kept. NaN marks a day on which the clocks change. */
function cachedOffsets(formatter: Intl.DateTimeFormat): Offsets {
  const days = new Map<number, number>();
  const ask: Offsets = (instant) => {
    const text = formatter.format(instant);
    return parseOffset(text.slice(text.indexOf("GMT")).replace("−", "-")) ?? 0;
  };
  const learn = (day: number): number => {
    if (!(Math.abs(day * DAY) < LAST_INSTANT - DAY)) return NaN;
    const first = ask(day * DAY);
    const offset = first === ask((day + 1) * DAY) ? first : NaN;
    if (days.size >= MOST_DAYS) days.clear();
    days.set(day, offset);
    return offset;
  };
  return (instant) => {
    const day = Math.floor(instant / DAY);
    const offset = days.get(day) ?? learn(day);
    return Number.isNaN(offset) ? ask(instant) : offset;
  };
}

export function offsetsOf(zone: string): Offsets {
  const fixed = parseOffset(zone);
  const key = zone.toLowerCase();
  const offsets =
    fixed === undefined ? (named.get(key) ?? cachedOffsets(formatterFor(zone))) : () => fixed;
  if (fixed === undefined) named.set(key, offsets);
  if (zones.size >= MOST_ZONES) zones.clear();
  zones.set(zone, offsets);
  return offsets;
}

export function offsetAt(instant: number, zone = "UTC"): number {
  return zone === "UTC" ? 0 : (zones.get(zone) ?? offsetsOf(zone))(instant);
}

/** What a clock on the wall shows in the zone, as if it were an instant in UTC. */
export function wallTime(instant: number, zone?: string): number {
  return inRange(instant + offsetAt(instant, zone));
}

function inRange(time: number): number {
  return Math.abs(time) <= LAST_INSTANT ? time : NaN;
}

/** A Date whose UTC fields are what a clock on the wall shows in the zone. */
export function wallClock(instant: number, zone?: string): Date {
  return new Date(wallTime(instant, zone));
}

/** A time that happens twice is the earlier one. A time that is skipped moves forward. */
export function instantOfWallClock(wall: number, zone?: string): number {
  if (zone === undefined) return wall;
  const before = offsetAt(wall - DAY, zone);
  const after = offsetAt(wall + DAY, zone);
  if (before === after || offsetAt(wall - before, zone) === before) return wall - before;
  return offsetAt(wall - after, zone) === after ? wall - after : wall - before;
}

/** Midnight of a day, on the wall clock. Months count from 1, and fields roll over. */
export function wallDay(year: number, month: number, day: number): number {
  return inRange(dayNumber(Math.trunc(year), Math.trunc(month - 1) + 1, Math.trunc(day)) * DAY);
}

export function daysInMonth(year: number, month: number): number {
  return dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);
}
