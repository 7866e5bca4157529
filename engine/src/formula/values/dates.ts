import { toNumber } from "../../expression/runtime/numbers/kinds";
import { run, spend } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import { parseIsoDate } from "../../expression/time/iso";
import {
  DAY,
  HOUR,
  instantOfWallClock,
  MINUTE,
  offsetAt,
  wallDay,
} from "../../expression/time/zone";
import { demand } from "./errors";
import { over, times, type Exact } from "./numbers";

/** A date is ISO text wherever it goes. This is what such a text says. */
export interface Moment {
  /** What the clock on the wall shows, as the milliseconds of that time in UTC. */
  wall: number;
  /** Only for a text with `Z` or an offset, whose wall is then that of the app's zone. */
  instant?: number;
}

/** A sheet counts days from here. */
const DAY_ZERO = wallDay(1899, 12, 30);
export const FIRST_DAY = wallDay(1, 1, 1);
export const END_OF_DAYS = wallDay(10_000, 1, 1);
export const HAS_OFFSET = /:\d\d.*(Z|[+-]\d\d(:?\d\d)?)$/;
const TIME = /^(\d{1,4}):([0-5]?\d)(?::([0-5]?\d(?:\.\d{1,3})?))?(?: ?([ap])m)?$/i;
const STEPS_PER_ZONE = 20;

/** The zone of TODAY and NOW, and the one in which a fact with an offset is read. */
export function appZone(): string | undefined {
  return run.options.timeZone;
}

export function wallIn(instant: number, zone: string | undefined): number {
  if (zone) spend(STEPS_PER_ZONE);
  return instant + offsetAt(instant, zone);
}

export function momentAt(instant: number): Moment {
  return { wall: wallIn(instant, appZone()), instant };
}

/** Undefined for what is no date. */
export function momentOf(value: Value): Moment | undefined {
  if (typeof value !== "string") {
    return value instanceof Date && !Number.isNaN(+value) ? momentAt(+value) : undefined;
  }
  if (value[4] !== "-" || value[7] !== "-") return undefined;
  const time = parseIsoDate(value);
  if (time === undefined) return undefined;
  return value.length > 10 && HAS_OFFSET.test(value) ? momentAt(time) : { wall: time };
}

export function timeOfDay(wall: number): number {
  return ((wall % DAY) + DAY) % DAY;
}

export function startOfDay(wall: number): number {
  return wall - timeOfDay(wall);
}

/** The number that a sheet keeps for a date. */
export function serialOf(wall: number): Exact {
  return over(wall - DAY_ZERO, DAY);
}

export function checkedWall(wall: number): number {
  demand(wall >= FIRST_DAY && wall < END_OF_DAYS, "The date is outside the years 1 to 9999");
  return wall;
}

export function wallOfSerial(serial: Exact): number {
  return checkedWall(DAY_ZERO + Math.round(toNumber(times(serial, DAY))));
}

function clockText(wall: number): string {
  return new Date(checkedWall(wall)).toISOString().replace(/(\.000)?Z$/, "");
}

/** A day, with its time unless that is midnight. */
export function dateText(wall: number): string {
  return timeOfDay(wall) === 0 ? clockText(wall).slice(0, 10) : clockText(wall);
}

/** With the offset of the app's zone, so that whoever reads it gets the same instant. */
export function instantText(instant: number): string {
  const offset = wallIn(instant, appZone()) - instant;
  if (offset === 0 || offset % MINUTE !== 0) return `${clockText(instant)}Z`;
  const size = clockText(Math.abs(offset)).slice(11, 16);
  return `${clockText(instant + offset)}${offset < 0 ? "-" : "+"}${size}`;
}

/** Whole days follow the calendar, and the rest is time that passes. */
export function daysLater({ wall, instant }: Moment, days: Exact): string {
  const span = Math.round(toNumber(times(days, DAY)));
  const later = checkedWall(wall + span);
  if (instant === undefined) return dateText(later);
  const rest = span % DAY;
  const day = span === rest ? instant : instantOfWallClock(later - rest, appZone());
  return instantText(day + rest);
}

/** Between two instants it is the time that passed, whatever the clocks did. */
export function millisecondsBetween(from: Moment, to: Moment): number {
  if (from.instant === undefined || to.instant === undefined) return to.wall - from.wall;
  return to.instant - from.instant;
}

/** `14:30` or `2:30 pm`, as a part of a day. */
export function parseTime(text: string): Exact | undefined {
  const match = text.length < 20 ? TIME.exec(text.trim()) : null;
  if (!match) return undefined;
  const [hours = 0, minutes = 0, seconds = 0] = match.slice(1, 4).map((part) => Number(part ?? 0));
  const half = match[4]?.toLowerCase();
  if (half && hours > 12) return undefined;
  const hour = half ? (hours % 12) + (half === "p" ? 12 : 0) : hours;
  return over(hour * HOUR + minutes * MINUTE + Math.round(seconds * 1000), DAY);
}
