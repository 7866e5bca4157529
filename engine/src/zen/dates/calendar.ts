import type { Value } from "../../expression/runtime/value";
import { addUnits } from "../../expression/time/calendar";
import { DAY, daysInMonth, HOUR, MINUTE } from "../../expression/time/zone";
import { multiply } from "../values/arithmetic";
import { isNum, wholeOf } from "../values/numbers";
import { Moment } from "./moment";
import { LAST_DATE } from "./read";

const SPELLINGS = {
  second: /^(seconds?|secs?|s)$/,
  minute: /^(minutes?|mins?|m)$/,
  hour: /^(hours?|hrs?|h)$/,
  day: /^(days?|d)$/,
  week: /^(weeks?|w)$/,
  month: /^(months?|mo|M)$/,
  quarter: /^(quarters?|qtr|q)$/,
  year: /^(years?|y)$/,
};
export type Unit = keyof typeof SPELLINGS;

const LENGTHS: Partial<Record<Unit, number>> = {
  second: 1000,
  minute: MINUTE,
  hour: HOUR,
  day: DAY,
  week: 7 * DAY,
};
const MONTHS: Partial<Record<Unit, number>> = { month: 1, quarter: 3, year: 12 };

export function unitNamed(name: Value | undefined): Unit | undefined {
  if (typeof name !== "string") return undefined;
  return (Object.keys(SPELLINGS) as Unit[]).find((unit) => SPELLINGS[unit].test(name));
}

export interface Period {
  seconds: number;
  months: number;
  years: number;
}

/** From `"1y 2d"`, or from a number and a unit. */
export function periodOf(amount: Value, unitName: Value | undefined): Period | undefined {
  const period = { seconds: 0, months: 0, years: 0 };
  const count = (size: Value, name: Value | undefined): boolean => {
    const unit = unitNamed(name);
    if (!unit || !isNum(size)) return false;
    const length = LENGTHS[unit];
    if (length) period.seconds += wholeOf(multiply(size, length / 1000) ?? Infinity);
    else if (unit === "year") period.years = wholeOf(size);
    else period.months = wholeOf(size) * MONTHS[unit]!;
    return true;
  };
  if (typeof amount !== "string") return count(amount, unitName) ? period : undefined;
  const parts = [...amount.matchAll(/\s*(\d[\d\s]*)([a-zA-Z]+)\s*/gy)];
  const isWhole = parts.length > 0 && parts.map(([text]) => text).join("") === amount;
  const isRead = parts.every(([, digits = "", name]) => count(+digits.replace(/\s/g, ""), name));
  return isWhole && isRead ? period : undefined;
}

function plusMonths(moment: Moment, months: number): Moment {
  return months && moment.isValid ? moment.atWall(addUnits(moment.wall, months, "month")) : moment;
}

/** Days are 24 hours long, and 29 February has no next year. */
export function moved(moment: Moment, { seconds, months, years }: Period, sign: number): Moment {
  const second = moment.second + sign * seconds * 1000;
  const shifted = new Moment(
    Math.abs(second) < LAST_DATE ? second : NaN,
    moment.nanos,
    moment.zone,
  );
  const later = plusMonths(shifted, sign * months);
  return later.with({ year: later.part("year") + sign * years });
}

/** The first or the last instant of the unit. */
export function edgeOf(moment: Moment, unit: Unit, isEnd: boolean): Moment {
  if (!moment.isValid) return moment;
  const exact = new Moment(moment.second, isEnd ? 999_999_999 : 0, moment.zone);
  const [hour, minute, second] = isEnd ? [23, 59, 59] : [0, 0, 0];
  if (unit === "second") return exact;
  if (unit === "minute") return exact.with({ second });
  if (unit === "hour") return exact.with({ minute, second });
  const time = { hour, minute, second };
  if (unit === "day") return exact.with(time);
  if (unit === "week") {
    // ZEN ends a week as many days ahead as have passed since Sunday.
    const days = isEnd ? moment.part("weekday") % 7 : 1 - moment.part("weekday");
    return exact.atWall(exact.wall + days * DAY).with(time);
  }
  const size = MONTHS[unit]!;
  const first = moment.part("month") - ((moment.part("month") - 1) % size);
  const month = isEnd ? first + size - 1 : first;
  return exact.with({ month, day: isEnd ? daysInMonth(moment.part("year"), month) : 1, ...time });
}

function monthsBetween(a: Moment, b: Moment): number {
  if (a.part("day") < b.part("day")) return -monthsBetween(b, a);
  const whole = (b.part("year") - a.part("year")) * 12 + b.part("month") - a.part("month");
  const after = (months: number): number => {
    const moment = plusMonths(a, months);
    return (moment.isValid ? moment : a).instant;
  };
  const rest = b.instant - after(whole);
  const month = Math.abs(after(whole + (rest < 0 ? -1 : 1)) - after(whole));
  return -(whole + (month ? rest / month : 0));
}

/** Whole units from `b` to `a`; milliseconds without a unit. */
export function difference(a: Moment, b: Moment, unit: Unit | undefined): number {
  const elapsed = a.instant - b.instant;
  if (!unit) return elapsed;
  const length = LENGTHS[unit];
  if (!length) return Math.trunc(monthsBetween(a, b) / MONTHS[unit]!) + 0;
  return Math.trunc((length < DAY ? elapsed : elapsed + a.offset - b.offset) / length) + 0;
}
