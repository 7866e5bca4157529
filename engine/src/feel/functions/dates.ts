import { toNumber } from "../../expression/runtime/numbers/kinds";
import type { Value } from "../../expression/runtime/value";
import { civilDay, dayNumber } from "../../expression/time/civil";
import { daysInMonth } from "../../expression/time/zone";
import { equal } from "../values/compare";
import { Duration, MONTHS, SECOND } from "../values/duration";
import { kindOf, type Exact } from "../values/kinds";
import { clockNow, DATE_TIME, isZoneName, Moment } from "../values/moment";
import { joinDateAndTime, MOST_OFFSET, parseDate } from "../values/temporal-text";
import { parseDateTime, parseTime } from "../values/temporal-text";
import type { Library } from "./library";

const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";
const MONTH_NAMES =
  "January February March April May June July August September October November December";

function time(hour: Exact, minute: Exact, second: Exact, offset?: Duration | null): Value {
  const [h = 0, m = 0, s = 0] = [hour, minute, second].map(toNumber);
  const zone = offset ? Number(offset.amount / SECOND) : undefined;
  const isReal = Number.isInteger(h) && Number.isInteger(m) && h < 24 && m < 60 && s < 60;
  if (!isReal || Math.min(h, m, s) < 0 || Math.abs(zone ?? 0) > MOST_OFFSET) return null;
  return new Moment("time", BigInt((h * 60 + m) * 6e10 + Math.round(s * 1e9)), zone);
}

/** Whole months, by the dates alone. */
function monthsBetween(from: Moment, to: Moment): Duration {
  const [a, b] = [civilDay(from.days), civilDay(to.days)];
  const months = (b.year - a.year) * 12 + b.month - a.month;
  const isShort = months * (b.day - a.day) < 0;
  return new Duration(MONTHS, BigInt(isShort ? months - Math.sign(months) : months));
}

function dayOfYear(days: number): number {
  return days - dayNumber(civilDay(days).year, 1, 0);
}

/** A week belongs to the year of its Thursday. */
function weekOfYear({ days, weekday }: Moment): number {
  return Math.ceil(dayOfYear(days - weekday + 4) / 7);
}

function lastDayOfMonth({ days }: Moment): Value {
  const { year, month } = civilDay(days);
  return Moment.date(year, month, daysInMonth(year, month));
}

/** Stricter than `=`: two values of one instant differ if their zones do. */
function is(a: Value, b: Value): boolean {
  if (kindOf(a) !== kindOf(b)) return false;
  if (a instanceof Moment && b instanceof Moment) return a.wall === b.wall && a.zone === b.zone;
  return equal(a, b) === true;
}

/** These read the clock, so no call of them is worked out ahead. */
export const VOLATILE = ["now", "today"];

export const DATES: Library = {
  "date(from: string)": parseDate,
  "date(from: date|date and time)": (from: Moment) => from.date,
  "date(year: number, month: number, day: number)": (year: Exact, month: Exact, day: Exact) =>
    Moment.date(toNumber(year), toNumber(month), toNumber(day)),
  "time(from: string)": parseTime,
  "time(from: time|date|date and time)": (from: Moment) => from.time,
  "time(hour: number, minute: number, second: number, offset?: days and time duration|null)": time,
  "date and time(from: string)": parseDateTime,
  "date and time(from: date|date and time)": (from: Moment) =>
    new Moment(DATE_TIME, from.wall, from.zone),
  "date and time(date: date|date and time, time: time)": joinDateAndTime,
  "duration(from: string)": (from: string) => Duration.parse(from),
  "duration(from: days and time duration|years and months duration)": (from: Duration) => from,
  "years and months duration(from: date|date and time, to: date|date and time)": monthsBetween,
  "day of year(date: date|date and time)": ({ days }: Moment) => dayOfYear(days),
  "day of week(date: date|date and time)": ({ weekday }: Moment) =>
    WEEKDAYS.split(" ")[weekday - 1],
  "month of year(date: date|date and time)": ({ days }: Moment) =>
    MONTH_NAMES.split(" ")[civilDay(days).month - 1],
  "week of year(date: date|date and time)": weekOfYear,
  "now()": () => Moment.atMilliseconds(clockNow()),
  "today()": () => Moment.atMilliseconds(clockNow()).date,
  "is(value1: Any, value2: Any)": is,
  // Camunda's.
  "date and time(date: date and time, timezone: string)": (from: Moment, zone: string) =>
    from.zone !== undefined && isZoneName(zone) ? Moment.at(from.instant(), zone) : null,
  "last day of month(date: date|date and time)": lastDayOfMonth,
};
