import { fail } from "../runtime/failure";
import { weekdayOf } from "./calendar";
import { DAY, MINUTE, offsetAt, wallDay } from "./zone";

export const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );
export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

/** A run of one pattern letter, or text to copy. */
export type Field = { letter: string; width: number } | string;

const MAX_FORMAT_LENGTH = 1000;

function refuse(reason: string): never {
  fail(reason, {
    as: "IllegalArgumentException",
    hint: "Put plain letters in single quotes, as in 'T'.",
  });
}

/** Splits a pattern of Java's SimpleDateFormat. */
export function fieldsOf(format: string): Field[] {
  if (format.length > MAX_FORMAT_LENGTH) refuse("The date format is too long");
  return Array.from(
    format.matchAll(/''|'((?:[^']|'')*)'|([A-Za-z])\2*|[^]/g),
    ([text, quoted, letter]) => {
      if (text === "'") refuse("A quote in the date format is never closed");
      if (!letter) return (quoted ?? text).replaceAll("''", "'");
      if (!"GyYMLwWDdFEuaHkKhmsSzZX".includes(letter))
        refuse(`A date format has no letter ${letter}`);
      return { letter, width: text.length };
    },
  );
}

function pad(value: number, width: number): string {
  return String(value).padStart(width, "0");
}

function offsetText(offset: number, separator: string): string {
  const minutes = Math.trunc(Math.abs(offset) / MINUTE);
  return (
    (offset < 0 ? "-" : "+") + pad(Math.floor(minutes / 60), 2) + separator + pad(minutes % 60, 2)
  );
}

function zoneText(offset: number): string {
  return offset ? `GMT${offsetText(offset, ":")}` : "UTC";
}

function dayOfYear(wall: Date): number {
  return Math.floor((wall.getTime() - wallDay(wall.getUTCFullYear(), 1, 1)) / DAY) + 1;
}

/** As in the United States, a week starts on Sunday and belongs to the year of its Saturday. */
function saturdayOf(wall: Date): Date {
  return new Date(wall.getTime() + (6 - wall.getUTCDay()) * DAY);
}

const NUMBERS: Readonly<Record<string, (wall: Date) => number>> = {
  y: (wall) => wall.getUTCFullYear(),
  Y: (wall) => saturdayOf(wall).getUTCFullYear(),
  M: (wall) => wall.getUTCMonth() + 1,
  L: (wall) => wall.getUTCMonth() + 1,
  w: (wall) => Math.ceil(dayOfYear(saturdayOf(wall)) / 7),
  W: (wall) => Math.ceil((wall.getUTCDate() + 6 - wall.getUTCDay()) / 7),
  D: dayOfYear,
  d: (wall) => wall.getUTCDate(),
  F: (wall) => Math.ceil(wall.getUTCDate() / 7),
  u: weekdayOf,
  H: (wall) => wall.getUTCHours(),
  k: (wall) => wall.getUTCHours() || 24,
  K: (wall) => wall.getUTCHours() % 12,
  h: (wall) => wall.getUTCHours() % 12 || 12,
  m: (wall) => wall.getUTCMinutes(),
  s: (wall) => wall.getUTCSeconds(),
  S: (wall) => wall.getUTCMilliseconds(),
};

function fieldText(letter: string, width: number, wall: Date, offset: number): string {
  const named = (name = ""): string => (width > 3 ? name : name.slice(0, 3));
  if ("ML".includes(letter) && width > 2) return named(MONTHS[wall.getUTCMonth()]);
  const number = NUMBERS[letter]?.(wall);
  if (number !== undefined)
    return pad("yY".includes(letter) && width === 2 ? number % 100 : number, width);
  switch (letter) {
    case "E":
      return named(WEEKDAYS[weekdayOf(wall) - 1]);
    case "a":
      return wall.getUTCHours() < 12 ? "AM" : "PM";
    case "z":
      return zoneText(offset);
    case "Z":
      return offsetText(offset, "");
    case "X":
      return offset ? offsetText(offset, width > 2 ? ":" : "").slice(0, width > 1 ? 6 : 3) : "Z";
    default:
      return wall.getUTCFullYear() > 0 ? "AD" : "BC";
  }
}

/** Always in English, so that every machine gives the same text. */
export function formatDate(instant: number, format: string, zone?: string): string {
  const offset = offsetAt(instant, zone);
  const wall = new Date(instant + offset);
  return fieldsOf(format)
    .map((field) =>
      typeof field === "string" ? field : fieldText(field.letter, field.width, wall, offset),
    )
    .join("");
}

/** Java's `Date.toString`. Every rule may need it, so it does without the code for patterns. */
export function dateText(instant: number, zone?: string): string {
  const offset = offsetAt(instant, zone);
  const [weekday, day, month, year, time] = new Date(instant + offset).toUTCString().split(/,? /);
  return [weekday, month, day, time, zoneText(offset), year].join(" ");
}
