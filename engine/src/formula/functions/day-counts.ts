import { spend } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import { weekdayOf } from "../../expression/time/calendar";
import { DAY, daysInMonth, wallDay } from "../../expression/time/zone";
import { isBlank } from "../values/blank";
import { asWhole } from "../values/coerce";
import { checkedWall, dateText } from "../values/dates";
import { demand } from "../values/errors";
import { over, times, type Exact } from "../values/numbers";
import { dayParts } from "./dates";
import { dateFunction, numberFunction } from "./define";
import { BOOLEAN, CELLS, DATE, VALUE, WHOLE } from "./parameters";

/** The days off, Monday first, from a sheet's code or from a text such as "0000011". */
function weekendOf(weekend: Value): boolean[] {
  if (typeof weekend === "string") {
    demand(/^[01]{7}$/.test(weekend), 'Write the weekend as in "0000011", from Monday', "#VALUE!");
    return Array.from(weekend, (digit) => digit === "1");
  }
  const code = asWhole(weekend);
  demand(code % 10 >= 1 && code % 10 <= 7 && code <= 17, `There is no weekend ${code}`);
  const off = code > 10 ? [code - 5] : [code + 4, code + 5];
  return Array.from({ length: 7 }, (_, day) => off.some((each) => each % 7 === day));
}

function workingDays(weekend: Value = 1, holidays: Value[] = []): (day: number) => boolean {
  const isOff = weekendOf(weekend);
  const closed = new Set(holidays.filter((day) => !isBlank(day)).map(DATE.read));
  return (day) => {
    spend(1);
    return !isOff[weekdayOf(new Date(day)) - 1] && !closed.has(day);
  };
}

function countWorkingDays(start: number, end: number, weekend?: Value, holidays?: Value[]): number {
  if (start > end) return 0 - countWorkingDays(end, start, weekend, holidays);
  const isWorking = workingDays(weekend, holidays);
  let count = 0;
  for (let day = start; day <= end; day += DAY) count += Number(isWorking(day));
  return count;
}

function workingDayAfter(start: number, days: number, weekend?: Value, holidays?: Value[]): string {
  demand(weekend !== "1111111", "The week has no working day", "#VALUE!");
  const isWorking = workingDays(weekend, holidays);
  let day = start;
  for (let left = Math.abs(days); left > 0; left -= Number(isWorking(day))) {
    day = checkedWall(day + Math.sign(days) * DAY);
  }
  return dateText(day);
}

function endsFebruary(day: number): boolean {
  const [, month, date] = dayParts(day + DAY);
  return month === 3 && date === 1;
}

/** With twelve months of 30 days. The American way also treats February's end as the 30th. */
function days360(start: number, end: number, isEuropean = false): number {
  const [fromYear, fromMonth, fromDay] = dayParts(start);
  const [year, month, day] = dayParts(end);
  const first = !isEuropean && endsFebruary(start) ? 30 : Math.min(fromDay, 30);
  const last = isEuropean || first === 30 ? Math.min(day, 30) : day;
  return (year - fromYear) * 360 + (month - fromMonth) * 30 + last - first;
}

/** YEARFRAC's American count differs from that of DAYS360 when it starts at February's end. */
function bondDays(start: number, end: number): number {
  const days = days360(start, end);
  if (!endsFebruary(start)) return days;
  const [, , day] = dayParts(end);
  return endsFebruary(end) ? days + 30 - day : days + Number(day === 31);
}

function actualYears(start: number, end: number): Exact {
  const days = (end - start) / DAY;
  const [fromYear, fromMonth, fromDay] = dayParts(start);
  const [year] = dayParts(end);
  if (year === fromYear || end > wallDay(fromYear + 1, fromMonth, fromDay)) {
    const daysInYears = (wallDay(year + 1, 1, 1) - wallDay(fromYear, 1, 1)) / DAY;
    return over(times(days, year - fromYear + 1), daysInYears);
  }
  const spansLeapDay = [fromYear, year].some((each) => {
    const leapDay = wallDay(each, 2, 29);
    return daysInMonth(each, 2) === 29 && start <= leapDay && leapDay <= end;
  });
  return over(days, spansLeapDay ? 366 : 365);
}

function yearFraction(start: number, end: number, basis = 0): Exact {
  if (start > end) return yearFraction(end, start, basis);
  demand(basis >= 0 && basis <= 4, "The basis must be 0, 1, 2, 3 or 4");
  if (basis === 0) return over(bondDays(start, end), 360);
  if (basis === 1) return actualYears(start, end);
  if (basis === 4) return over(days360(start, end, true), 360);
  return over((end - start) / DAY, basis === 2 ? 360 : 365);
}

export const DAY_COUNTS = [
  numberFunction(
    "NETWORKDAYS(start, end, holidays?)",
    [DATE, DATE, CELLS],
    (start, end, holidays) => countWorkingDays(start, end, 1, holidays),
  ),
  numberFunction(
    "NETWORKDAYS.INTL(start, end, weekend?, holidays?)",
    [DATE, DATE, VALUE, CELLS],
    countWorkingDays,
  ),
  dateFunction("WORKDAY(start, days, holidays?)", [DATE, WHOLE, CELLS], (start, days, holidays) =>
    workingDayAfter(start, days, 1, holidays),
  ),
  dateFunction(
    "WORKDAY.INTL(start, days, weekend?, holidays?)",
    [DATE, WHOLE, VALUE, CELLS],
    workingDayAfter,
  ),
  numberFunction("DAYS360(start, end, european?)", [DATE, DATE, BOOLEAN], days360),
  numberFunction("YEARFRAC(start, end, basis?)", [DATE, DATE, WHOLE], yearFraction),
];
