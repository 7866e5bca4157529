import { Failure } from "../../expression/runtime/failure";
import { run, spend } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import { offsetAt, parseOffset } from "../../expression/time/zone";
import { failUnsupported } from "../values/kinds";
import { isNum, wholeOf } from "../values/numbers";
import { earliestAt, Moment, wallOf } from "./moment";

const STAMP = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d):(\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)$/i;
const LOCAL =
  /^\s*([+-]\d+|\d{1,4})-\s*(\d\d?)-\s*(\d\d?)(?:\s*(\d\d?):\s*(\d\d?)(?::\s*(\d\d?))?)?$/;
const ZONE = /^(?:[A-Z][A-Za-z\d]+|[A-Z][A-Za-z]+(?:\/[A-Z][\w+-]*)+)$/;
const STEPS_PER_ZONE = 200;
/** About the year 200,000, past which neither ZEN nor JavaScript has a date for long. */
export const LAST_DATE = 6e15;

export interface Written {
  /** NaN if there is no such day or time. */
  wall: number;
  nanos: number;
  /** Only a full timestamp has one. */
  offset: number | undefined;
  has: "day" | "minutes" | "seconds";
}

export function readDate(text: string): Written | undefined {
  const match = STAMP.exec(text) ?? LOCAL.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second, fraction = "", zone] = match;
  if (second === "60") failUnsupported("read a leap second");
  const wall = wallOf({
    year: Number(year),
    month: Number(month),
    day: Number(day),
    hour: Number(hour ?? 0),
    minute: Number(minute ?? 0),
    second: Number(second ?? 0),
  });
  const offset = zone === undefined ? undefined : (parseOffset(zone.toUpperCase()) ?? NaN);
  const nanos = Number(fraction.slice(0, 9).padEnd(9, "0"));
  const has = second ? "seconds" : minute ? "minutes" : "day";
  return { wall: Number.isNaN(offset) ? NaN : wall, nanos, offset, has };
}

export function isZone(name: Value): name is string {
  if (typeof name !== "string" || !ZONE.test(name)) return false;
  spend(STEPS_PER_ZONE);
  try {
    offsetAt(0, name);
    return true;
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

export function now(zone = run.options.timeZone ?? "UTC"): Moment {
  return Moment.at(Math.trunc((run.options.now ?? Date.now)()), zone);
}

/** As in ZEN, a timestamp's own offset is passed over: its clock is read in the zone. */
export function toMoment(value: Value, zone = run.options.timeZone ?? "UTC"): Moment {
  if (value instanceof Moment) return value;
  if (value instanceof Date) return Moment.at(value.getTime(), zone);
  if (isNum(value) && Math.abs(wholeOf(value)) < LAST_DATE) return Moment.at(wholeOf(value), zone);
  const written = typeof value === "string" ? readDate(value) : undefined;
  if (written) return new Moment(earliestAt(written.wall, zone), written.nanos, zone);
  return isZone(value) ? now(value) : new Moment(NaN, 0, zone);
}
