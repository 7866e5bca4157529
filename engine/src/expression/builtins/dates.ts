import { fail, failType } from "../runtime/failure";
import { asNumeric, isNumeric, toNumber } from "../runtime/numbers/kinds";
import { run, spend } from "../runtime/run";
import { excerpt } from "../runtime/text";
import type { Value } from "../runtime/value";
import {
  addUnits,
  isCalendarUnit,
  PART_NAMES,
  PARTS,
  startOf,
  UNIT_NAMES,
  unitsBetween,
} from "../time/calendar";
import { parseIsoDate } from "../time/iso";
import { formatDate } from "../time/java-format";
import { parseDate } from "../time/java-parse";
import { offsetAt, wallTime } from "../time/zone";
import { asChoice, asText, builtin } from "./builtin";

const STEPS_PER_CALL = 20;

function now(): number {
  return Math.trunc((run.options.now ?? Date.now)());
}

function zoneOf(zone?: Value): string | undefined {
  spend(STEPS_PER_CALL);
  if (zone === undefined) return run.options.timeZone;
  // A misspelt zone is an error even where this date would not need it.
  offsetAt(0, asText(zone));
  return asText(zone);
}

function makeDate(instant: number): Date {
  const date = new Date(instant);
  return Number.isNaN(date.getTime()) ? fail("This date is out of range") : date;
}

function instantOf(value: Value, zone: string | undefined): number {
  if (value instanceof Date) return makeDate(value.getTime()).getTime();
  if (isNumeric(value)) return makeDate(toNumber(value)).getTime();
  if (typeof value !== "string") failType("a date", value);
  const hint =
    "Write 2024-03-09 or 2024-03-09T08:00:00+01:00, or use string_to_date with a format.";
  return (
    parseIsoDate(value, zone) ??
    fail(`${excerpt(value)} is not an ISO date`, { as: "IllegalArgumentException", hint })
  );
}

function date(x: Value, zone?: Value): Value {
  return x === null ? null : makeDate(instantOf(x, zoneOf(zone)));
}

function add(x: Value, amount: Value, unitName: Value, zoneName?: Value): Date {
  const zone = zoneOf(zoneName);
  const count = toNumber(asNumeric(amount));
  const unit = asChoice(unitName, UNIT_NAMES, "unit");
  if (isCalendarUnit(unit) && !Number.isInteger(count)) {
    fail(`Cannot add a fraction of a ${unit}`, { hint: "Use a smaller unit." });
  }
  return makeDate(addUnits(instantOf(x, zone), count, unit, zone));
}

function difference(from: Value, to: Value, unit: Value, zoneName?: Value): number {
  const zone = zoneOf(zoneName);
  return unitsBetween(
    instantOf(from, zone),
    instantOf(to, zone),
    asChoice(unit, UNIT_NAMES, "unit"),
    zone,
  );
}

function start(x: Value, unit: Value, zoneName?: Value): Date {
  const zone = zoneOf(zoneName);
  return makeDate(startOf(instantOf(x, zone), asChoice(unit, UNIT_NAMES, "unit"), zone));
}

function part(x: Value, name: Value, zoneName?: Value): number {
  const zone = zoneOf(zoneName);
  return PARTS[asChoice(name, PART_NAMES, "part of a date")](wallTime(instantOf(x, zone), zone));
}

function format(x: Value, pattern: Value, zoneName?: Value): string {
  const zone = zoneOf(zoneName);
  spend(asText(pattern).length);
  return formatDate(instantOf(x, zone), asText(pattern), zone);
}

function fromText(text: Value, pattern: Value): Date {
  spend(asText(pattern).length);
  const instant = parseDate(asText(text), asText(pattern), now(), zoneOf());
  return makeDate(
    instant ?? fail(`${excerpt(asText(text))} does not fit the format ${excerpt(asText(pattern))}`),
  );
}

const addition = { isAddition: true };
const readsClock = true;

export const DATES = [
  builtin(
    "date(x, zone?)",
    "A date from ISO text or epoch milliseconds. Missing stays missing.",
    date,
    addition,
  ),
  builtin("date.today(zone?)", "The start of today.", (zone) => start(now(), "day", zone), {
    ...addition,
    readsClock,
  }),
  builtin(
    "date.day(date, zone?)",
    "The start of the date's day. Missing stays missing.",
    (x, zone) => (x === null ? null : start(x, "day", zone)),
    addition,
  ),
  builtin(
    "date.compare(a, b, zone?)",
    "−1, 0 or 1, as a is before, at or after b.",
    (a, b, zone) => Math.sign(difference(b, a, "millisecond", zone)),
    addition,
  ),
  builtin(
    "date.add(date, amount, unit, zone?)",
    "A later date, or an earlier one: date.add(d, 30, 'days').",
    add,
    addition,
  ),
  builtin(
    "date.diff(from, to, unit, zone?)",
    "The whole years, months, days, hours… from one date to another.",
    difference,
    addition,
  ),
  builtin(
    "date.start(date, unit, zone?)",
    "The start of the date's year, quarter, month, week or day.",
    start,
    addition,
  ),
  builtin(
    "date.part(date, part, zone?)",
    "The year, quarter, month, day, weekday, hour, minute or second.",
    part,
    addition,
  ),
  builtin(
    "date.format(date, format, zone?)",
    "A date as text: date.format(d, 'yyyy-MM-dd').",
    format,
    addition,
  ),
  builtin("now()", "The time in epoch milliseconds.", now, { readsClock }),
  builtin("sysdate()", "The present moment as a date.", () => makeDate(now()), { readsClock }),
  builtin("string_to_date(text, format)", "A date from text in a Java date format.", fromText, {
    readsClock,
  }),
  builtin("date_to_string(date, format)", "A date as text in a Java date format.", (x, pattern) =>
    format(x instanceof Date ? x : failType("a date", x), pattern),
  ),
];
