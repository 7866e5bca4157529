import { run } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import { addUnits, PARTS, weekdayOf } from "../../expression/time/calendar";
import { civilDay } from "../../expression/time/civil";
import { DAY, HOUR, MINUTE, wallDay } from "../../expression/time/zone";
import { asMoment } from "../values/coerce";
import {
  dateText,
  instantText,
  momentAt,
  momentOf,
  startOfDay,
  timeOfDay,
  wallIn,
  type Moment,
} from "../values/dates";
import { demand, raise } from "../values/errors";
import { over } from "../values/numbers";
import { dateFunction, numberFunction, type FormulaFunction } from "./define";
import { DATE, MOMENT, TEXT, VALUE, WHOLE } from "./parameters";

const WEEK = 7 * DAY;
const VOLATILE = { isVolatile: true };

export function dayParts(wall: number): [year: number, month: number, day: number] {
  const { year, month, day } = civilDay(Math.floor(wall / DAY));
  return [year, month, day];
}

function now(): number {
  return run.options.now?.() ?? Date.now();
}

/** A date without an offset is in no zone, and stays as it is. */
function wallOf({ wall, instant }: Moment, zone?: string): number {
  return zone === undefined || instant === undefined ? wall : wallIn(instant, zone);
}

function part(name: string, unit: keyof typeof PARTS): FormulaFunction {
  return numberFunction(`${name}(date)`, [MOMENT], ({ wall }) => PARTS[unit](wall));
}

/** Days since the week began, by a sheet's codes: 1 and 17 start on Sunday, 2 and 11 on Monday. */
function daysIntoWeek(day: number, type: number): number {
  const first = type === 1 ? 7 : type === 2 ? 1 : type - 10;
  demand(first >= 1 && first <= 7, `There is no week type ${type}. 2 starts the week on Monday`);
  return (weekdayOf(new Date(day)) - first + 7) % 7;
}

function isoWeek(day: number): number {
  const thursday = day + (3 - daysIntoWeek(day, 2)) * DAY;
  return Math.floor((thursday - wallDay(dayParts(thursday)[0], 1, 1)) / WEEK) + 1;
}

function weekNumber(day: number, type = 1): number {
  if (type === 21) return isoWeek(day);
  const newYear = wallDay(dayParts(day)[0], 1, 1);
  return Math.floor((day - newYear + daysIntoWeek(newYear, type) * DAY) / WEEK) + 1;
}

function difference(start: number, end: number, unit: string): number {
  demand(start <= end, "DATEDIF needs the earlier date first");
  const [fromYear, fromMonth, fromDay] = dayParts(start);
  const [year, month, day] = dayParts(end);
  const short = Number(day < fromDay);
  const months = (year - fromYear) * 12 + month - fromMonth - short;
  const years = Math.floor(months / 12);
  const units: Record<string, number> = {
    Y: years,
    M: months,
    D: (end - start) / DAY,
    YM: months % 12,
    MD: (end - wallDay(year, month - short, fromDay)) / DAY,
    YD: (end - wallDay(fromYear + years, fromMonth, fromDay)) / DAY,
  };
  return (
    units[unit.toUpperCase()] ??
    raise("#NUM!", 'The unit must be "Y", "M", "D", "YM", "MD" or "YD"')
  );
}

function date(year: number, month: number, day: number): string {
  demand(year >= 0, "The year must not be negative");
  return dateText(wallDay(year < 1900 ? year + 1900 : year, month, day));
}

function time(hour: number, minute: number, second: number): Value {
  const span = hour * HOUR + minute * MINUTE + second * 1000;
  demand(span >= 0, "A time must not be negative");
  return over(span % DAY, DAY);
}

const MONTH_NAMES = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** Also `31 March 2026` and `Mar 31, 2026`. Never `3/4/2026`, which is two dates. */
function dateValue(value: Value): string {
  const words = typeof value === "string" ? value.toLowerCase().split(/[\s,.-]+/, 4) : [];
  const month = MONTH_NAMES.findIndex((name) => words.some((word) => word.startsWith(name))) + 1;
  const [day = "", year] = words.filter((word) => /^\d+$/.test(word));
  const iso = `${year}-${String(month).padStart(2, "0")}-${day.padStart(2, "0")}`;
  return dateText(startOfDay((momentOf(iso) ?? asMoment(value)).wall));
}

export const DATES = [
  dateFunction(
    "TODAY(zone?)",
    [TEXT],
    (zone) => dateText(startOfDay(wallOf(momentAt(now()), zone))),
    VOLATILE,
  ),
  dateFunction(
    "NOW(zone?)",
    [TEXT],
    (zone) => (zone === undefined ? instantText(now()) : dateText(wallIn(now(), zone))),
    VOLATILE,
  ),
  dateFunction("INZONE(date, zone)", [MOMENT, TEXT], (moment, zone) =>
    dateText(wallOf(moment, zone)),
  ),
  dateFunction("DATE(year, month, day)", [WHOLE, WHOLE, WHOLE], date),
  dateFunction("DATEVALUE(text)", [VALUE], dateValue),
  numberFunction("TIME(hour, minute, second)", [WHOLE, WHOLE, WHOLE], time),
  numberFunction("TIMEVALUE(date)", [MOMENT], ({ wall }) => over(timeOfDay(wall), DAY)),
  part("YEAR", "year"),
  part("MONTH", "month"),
  part("DAY", "day"),
  part("HOUR", "hour"),
  part("MINUTE", "minute"),
  part("SECOND", "second"),
  numberFunction("WEEKDAY(date, type?)", [DATE, WHOLE], (day, type = 1) =>
    type === 3 ? daysIntoWeek(day, 2) : daysIntoWeek(day, type) + 1,
  ),
  numberFunction("WEEKNUM(date, type?)", [DATE, WHOLE], weekNumber),
  numberFunction("ISOWEEKNUM(date)", [DATE], isoWeek),
  dateFunction("EDATE(date, months)", [DATE, WHOLE], (day, months) =>
    dateText(addUnits(day, months, "month")),
  ),
  dateFunction("EOMONTH(date, months)", [DATE, WHOLE], (day, months) => {
    const [year, month] = dayParts(day);
    return dateText(wallDay(year, month + months + 1, 0));
  }),
  numberFunction("DAYS(end, start)", [DATE, DATE], (end, start) => (end - start) / DAY),
  numberFunction("DATEDIF(start, end, unit)", [DATE, DATE, TEXT], difference),
];
