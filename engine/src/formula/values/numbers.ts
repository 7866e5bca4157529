import { calculate, power } from "../../expression/runtime/numbers/arithmetic";
import { Decimal, type RoundingMode } from "../../expression/runtime/numbers/decimal";
import {
  compareNumbers,
  makeDecimal,
  toDecimal,
  toNumber,
} from "../../expression/runtime/numbers/kinds";
import { demand, divisionByZero, raise } from "./errors";

/** An exact decimal. It is a JavaScript number whenever one prints as it. */
export type Exact = number | Decimal;

/** Division keeps 34 digits. Trusting fewer lets 1/3*3 equal 1, as it does in a sheet. */
const TRUSTED_DIGITS = 25;
/** What a sheet shows, and what a double is good for. */
export const SHOWN_DIGITS = 15;
const MOST_PLACES = 400;

export function settled(value: Exact): Exact {
  return typeof value === "number" ? value : makeDecimal(value.toPrecision(TRUSTED_DIGITS));
}

export function compareExact(a: Exact, b: Exact): number {
  return compareNumbers(settled(a), settled(b));
}

export function negative(value: Exact): Exact {
  return typeof value === "number" ? 0 - value : value.negated();
}

export function signOf(value: Exact): number {
  return Math.sign(typeof value === "number" ? value : Number(value.units)) + 0;
}

export function absolute(value: Exact): Exact {
  return signOf(value) < 0 ? negative(value) : value;
}

export function plus(a: Exact, b: Exact): Exact {
  const isLong = typeof a !== "number" || typeof b !== "number";
  if (isLong && signOf(a) !== signOf(b) && compareExact(a, negative(b)) === 0) return 0;
  return calculate("+", a, b) as Exact;
}

export function minus(a: Exact, b: Exact): Exact {
  return plus(a, negative(b));
}

export function times(a: Exact, b: Exact): Exact {
  return calculate("*", a, b) as Exact;
}

export function over(a: Exact, b: Exact): Exact {
  return signOf(b) === 0 ? divisionByZero() : (calculate("/", a, b) as Exact);
}

export function sumOf(values: readonly Exact[]): Exact {
  return values.reduce(plus, 0);
}

export function failTooLarge(): never {
  raise("#NUM!", "The result is too large to be a number");
}

/** A result that has no exact value, such as a root, without the noise in its last digits. */
export function approximate(value: number): number {
  demand(!Number.isNaN(value), "This has no result among the real numbers");
  return Number.isFinite(value) ? Number(value.toPrecision(SHOWN_DIGITS)) + 0 : failTooLarge();
}

export function raised(base: Exact, exponent: Exact): Exact {
  const count = toNumber(exponent);
  if (signOf(base) === 0 && count < 0) divisionByZero();
  // A negative number has an odd root: (-8)^(1/3) is -2.
  if (signOf(base) < 0 && Math.abs(count) < 1 && Math.abs(1 / count) % 2 === 1) {
    return negative(raised(negative(base), exponent));
  }
  const near = approximate(toNumber(base) ** count);
  return Number.isInteger(count) && near !== 0 ? (power(base, count) as Exact) : near;
}

export function rounded(value: Exact, places: number, mode: RoundingMode): Exact {
  if (places >= 0 && Number.isInteger(value)) return value;
  const decimal = toDecimal(settled(value));
  if (places >= decimal.scale) return makeDecimal(decimal);
  return makeDecimal(decimal.toScale(Math.max(places, -MOST_PLACES), mode));
}

/** To a multiple of `step`, whose sign does not count. */
export function toMultiple(value: Exact, step: Exact, mode: RoundingMode): Exact {
  const size = absolute(step);
  return signOf(size) === 0 ? 0 : times(rounded(over(value, size), 0, mode), size);
}

/** As `&` shows it: a fraction ends after 15 digits. */
export function numberText(value: Exact): string {
  if (Number.isSafeInteger(value)) return String(value);
  const decimal = toDecimal(settled(value));
  const places = Math.max(0, decimal.scale - (decimal.precision - SHOWN_DIGITS));
  return decimal.toScale(places, "half_up").trimmed().toPlainText();
}

const NUMBER_TEXT = /^([-+]?)[$€£]?(\d{1,3}(?:,\d{3})+|\d*)(\.\d*)?(e[-+]?\d{1,3})? ?(%?)$/i;
const LONGEST_NUMBER = 400;

/** What a sheet takes for a number when it is typed: `1,234.5`, `$5`, `19%` and `(7)`. */
export function parseNumber(written: string): Exact | undefined {
  if (written.length > LONGEST_NUMBER) return undefined;
  const match = NUMBER_TEXT.exec(written.trim().replace(/^\((.*)\)$/, "-$1"));
  if (!match) return undefined;
  const [, sign = "", whole = "", fraction = "", exponent = "", percent] = match;
  const decimal = Decimal.parse(sign + whole.replaceAll(",", "") + fraction + exponent);
  if (!decimal) return undefined;
  return makeDecimal(new Decimal(decimal.units, decimal.scale + (percent ? 2 : 0)).toPrecision());
}
