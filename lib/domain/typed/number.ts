import { keepsDigits } from "@engine/json-text";
import { plainDigits, type Reading } from "./reading";

export interface NumberHabits {
  /** The mark that this person puts before decimals. A point by default. */
  decimalMark?: "." | ",";
  /** The fact may count in percent, so that `15%` is as likely 15 as 0.15. */
  inPercent?: boolean;
}

const NOT_A_NUMBER = { error: "This is not a number. Type one such as 1,200.50 or 15%." };
const TOO_LONG = { error: "A number can have 15 digits. Keep a longer code as text." };

/** In threes, or as in India: 12,34,567. One mark parts all the groups. */
const GROUPED = /^[1-9]\d{0,2}([.,'’_])\d{3}(\1\d{3})*$|^[1-9]\d?([.,'’_])(\d\d\3)+\d{3}$/;

/** The number that decimal text stands for, unless a digit would be lost. */
export function exactNumber(text: string): number | undefined {
  const value = Number(text);
  return Number.isFinite(value) && keepsDigits(text) ? value : undefined;
}

/** Plain decimal text, if the digits are well formed with this decimal mark. */
export function withMark(digits: string, mark: "." | ","): string | undefined {
  const [whole = "", fraction = "", ...extra] = digits.split(mark);
  if (extra.length > 0 || !/^\d*$/.test(fraction)) return undefined;
  const isWhole = /^\d*$/.test(whole) || GROUPED.test(whole.replace(/\s/g, "_"));
  return isWhole ? (whole.replace(/\D/g, "") || "0") + (fraction && `.${fraction}`) : undefined;
}

/** The meanings of some digits, the likeliest first, and whether that one can be trusted. */
function meanings(digits: string, mark: "." | ","): { texts: string[]; sure: boolean } {
  const own = withMark(digits, mark);
  const foreign = withMark(digits, mark === "." ? "," : ".");
  const texts = [...new Set([own, foreign])].filter((text) => text !== undefined);
  // 1,200 is nearly always thousands to someone who writes 1.5; 1.200 may well be pasted.
  if (texts.length === 2) return { texts, sure: !digits.includes(mark) || !digits.endsWith("0") };
  const loneComma = !own && foreign && /^[1-9]\d*,\d+$/.test(digits);
  if (loneComma) return { texts: [foreign, digits.replace(",", "")], sure: false };
  return { texts, sure: true };
}

/** Reads `1,200.50`, `1.200,50`, `15%`, `$ 40`, `(12)` and `۱۲۰` as a spreadsheet's user means them. */
export function readNumber(typed: string, habits: NumberHabits = {}): Reading<number> {
  const text = plainDigits(typed)
    .replace(/٫/g, habits.decimalMark ?? ".")
    .replace(/٬/g, " ")
    .replace(/\p{Sc}/gu, "")
    .replace(/^\((.*)\)$/, "-$1")
    .trim();
  const parts = /^([-−–+]?)([\d.,'’\s]+)(?:e([-+]?\d{1,3}))?\s?([%٪]?)$/i.exec(text);
  const [, sign = "", digits = "", exponent = "0", percent] = parts ?? [];
  if (!/\d/.test(digits)) return NOT_A_NUMBER;
  const { texts, sure } = meanings(digits.trim(), habits.decimalMark ?? ".");
  if (texts.length === 0) return NOT_A_NUMBER;
  const shifts = !percent ? [0] : habits.inPercent ? [0, -2] : [-2, 0];
  const sizes = texts.flatMap((each) =>
    shifts.map((shift) => exactNumber(`${each}e${Number(exponent) + shift}`)),
  );
  if (!sizes.every((size) => size !== undefined)) return TOO_LONG;
  const choices = [...new Set(sizes.map((size) => (sign && sign !== "+" ? 0 - size : size)))];
  const [value, ...others] = choices;
  if (others.length === 0) return { value };
  return sure && !(percent && habits.inPercent) ? { value, choices: others } : { choices };
}
