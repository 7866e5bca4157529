import { fail } from "../../expression/runtime/failure";
import { Decimal } from "../../expression/runtime/numbers/decimal";
import {
  absolute,
  compare,
  failTooLarge,
  fits,
  fitted,
  isNegative,
  isZero,
  MOST_PLACES,
  negate,
  placesOf,
  short,
  TENS,
  toDecimal,
  unitsAt,
  type Num,
} from "./numbers";

// Each result has the digits, and the trailing zeros, that ZEN gives it.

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
