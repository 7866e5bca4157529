import type { Value } from "../../expression/runtime/value";
import { DAY, Duration, nanosOfFraction, SECOND } from "./duration";
import { DATE_TIME, isZoneName, Moment, type Zone } from "./moment";

export const MOST_OFFSET = 18 * 3600;
const LONGEST = 100;

const DATE = /^(-?(?:\d{4}|[1-9]\d{4,8}))-(\d\d)-(\d\d)$/;
const TIME =
  /^([01]\d|2[0-4]):([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?([Zz]|[+-]\d\d:[0-5]\d(?::[0-5]\d)?|@[A-Za-z][\w/+-]*)?$/;

/** Null if there is no such zone. */
function zoneIn(text: string | undefined): Zone | null {
  if (text === undefined) return undefined;
  if (text.startsWith("@")) return isZoneName(text.slice(1)) ? text.slice(1) : null;
  const [hours = 0, minutes = 0, seconds = 0] = text.slice(1).split(":").map(Number);
  const size = hours * 3600 + minutes * 60 + seconds;
  if (size > MOST_OFFSET) return null;
  return text.startsWith("-") ? 0 - size : size;
}

export function parseDate(text: string): Moment | null {
  const [, year, month, day] = DATE.exec(text) ?? [];
  return year ? Moment.date(Number(year), Number(month), Number(day)) : null;
}

/** `24:00:00` is a whole day after midnight. */
function sinceMidnight(text: string): Moment | null {
  const [, hour, minute, second = 0, fraction, written] = TIME.exec(text) ?? [];
  const zone = zoneIn(written);
  if (hour === undefined || zone === null) return null;
  const seconds = Number(hour) * 3600 + Number(minute) * 60 + Number(second);
  const wall = BigInt(seconds) * SECOND + BigInt(nanosOfFraction(fraction));
  return wall > DAY ? null : new Moment("time", wall, zone);
}

export function parseTime(text: string): Moment | null {
  return sinceMidnight(text)?.time ?? null;
}

export function joinDateAndTime(date: Moment, time: Moment): Moment {
  return new Moment(DATE_TIME, date.date.wall + time.wall, time.zone);
}

/** A bare date is its midnight. */
export function parseDateTime(text: string): Moment | null {
  const at = text.indexOf("T");
  const date = parseDate(at < 0 ? text : text.slice(0, at));
  const time = at < 0 ? new Moment("time", 0n) : sinceMidnight(text.slice(at + 1));
  return date && time && joinDateAndTime(date, time);
}

/** What `@"…"` stands for. */
export function parseTemporal(text: string): Moment | Duration | null {
  if (text.length > LONGEST) return null;
  return parseDate(text) ?? parseDateTime(text) ?? parseTime(text) ?? Duration.parse(text);
}

export function isTemporal(value: Value): value is Moment | Duration {
  return value instanceof Moment || value instanceof Duration;
}

/** JSON has no dates, so ISO text that meets a date, a time or a duration counts as one. */
export function beside(value: Value, other: Value): Value {
  return typeof value === "string" && isTemporal(other) ? (parseTemporal(value) ?? value) : value;
}
