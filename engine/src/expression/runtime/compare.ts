import { Pattern } from "../patterns/pattern";
import { looksLikeDate, parseClock, parseIsoDate, parseStamp } from "../time/iso";
import { fail } from "./failure";
import { isSame } from "./keys";
import { compareNumbers, isNumeric } from "./numbers/kinds";
import { readText, run, spendOnText } from "./run";
import { excerpt } from "./text";
import { describe, type Value } from "./value";

/** AviatorScript reads one form of text as a date. With exact decimals, ISO dates count too. */
function instantOf(value: Value): number | undefined {
  if (value instanceof Date) return value.getTime();
  if (typeof value !== "string") return undefined;
  readText(value);
  const { timeZone } = run.options;
  const isIsoWelcome = run.exact || value[10] === "T";
  return (isIsoWelcome ? parseIsoDate(value, timeZone) : undefined) ?? parseStamp(value, timeZone);
}

function requireInstant(value: Value): number {
  const instant = instantOf(value);
  if (instant !== undefined) return instant;
  const found = typeof value === "string" ? excerpt(value) : describe(value);
  const hint = run.exact
    ? "Write dates as 2024-03-09 or 2024-03-09T08:00:00Z, and compare a time with a time."
    : "Turn ISO text into a date first, as in date('2024-03-09').";
  fail(`Cannot compare ${found} as a date`, { hint });
}

function compareTexts(a: string, b: string): number {
  readText(a);
  readText(b);
  if (run.exact && (looksLikeDate(a) || looksLikeDate(b))) {
    const [early, late] = [parseClock(a), parseClock(b)];
    if (early !== undefined && late !== undefined) return Math.sign(early - late);
    return Math.sign(requireInstant(a) - requireInstant(b));
  }
  const shared = Math.min(a.length, b.length);
  spendOnText(shared);
  for (let at = 0; at < shared; at++) {
    const difference = a.charCodeAt(at) - b.charCodeAt(at);
    if (difference) return difference;
  }
  return a.length - b.length;
}

/** Negative, zero or positive. nil is less than everything else. */
export function compare(a: Value, b: Value): number {
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  if (a === null || b === null) return Number(a !== null) - Number(b !== null);
  if (typeof a === "string" && typeof b === "string") return compareTexts(a, b);
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);
  if (a instanceof Date || b instanceof Date)
    return Math.sign(requireInstant(a) - requireInstant(b));
  const isNumberAsText = [a, b].some(isNumeric) && [a, b].some((side) => typeof side === "string");
  const hint = isNumberAsText
    ? "Turn the text into a number with decimal(x), or drop its quotes."
    : undefined;
  fail(`Cannot compare ${describe(a)} with ${describe(b)}`, { hint });
}

function isSameInstant(a: Value, b: Value): boolean {
  const instant = instantOf(a);
  return instant !== undefined && instant === instantOf(b);
}

export function equals(a: Value, b: Value): boolean {
  if (typeof a === "string" && typeof b === "string") {
    return isSame(a, b) || (run.exact && readText(a)[4] === "-" && isSameInstant(a, b));
  }
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b) === 0;
  if (a instanceof Date || b instanceof Date) {
    const hasText = typeof a === "string" || typeof b === "string";
    return hasText && !run.exact ? compare(a, b) === 0 : isSameInstant(a, b);
  }
  if (a instanceof Pattern && b instanceof Pattern) return a.source === b.source;
  return isSame(a, b);
}
