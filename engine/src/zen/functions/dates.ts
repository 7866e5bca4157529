import type { Value } from "../../expression/runtime/value";
import { PARTS } from "../../expression/time/calendar";
import { daysInMonth } from "../../expression/time/zone";
import { difference, edgeOf, moved, periodOf, unitNamed, type Unit } from "../dates/calendar";
import { dayOfYear, formatted, weekOfYear } from "../dates/format";
import { Moment } from "../dates/moment";
import { isZone, now, toMoment } from "../dates/read";
import type { Outcome } from "../values/kinds";
import { countOf } from "../values/numbers";
import type { Definition } from "./definition";

type Method = (date: Moment, ...args: Value[]) => Outcome;

function date(value?: Value, zone?: Value): Outcome {
  if (zone !== undefined && !isZone(zone)) return undefined;
  return value === undefined ? now() : toMoment(value, zone);
}

export const DATE: Definition = { cost: "own", arity: [0, 2], work: date };

function move(moment: Moment, sign: number, amount: Value, unit?: Value): Outcome {
  const period = periodOf(amount, unit);
  return period && moved(moment, period, sign);
}

function edge(moment: Moment, name: Value, isEnd: boolean): Outcome {
  const unit = unitNamed(name);
  return unit && edgeOf(moment, unit, isEnd);
}

function set(moment: Moment, name: Value, value: Value): Outcome {
  const [unit, count] = [unitNamed(name), countOf(value)];
  if (!unit || count === undefined) return undefined;
  return unit === "week" || unit === "quarter" ? moment : moment.with({ [unit]: count });
}

function diff(moment: Moment, value: Value, name?: Value): Outcome {
  const [other, unit] = [toMoment(value), unitNamed(name)];
  if (name !== undefined && !unit) return undefined;
  return moment.isValid && other.isValid ? difference(moment, other, unit) : null;
}

type Relation = "before" | "same" | "after";

function holds(relation: Relation, moment: Moment, other: Moment, unit?: Unit): boolean {
  if (!moment.isValid || !other.isValid) return false;
  if (!unit && relation === "same") return moment.instant === other.instant;
  const [start, end] = [false, true].map((isEnd) => (unit ? edgeOf(moment, unit, isEnd) : moment));
  if (relation === "before") return end!.isValid && end!.compare(other) < 0;
  if (relation === "after") return start!.compare(other) > 0;
  return start!.isValid && start!.compare(other) <= 0 && other.compare(end!) <= 0;
}

const RELATIONS: Record<string, Relation[]> = {
  isSame: ["same"],
  isBefore: ["before"],
  isAfter: ["after"],
  isSameOrBefore: ["same", "before"],
  isSameOrAfter: ["same", "after"],
};

function isDaysFromNow(moment: Moment, days: number): boolean {
  const day = moved(now(), { seconds: 86_400, months: 0, years: 0 }, days);
  return holds("same", moment, day, "day");
}

/** Each gives null for a date that is not valid. */
const READINGS: Record<string, (moment: Moment) => Value> = {
  second: ({ wall }) => PARTS.second(wall),
  minute: ({ wall }) => PARTS.minute(wall),
  hour: ({ wall }) => PARTS.hour(wall),
  day: ({ wall }) => PARTS.day(wall),
  weekday: ({ wall }) => PARTS.weekday(wall),
  dayOfYear: ({ wall }) => dayOfYear(wall),
  week: ({ wall }) => weekOfYear(wall),
  month: ({ wall }) => PARTS.month(wall),
  quarter: ({ wall }) => PARTS.quarter(wall),
  year: ({ wall }) => PARTS.year(wall),
  timestamp: ({ instant }) => instant,
  offsetName: ({ zone }) => zone,
  isYesterday: (moment) => isDaysFromNow(moment, -1),
  isToday: (moment) => isDaysFromNow(moment, 0),
  isTomorrow: (moment) => isDaysFromNow(moment, 1),
  isLeapYear: ({ wall }) => daysInMonth(PARTS.year(wall), 2) === 29,
};

const METHODS: Record<string, [fewest: number, most: number, Method]> = {
  add: [1, 2, (moment, amount, unit) => move(moment, 1, amount, unit)],
  sub: [1, 2, (moment, amount, unit) => move(moment, -1, amount, unit)],
  set: [2, 2, set],
  startOf: [1, 1, (moment, unit) => edge(moment, unit, false)],
  endOf: [1, 1, (moment, unit) => edge(moment, unit, true)],
  diff: [1, 2, diff],
  tz: [
    1,
    1,
    ({ second, nanos }, zone) => (isZone(zone) ? new Moment(second, nanos, zone) : undefined),
  ],
  format: [
    0,
    1,
    (moment, pattern = "%F %T%.f %Z") =>
      typeof pattern === "string" ? formatted(moment, pattern) : undefined,
  ],
  isValid: [0, 0, ({ isValid }) => isValid],
};

function find(name: string): (typeof METHODS)[string] | undefined {
  if (name in Object.prototype) return undefined;
  const [read, relations] = [READINGS[name], RELATIONS[name]];
  if (read) return [0, 0, (moment) => (moment.isValid ? read(moment) : null)];
  if (!relations) return METHODS[name];
  const test: Method = (moment, value, unitName) => {
    const [other, unit] = [toMoment(value), unitNamed(unitName)];
    if (unitName !== undefined && !unit) return undefined;
    return relations.some((relation) => holds(relation, moment, other, unit));
  };
  return [1, 2, test];
}

/** Only dates have methods. The date is the first argument. */
export function methodNamed(name: string): Definition | undefined {
  const [fewest = 0, most = 0, method] = find(name) ?? [];
  return (
    method && {
      cost: "own",
      arity: [fewest + 1, most + 1],
      inCell: name.startsWith("is") ? "test" : undefined,
      work: (self, ...args) => (self instanceof Moment ? method(self, ...args) : undefined),
    }
  );
}
