import { dayNumber } from "./civil";
import { DAY, daysInMonth, HOUR, instantOfWallClock, MINUTE, parseOffset, wallDay } from "./zone";

const ISO =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;
const STAMP = /^(\d{1,4})-(\d\d?)-(\d\d?) (\d\d?):(\d\d?):(\d\d?):(\d{1,3})/;
const MONTH =
  "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\.?";
const DATE_FORMS = [
  String.raw`(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2\d{4}|\d\d?/\d\d?/\d\d)(?:$|[T ,]+\d)`,
  String.raw`\d{4}年\d\d?月`,
  String.raw`(?:[a-z]{3,9},? )?\d\d?(?:st|nd|rd|th|\.)?[-/ ]?${MONTH}(?:$|[-/, ]*\d\d)`,
  String.raw`\d\d?\.? \p{L}{3,9}\.? (?:19|20)\d\d$`,
  String.raw`(?:[a-z]{3,9},? )?${MONTH}[-/ ]\d`,
  String.raw`\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?$|\d\d? ?[ap]m$`,
];
const ANY_DATE = new RegExp(`^(?:${DATE_FORMS.join("|")})`, "iu");
const CLOCK =
  /^([01]?\d|2[0-4])(?=:| ?[ap]m)(?::([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?(?: ?([ap])m)?$/i;

export function looksLikeIsoDate(text: string): boolean {
  return ISO.test(text);
}

/** Also `9/3/2024`, `06 Apr 2021` and `9:30`, which must not be ordered as text either. */
export function looksLikeDate(text: string): boolean {
  return ANY_DATE.test(text);
}

/** Seconds into the day, for `9:30`, `17:00:05` and `5 pm`. */
export function parseClock(text: string): number | undefined {
  const [, hour, minute = 0, second = 0, half] = CLOCK.exec(text) ?? [];
  if (hour === undefined) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return (hours * 60 + Number(minute)) * 60 + Number(second);
}

const [ZERO, DASH, COLON, POINT, T, Z] = [48, 45, 58, 46, 84, 90] as const;

/** Far below zero unless it is a digit, so that one test covers a whole field. */
function digitAt(text: string, at: number): number {
  const digit = text.charCodeAt(at) - ZERO;
  return digit >= 0 && digit <= 9 ? digit : -100_000;
}

function pairAt(text: string, at: number): number {
  return digitAt(text, at) * 10 + digitAt(text, at + 1);
}

/** The start of the day in the first ten characters, or NaN. */
function dayAtStart(text: string): number {
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  if (year < 0 || month < 1 || month > 12 || day < 1) return NaN;
  return day > 28 && day > daysInMonth(year, month) ? NaN : dayNumber(year, month, day) * DAY;
}

function timeOfDay(hour: number, minute: number, second: number): number {
  const isReal = (hour | minute | second) >= 0 && hour < 24 && minute < 60 && second < 60;
  return isReal ? hour * HOUR + minute * MINUTE + second * 1000 : NaN;
}

/** The time in what programs write, such as `2024-03-09T08:00:00.000Z`. NaN for any other form. */
function usualTime(text: string): number {
  const { length } = text;
  if ((length !== 20 && length !== 24) || text.charCodeAt(length - 1) !== Z) return NaN;
  if (text.charCodeAt(10) !== T || text.charCodeAt(13) !== COLON) return NaN;
  if (text.charCodeAt(16) !== COLON) return NaN;
  const time = timeOfDay(pairAt(text, 11), pairAt(text, 14), pairAt(text, 17));
  if (length === 20) return time;
  const milliseconds = pairAt(text, 20) * 10 + digitAt(text, 22);
  return milliseconds >= 0 && text.charCodeAt(19) === POINT ? time + milliseconds : NaN;
}

function withAnyTime(day: number, text: string, zone: string | undefined): number | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [, , , , hour = 0, minute = 0, second = 0, fraction = "", written] = match;
  const milliseconds = fraction ? Number(fraction.padEnd(3, "0").slice(0, 3)) : 0;
  const wall = day + timeOfDay(Number(hour), Number(minute), Number(second)) + milliseconds;
  if (Number.isNaN(wall)) return undefined;
  if (!written) return instantOfWallClock(wall, zone);
  const offset = parseOffset(written);
  return offset === undefined ? undefined : wall - offset;
}

/** Epoch milliseconds. Text without an offset is read in the zone, and a bare day is its start. */
export function parseIsoDate(text: string, zone?: string): number | undefined {
  if (text.length < 10 || text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return;
  const day = dayAtStart(text);
  if (Number.isNaN(day)) return undefined;
  if (text.length === 10) return instantOfWallClock(day, zone);
  const time = usualTime(text);
  return Number.isNaN(time) ? withAnyTime(day, text, zone) : day + time;
}

/** `yyyy-MM-dd HH:mm:ss:SS`, the one form of text that AviatorScript compares with a date. */
export function parseStamp(text: string, zone?: string): number | undefined {
  const fields = STAMP.exec(text)?.slice(1).map(Number);
  if (!fields) return undefined;
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0, rest = 0] = fields;
  const time = hour * HOUR + minute * MINUTE + second * 1000 + rest;
  return instantOfWallClock(wallDay(year, month, day) + time, zone);
}
