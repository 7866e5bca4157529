import { fail } from "../../expression/runtime/failure";
import { Decimal } from "../../expression/runtime/numbers/decimal";
import { SHORT_LIMIT } from "../../expression/runtime/numbers/short-decimals";

/**
 * ZEN's numbers are decimals of 96 bits and up to 28 places, whose trailing zeros show in text:
 * `1.5 * 2` is `3.0`. A JavaScript number stands for the decimal that it prints as.
 */
export type Num = number | Decimal;

const MOST_PLACES = 28;
const MOST_UNITS = 79_228_162_514_264_337_593_543_950_335n;
const TENS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** `-0.00`, whose sign shows only in text. */
class NegativeZero extends Decimal {}

export function isNum(value: unknown): value is Num {
  return typeof value === "number" || value instanceof Decimal;
}

export function failTooLarge(): never {
  fail("This number is too large for ZEN", { isLimit: true, hint: "Keep it below 7.9e28." });
}

/** NaN for a number of over 15 digits. */
function placesOf(n: Num): number {
  if (typeof n !== "number") return n.scale;
  if (Math.floor(n) === n) return 0;
  for (let places = 1; places < TENS.length; places++) {
    if (Math.round(n * TENS[places]!) / TENS[places]! === n) return places;
  }
  return NaN;
}

/** In doubles, which are exact this far and much faster. NaN for anything longer. */
function unitsAt(n: Num, places: number): number {
  const units =
    typeof n === "number"
      ? Math.round(n * (TENS[places] ?? NaN))
      : Number(n.units) * (TENS[places - n.scale] ?? NaN);
  return Math.abs(units) < SHORT_LIMIT ? units : NaN;
}

function short(units: number, places: number): Num | undefined {
  if (!(Math.abs(units) < SHORT_LIMIT && places < TENS.length)) return undefined;
  if (places === 0 || units % 10 !== 0) return units / TENS[places]! + 0;
  return new Decimal(BigInt(units), places);
}

