import type { Value } from "../../expression/runtime/value";
import { PARTS, startOf } from "../../expression/time/calendar";
import { daysInMonth } from "../../expression/time/zone";
import { edgeOf, unitNamed } from "../dates/calendar";
import { dayOfYear, formatted, weekOfYear } from "../dates/format";
import { Moment } from "../dates/moment";
import { LAST_DATE, now, readDate } from "../dates/read";
import type { Outcome } from "../values/kinds";
import { countOf, isNum, wholeOf } from "../values/numbers";
import type { Definitions } from "./definition";

// ZEN's older functions of time, for which a date is a number of seconds in UTC.

const UNIT = /^(?:[smhdwMy]|(?:second|minute|hour|day|week|month|year)s?)$/;
const SECONDS: [RegExp, number][] = [
  [/^(nanos|nsec|ns)$/, 1e-9],
  [/^(usec|us|µs)$/, 1e-6],
  [/^(millis|msec|ms)$/, 1e-3],
  [/^(seconds?|secs?|s)$/, 1],
  [/^(minutes?|mins?|m)$/, 60],
  [/^(hours?|hrs?|h)$/, 3600],
  [/^(days?|d)$/, 86_400],
  [/^(weeks?|wks?|w)$/, 604_800],
  [/^(months?|M)$/, 2_630_016],
  [/^(years?|yrs?|y)$/, 31_557_600],
];

function momentOf(value: Value): Moment | undefined {
  if (value === "now") return now("UTC");
  if (value instanceof Date) return Moment.at(value.getTime(), "UTC");
  const written = typeof value === "string" ? readDate(value) : undefined;
  const { wall = NaN, offset = 0, nanos = 0, has } = written ?? {};
  const second = isNum(value) ? wholeOf(value) * 1000 : wall - offset;
  const isValid = Math.abs(second) < LAST_DATE && has !== "minutes";
  return isValid ? new Moment(second, nanos, "UTC") : undefined;
}

function reading(value: Value, read: (wall: number, moment: Moment) => Value): Outcome {
  const moment = momentOf(value);
  return moment && read(moment.second, moment);
}

function written(value: Value, pattern: string): Outcome {
  return reading(value, (_, moment) => formatted(moment, pattern));
}

function time(value: Value): Outcome {
  if (typeof value !== "string") return countOf(value);
  if (readDate(value)?.has === "day") return undefined;
  const [, clock, seconds = ":0"] = /^(\s*\d\d?:\s*\d\d?)(:\s*\d\d?)?$/.exec(value) ?? [];
  const whole = clock ? `1970-01-01 ${clock}${seconds}` : value;
  return reading(whole, (wall) => (wall - startOf(wall, "day")) / 1000);
}

function duration(value: Value): Outcome {
  if (typeof value !== "string") return countOf(value);
  if (value === "0") return 0;
  const parts = [...value.matchAll(/\s*(\d[\d\s]*(?:\.\d+)?)\s*([a-zA-Zµ]+)\s*/gy)];
  if (parts.length === 0 || parts.map(([text]) => text).join("") !== value) return undefined;
  const total = parts.reduce((sum, [, digits = "", name = ""]) => {
    const size = SECONDS.find(([spelling]) => spelling.test(name))?.[1] ?? NaN;
    return sum + Number(digits.replace(/\s/g, "")) * size;
  }, 0);
  return Number.isNaN(total) ? undefined : Math.floor(Number(total.toPrecision(15)));
}

function edge(value: Value, name: Value, isEnd: boolean): Outcome {
  const unit = typeof name === "string" && UNIT.test(name) ? unitNamed(name) : undefined;
  let moment = momentOf(value);
  if (!unit || !moment) return undefined;
  if (isEnd && unit === "week") return startOf(moment.second, unit) / 1000 + 7 * 86_400 - 1;
  if (!isEnd || unit !== "year") return edgeOf(moment, unit, isEnd).second / 1000;
  // ZEN keeps the number of the month's last day, so that a year may end on 30 December.
  const day = daysInMonth(moment.part("year"), moment.part("month"));
  moment = edgeOf(moment, "year", true).with({ day });
  return moment.second / 1000;
}

export const TIMESTAMPS: Definitions = {
  date: { cost: "own", work: (a) => (isNum(a) ? wholeOf(a) : reading(a, (wall) => wall / 1000)) },
  time: { cost: "own", work: time },
  duration: { cost: "sized", work: duration },
  year: { cost: "own", work: (a) => reading(a, PARTS.year) },
  monthOfYear: { cost: "own", work: (a) => reading(a, PARTS.month) },
  weekOfYear: { cost: "own", work: (a) => reading(a, weekOfYear) },
  dayOfYear: { cost: "own", work: (a) => reading(a, dayOfYear) },
  dayOfMonth: { cost: "own", work: (a) => reading(a, PARTS.day) },
  dayOfWeek: { cost: "own", work: (a) => reading(a, PARTS.weekday) },
  monthString: { cost: "own", work: (a) => written(a, "%b") },
  weekdayString: { cost: "own", work: (a) => written(a, "%a") },
  dateString: { cost: "own", work: (a) => written(a, "%F %T%.f") },
  startOf: { cost: "own", work: (a, unit) => edge(a, unit, false) },
  endOf: { cost: "own", work: (a, unit) => edge(a, unit, true) },
};
