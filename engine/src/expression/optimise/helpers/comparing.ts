import { looksLikeDate, parseIsoDate } from "../../time/iso";
import { SHORT_TEXT } from "./values";

/** The instant of a date or of ISO text. */
export function instantOf(value: unknown, zone: string | undefined): number {
  if (typeof value === "string") return parseIsoDate(value, zone) ?? NaN;
  return value instanceof Date ? value.getTime() : NaN;
}

/** True for text that is ordered and compared letter by letter, under any number setting. */
export function isPlainText(value: unknown): value is string {
  return typeof value === "string" && value.length <= SHORT_TEXT && !looksLikeDate(value);
}

/** Negative, zero or positive, for two texts or dates. */
export function orderOf(a: unknown, b: unknown, isExact: boolean, zone?: string): number {
  const difference = isExact ? instantOf(a, zone) - instantOf(b, zone) : NaN;
  if (!Number.isNaN(difference) || !isPlainText(a) || !isPlainText(b)) return difference;
  return a < b ? -1 : Number(a > b);
}

export function areEqual(
  a: unknown,
  b: unknown,
  isExact: boolean,
  zone?: string,
): boolean | undefined {
  if (typeof a !== "string" || typeof b !== "string")
    return isPlainScalar(a) && isPlainScalar(b) ? a === b : undefined;
  if (a.length > SHORT_TEXT) return undefined;
  if (a === b) return true;
  if (!isExact || a.length < 5 || a[4] !== "-" || a.charCodeAt(0) > 57) return false;
  const difference = instantOf(a, zone) - instantOf(b, zone);
  return Number.isNaN(difference) ? undefined : difference === 0;
}

export function isPlainScalar(value: unknown): boolean {
  return (
    typeof value === "string" ||
    Number.isFinite(value) ||
    value === null ||
    typeof value === "boolean"
  );
}
