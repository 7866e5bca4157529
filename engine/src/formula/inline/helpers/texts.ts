/** What optimised formulas call for text. Undefined leaves the answer to the general path. */
import { SHORT_TEXT } from "../../../expression/optimise/helpers/values";
import { interned } from "../../../expression/optimise/source/function-source";

const [UPPER_A, UPPER_Z, TO_LOWER, LAST_ASCII, DASH] = [65, 90, 32, 127, 45] as const;
const LONGEST_CODE = 12;
const MOST_CODES = 4000;
/** Codes such as `DE` come again and again, and V8 compares these copies by address. */
const codes = new Map<string, string>();

function lowered(text: string): string {
  if (text.length > LONGEST_CODE) return text.toLowerCase();
  let lower = codes.get(text);
  if (lower !== undefined) return lower;
  lower = text.toLowerCase();
  if (codes.size < MOST_CODES) codes.set(text, (lower = interned(lower) as string));
  return lower;
}

/** A short text as it is compared. */
export function foldedOf(value: unknown): string | undefined {
  if (typeof value !== "string" || value.length > SHORT_TEXT) return undefined;
  for (let at = 0; at < value.length; at++) {
    const code = value.charCodeAt(at);
    if (code > LAST_ASCII || (code >= UPPER_A && code <= UPPER_Z)) return lowered(value);
  }
  return value;
}

/** Whether a text of the same length folds to `lower`, which is all ASCII. */
export function foldsTo(text: string, lower: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > LAST_ASCII) return text.toLowerCase() === lower;
    const folded = code >= UPPER_A && code <= UPPER_Z ? code + TO_LOWER : code;
    if (folded !== lower.charCodeAt(at)) return false;
  }
  return true;
}

export function mayBeDate(text: string): boolean {
  return text.length > 9 && text.charCodeAt(4) === DASH && text.charCodeAt(7) === DASH;
}

/** True for text that can be neither a date nor a time. */
export function isWords(value: unknown): value is string {
  return typeof value === "string" && !mayBeDate(value) && !value.includes(":");
}

export function areSame(a: unknown, b: unknown): boolean | undefined {
  if (Number.isFinite(a) && Number.isFinite(b)) return a === b;
  if (typeof a === "boolean" && typeof b === "boolean") return a === b;
  if (!isWords(a) || !isWords(b) || a.length + b.length > SHORT_TEXT) return undefined;
  return a === b || foldedOf(a) === foldedOf(b);
}

/** True for a criterion that asks only for an equal value. */
export function isPlainCriterion(value: unknown): boolean {
  if (typeof value !== "string") return Number.isFinite(value);
  return /^(?!true$|false$)\p{L}[^*?~]*$/iu.test(value);
}

/** A whole number or an amount in cents, as `&` shows it. */
export function shownNumber(value: unknown): string | undefined {
  if (typeof value !== "number" || !(Math.abs(value) < 1e12)) return undefined;
  return Math.round(value * 100) / 100 === value ? String(value) : undefined;
}