function fits(units: bigint): boolean {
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

export function add(a: Num, b: Num): Num {
  if (isZero(a)) return b;
  if (isZero(b)) return a;
  const places = Math.max(placesOf(a), placesOf(b));
  const sum = short(unitsAt(a, places) + unitsAt(b, places), places);
  if (sum !== undefined) return sum;
  const [x, y] = [toDecimal(a), toDecimal(b)];
  const scale = Math.max(x.scale, y.scale);
  const units = x.toScale(scale, "down").units + y.toScale(scale, "down").units;
  return fitted(new Decimal(units, scale)) ?? failTooLarge();
}

export function subtract(a: Num, b: Num): Num {
  return add(a, isZero(b) ? b : negate(b));
}

/** Undefined if it is too large. */
export function multiply(a: Num, b: Num): Num | undefined {
  if (isZero(a) || isZero(b)) return 0;
  const left = placesOf(a);
  const right = placesOf(b);
  const product = short(unitsAt(a, left) * unitsAt(b, right), left + right);
  return product ?? fitted(toDecimal(a).times(toDecimal(b), Infinity));
}

/** ZEN finds nine digits at a time, and then takes off four zeros, two and one, but no more. */
function withFewerZeros(quotient: Decimal): Decimal {
  let { units, scale } = quotient;
  const drop = (zeros: number): boolean => {
    const unit = BigInt(TENS[zeros]!);
    if (scale < zeros || units % unit !== 0n) return false;
    [units, scale] = [units / unit, scale - zeros];
    return true;
  };
  while (BigInt.asUintN(32, units) === 0n && drop(8));
  [4, 2, 1].forEach(drop);
  return new Decimal(units, scale);
}

/** Undefined for a division by zero, and if it is too large. */
export function divide(a: Num, b: Num): Num | undefined {
  if (isZero(b)) return undefined;
  return isZero(a) ? 0 : (shortQuotient(a, b) ?? longQuotient(toDecimal(a), toDecimal(b)));
}

/** For a quotient that ends within the first nine digits. */
function shortQuotient(a: Num, b: Num): Num | undefined {
  const left = placesOf(a);
  const right = placesOf(b);
  const dividend = unitsAt(a, left);
  const divisor = unitsAt(b, right);
  if (dividend % divisor === 0)
    return left < right ? undefined : short(dividend / divisor, left - right);
  const longer = dividend * 1e9;
  let [units, places] = [longer / divisor, left - right + 9];
  if (
    !Number.isSafeInteger(longer) ||
    longer % divisor !== 0 ||
    places < 0 ||
    units % 2 ** 32 === 0
  )
    return;
  for (let zeros = 4; zeros >= 1; zeros /= 2) {
    if (places < zeros || units % TENS[zeros]! !== 0) continue;
    units /= TENS[zeros]!;
    places -= zeros;
  }
  return short(units, places);
}

function longQuotient(x: Decimal, y: Decimal): Num | undefined {
  let [dividend, scale] = [x.units, x.scale - y.scale];
  if (dividend % y.units === 0n) return fitted(new Decimal(dividend / y.units, scale));
  while (scale < MOST_PLACES) {
    let digits = Math.min(9, MOST_PLACES - scale);
    while (digits > 0 && !fits((dividend / y.units) * BigInt(TENS[digits]!))) digits--;
    if (digits === 0) break;
    [dividend, scale] = [dividend * BigInt(TENS[digits]!), scale + digits];
    if (dividend % y.units === 0n) break;
  }
  // One more digit, and one for the remainder, so that a near tie is not rounded as a tie.
  const sticky = (dividend * 10n) % y.units === 0n ? 0n : dividend < 0n !== y.units < 0n ? -1n : 1n;
  const long = new Decimal(((dividend * 10n) / y.units) * 10n + sticky, scale + 2);
  const rounded = long.toScale(scale, "half_even");
  const quotient = fits(rounded.units) ? rounded : fitted(long);
  return quotient === undefined ? undefined : fitted(withFewerZeros(toDecimal(quotient)));
}

export function remainder(a: Num, b: Num): Num {
  if (isZero(b)) fail("This takes the remainder of a division by zero", { isLimit: true });
  const order = compare(absolute(a), absolute(b));
  if (isZero(a) || order === 0) return 0;
  if (order < 0) return a;
  const [x, y] = [toDecimal(a), toDecimal(b)];
  const scale = Math.max(x.scale, y.scale);
  return fitted(x.remainder(y).toScale(scale, "down")) ?? failTooLarge();
}

export function absolute(n: Num): Num {
  return isNegative(n) ? negate(n) : n;
}

type Rounding = "half_up" | "down" | "ceiling" | "floor";

/** How many whole `unit`s it rounds to. */
function shortRounded(units: number, unit: number, mode: Rounding): number {
  const rest = units % unit;
  const isAway =
    mode === "half_up"
      ? Math.abs(rest) * 2 >= unit
      : mode !== "down" && rest > 0 === (mode === "ceiling");
  return (units - rest) / unit + (isAway ? Math.sign(rest) : 0);
}

export function rounded(n: Num, places: number, mode: Rounding): Num {
  const own = placesOf(n);
  if (own <= places && (mode !== "down" || own === places)) return n;
  const quick = own > places ? shortRounded(unitsAt(n, own), TENS[own - places] ?? NaN, mode) : 0;
  if (quick) return short(quick, places) ?? failTooLarge();
  const exact = toDecimal(n);
  if (mode !== "down" && exact.scale <= places) return n;
  const result = fitted(exact.toScale(Math.min(places, MOST_PLACES), mode)) ?? failTooLarge();
  const keepsSign = isZero(result) && isNegative(n) && (mode !== "half_up" || isZero(n));
  return keepsSign ? negate(result) : result;
}

/** The whole part, as a position or a count. Undefined if it is negative, or no number. */
export function countOf(value: unknown): number | undefined {
  return isNum(value) && !isNegative(value) ? wholeOf(value) : undefined;
}

export function wholeOf(n: Num): number {
  return typeof n === "number" ? Math.trunc(n) + 0 : Number(n.toScale(0, "down").units);
}
