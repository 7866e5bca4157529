import { fail } from "../../expression/runtime/failure";
import { Decimal } from "../../expression/runtime/numbers/decimal";
import { SHORT_LIMIT } from "../../expression/runtime/numbers/short-decimals";

/**
 * ZEN's numbers are decimals of 96 bits and up to 28 places, whose trailing zeros show in text:
 * `1.5 * 2` is `3.0`. A JavaScript number stands for the decimal that it prints as.
 */
export type Num = number | Decimal;

export const MOST_PLACES = 28;
const MOST_UNITS = 79_228_162_514_264_337_593_543_950_335n;
export const TENS = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/** `-0.00`, whose sign shows only in text. */
class NegativeZero extends Decimal {}

export function isNum(value: unknown): value is Num {
  return typeof value === "number" || value instanceof Decimal;
}

export function failTooLarge(): never {
  fail("This number is too large for ZEN", { isLimit: true, hint: "Keep it below 7.9e28." });
}

/** NaN for a number of over 15 digits. */
export function placesOf(n: Num): number {
  if (typeof n !== "number") return n.scale;
  if (Math.floor(n) === n) return 0;
  for (let places = 1; places < TENS.length; places++) {
    if (Math.round(n * TENS[places]!) / TENS[places]! === n) return places;
  }
  return NaN;
}

/** In doubles, which are exact this far and much faster. NaN for anything longer. */
export function unitsAt(n: Num, places: number): number {
  const units =
    typeof n === "number"
      ? Math.round(n * (TENS[places] ?? NaN))
      : Number(n.units) * (TENS[places - n.scale] ?? NaN);
  return Math.abs(units) < SHORT_LIMIT ? units : NaN;
}

export function short(units: number, places: number): Num | undefined {
  if (!(Math.abs(units) < SHORT_LIMIT && places < TENS.length)) return undefined;
  if (places === 0 || units % 10 !== 0) return units / TENS[places]! + 0;
  return new Decimal(BigInt(units), places);
}

export function fits(units: bigint): boolean {
  return units <= MOST_UNITS && units >= -MOST_UNITS;
}

/** Drops as few places as it must. Undefined if that is not enough. */
export function fitted(exact: Decimal): Num | undefined {
  let places = Math.max(0, Math.min(exact.scale, MOST_PLACES));
  if (!fits(exact.units)) places = Math.min(places, exact.scale - exact.precision + 29);
  for (; places >= 0; places--) {
    const rounded = exact.toScale(places, "half_even");
    if (fits(rounded.units)) return short(Number(rounded.units), places) ?? rounded;
  }
  return undefined;
}

export function toDecimal(n: Num): Decimal {
  if (typeof n !== "number") return n;
  const places = placesOf(n);
  const units = unitsAt(n, places);
  if (!Number.isNaN(units)) return new Decimal(BigInt(units), places);
  const exact = Decimal.parse(String(n)) ?? failTooLarge();
  return exact.scale < 0 ? exact.toScale(0, "down") : exact;
}

export function toDouble(n: Num): number {
  if (typeof n === "number") return n + 0;
  const near = unitsAt(n, n.scale) / (TENS[n.scale] ?? NaN);
  return Number.isNaN(near) ? n.toNumber() : near;
}

export function numberText(n: Num): string {
  if (Object.is(n, -0) || n instanceof NegativeZero) return `-${toDecimal(n).toPlainText()}`;
  const text = typeof n === "number" ? String(n) : "e";
  return text.includes("e") ? toDecimal(n).toPlainText() : text;
}

export function parseNumber(text: string): Num | undefined {
  const [, digits, exponent] =
    /^([+-]?(?:\d[\d_]*\.?|\.\d)[\d_]*)(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  const base = digits && digits.length < 200 && Decimal.parse(digits.replaceAll("_", ""));
  if (!base || Math.abs(Number(exponent)) > MOST_PLACES) return undefined;
  const exact = new Decimal(base.units, base.scale - Number(exponent ?? 0));
  return exact.scale > MOST_PLACES || (exact.scale >= 0 && !fits(exact.units))
    ? undefined
    : fitted(exact);
}

export function isZero(n: Num): boolean {
  return typeof n === "number" ? n === 0 : n.units === 0n;
}

export function compare(a: Num, b: Num): number {
  const difference = toDouble(a) - toDouble(b);
  if (difference !== 0 || (typeof a === "number" && typeof b === "number")) return difference;
  return toDecimal(a).compare(toDecimal(b));
}

export function negate(n: Num): Num {
  if (typeof n === "number") return -n;
  return n.units || n instanceof NegativeZero ? n.negated() : new NegativeZero(0n, n.scale);
}

export function isNegative(n: Num): boolean {
  return typeof n === "number"
    ? n < 0 || Object.is(n, -0)
    : n.units < 0n || n instanceof NegativeZero;
}

export function absolute(n: Num): Num {
  return isNegative(n) ? negate(n) : n;
}

/** The whole part, as a position or a count. Undefined if it is negative, or no number. */
export function countOf(value: unknown): number | undefined {
  return isNum(value) && !isNegative(value) ? wholeOf(value) : undefined;
}

export function wholeOf(n: Num): number {
  return typeof n === "number" ? Math.trunc(n) + 0 : Number(n.toScale(0, "down").units);
}
