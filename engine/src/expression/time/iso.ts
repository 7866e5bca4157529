import { daysInMonth, HOUR, instantOfWallClock, MINUTE, parseOffset, wallDay } from "./zone";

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

/** Epoch milliseconds. Text without an offset is read in the zone, and a bare day is its start. */
export function parseIsoDate(text: string, zone?: string): number | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const fields = match.slice(1, 7).map((digits) => Number(digits ?? 0));
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = fields;
  const isRealDay = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  if (!isRealDay || hour > 23 || minute > 59 || second > 59) return undefined;
  const milliseconds = Number((match[7] ?? "").padEnd(3, "0").slice(0, 3));
  const wall =
    wallDay(year, month, day) + hour * HOUR + minute * MINUTE + second * 1000 + milliseconds;
  if (!match[8]) return instantOfWallClock(wall, zone);
  const offset = parseOffset(match[8]);
  return offset === undefined ? undefined : wall - offset;
}

/** `yyyy-MM-dd HH:mm:ss:SS`, the one form of text that AviatorScript compares with a date. */
export function parseStamp(text: string, zone?: string): number | undefined {
  const fields = STAMP.exec(text)?.slice(1).map(Number);
  if (!fields) return undefined;
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0, rest = 0] = fields;
  const time = hour * HOUR + minute * MINUTE + second * 1000 + rest;
  return instantOfWallClock(wallDay(year, month, day) + time, zone);
}
