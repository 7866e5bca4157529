import { spendOnText } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import type { ComparisonSign } from "../syntax/tree";
import { failMissing, isBlank } from "./blank";
import { DATE_HINT, described, failKind, numberIn } from "./coerce";
import { millisecondsBetween, momentOf, parseTime } from "./dates";
import { raise } from "./errors";
import { compareExact, settled, type Exact } from "./numbers";

/** A value as it is compared: a date is its number. Undefined for a blank, an error or a record. */
export type Plain = Exact | string | boolean;

export function plainOf(value: Value): Plain | undefined {
  if (typeof value === "boolean") return value;
  return numberIn(value) ?? (typeof value === "string" ? value : undefined);
}

/** In a sheet every number comes before every text, and every text before FALSE. */
export function rankOf(value: Plain): number {
  return typeof value === "boolean" ? 2 : Number(typeof value === "string");
}

export function folded(text: string): string {
  spendOnText(text.length);
  return text.toLowerCase();
}

let collator: Intl.Collator | undefined;

function compareTexts(a: string, b: string): number {
  const [left, right] = [folded(a), folded(b)];
  if (left === right) return 0;
  collator ??= new Intl.Collator("en");
  return collator.compare(left, right) || (left < right ? -1 : 1);
}

export function comparePlain(a: Plain, b: Plain): number {
  if (rankOf(a) !== rankOf(b)) return rankOf(a) - rankOf(b);
  if (typeof a === "string") return compareTexts(a, b as string);
  return typeof a === "boolean" ? Number(a) - Number(b) : compareExact(a, b as Exact);
}

/** Equal values, and only they, have the same key. */
export function keyOf(value: Plain): string | number | boolean {
  if (typeof value === "string") return `"${folded(value)}`;
  const exact = typeof value === "object" ? settled(value) : value;
  return typeof exact === "object" ? exact.trimmed().toString() : exact;
}

/** One side of a comparison, given the other. A gap in a list is "" or FALSE, but never 0. */
function side(value: Value, other: Value): Plain {
  if (isBlank(value)) {
    const facing = isBlank(other) ? "" : (plainOf(other) ?? "");
    if (typeof facing === "boolean") return false;
    return typeof facing === "string" ? "" : failMissing(value);
  }
  const plain = plainOf(value) ?? failKind(value, "a value to compare");
  if (typeof plain !== "string" || !plain.includes(":")) return plain;
  // JSON has no times, so "14:30" is one wherever it meets a number or another time.
  const facing = typeof other === "string" ? parseTime(other) : numberIn(other);
  return facing === undefined ? plain : (parseTime(plain) ?? plain);
}

/** Negative, zero or positive. Letter case does not count. */
export function compare(a: Value, b: Value): number {
  const [from, to] = [momentOf(b), momentOf(a)];
  return from && to ? millisecondsBetween(from, to) : comparePlain(side(a, b), side(b, a));
}

/** A sheet puts every text above every number, so that "50" is more than 100. Here that is an error. */
export function compareSizes(a: Value, b: Value): number {
  const order = compare(a, b);
  if (typeof a !== "string" && typeof b !== "string") return order;
  const [left, right] = [rankOf(side(a, b)), rankOf(side(b, a))];
  if (left + right !== 1) return order;
  const [text, other] = left === 1 ? [a, b] : [b, a];
  if (momentOf(other)) failKind(text, "a date", DATE_HINT);
  const hint = "Use a number, or put VALUE(…) around the text.";
  raise("#VALUE!", `${described(text)} is text, and is compared with a number`, hint);
}

export const HOLDS: Readonly<Record<ComparisonSign, (order: number) => boolean>> = {
  "=": (order) => order === 0,
  "<>": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};
