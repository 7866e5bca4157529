import { Decimal } from "../../expression/runtime/numbers/decimal";
import { spend } from "../../expression/runtime/run";
import { add, divide, multiply } from "./arithmetic";
import {
  absolute,
  compare,
  fitted,
  isNegative,
  isZero,
  negate,
  toDecimal,
  toDouble,
  wholeOf,
  type Num,
} from "./numbers";

const TOLERANCE = 2e-7;
const STEPS_PER_POWER = 2000;
const DOUBLE_UNITS = 2n ** 52n;

/** A double as ZEN takes it in: rounded, digit by digit, to the 15 or 16 that are sure. */
export function fromDouble(double: number): Num | undefined {
  if (Number.isSafeInteger(double)) return double + 0;
  const exact = Number.isFinite(double) ? Decimal.parse(double.toPrecision(28)) : undefined;
  if (!exact) return undefined;
  let value = exact.toScale(Math.min(exact.scale, 28), "half_up");
  while (value.scale > 0 && (value.units < 0n ? -value.units : value.units) >= DOUBLE_UNITS) {
    value = value.toScale(value.scale - 1, "half_up");
  }
  return fitted(value.trimmed(0));
}

function wholePower(base: Num, count: number): Num | undefined {
  if (count === 1) return base;
  if (count === 2) return multiply(base, base);
  let product: Num | undefined = 1;
  let square: Num | undefined = base;
  for (let left = count; left > 0; left = Math.floor(left / 2)) {
    if (left < count) square = multiply(square, square);
    if (square === undefined) return undefined;
    if (left % 2 === 1) product = multiply(product, square);
    if (product === undefined) return undefined;
  }
  return fitted(toDecimal(product).trimmed(0));
}

/** By the series of atanh, once the number has been brought near 1. */
function logarithm(x: Decimal): Decimal {
  const [one, two] = [new Decimal(1n), new Decimal(2n)];
  const series = (near: Decimal): Decimal => {
    const ratio = near.plus(one.negated()).dividedBy(near.plus(one));
    let [sum, term] = [new Decimal(0n), ratio];
    for (let odd = 1n; odd < 70n; odd += 2n) {
      sum = sum.plus(term.dividedBy(new Decimal(odd)));
      term = term.times(ratio).times(ratio).toScale(40, "down");
    }
    return sum.times(two);
  };
  const twos = Math.round(Math.log2(x.toNumber()));
  const near = x.dividedBy(two.power(twos, () => {}));
  return series(near).plus(series(two).times(new Decimal(BigInt(twos))));
}

/** ZEN stops the series early, so that its roots are right to about eight digits. */
function exponential(x: Num): Num | undefined {
  if (isNegative(x)) {
    const inverse = exponential(negate(x));
    return inverse === undefined ? undefined : divide(1, inverse);
  }
  if (compare(x, 66) > 0) return undefined;
  let [sum, term] = [add(x, 1), x];
  for (let at = 2; at < 200; at++) {
    term = multiply(x, divide(term, at) ?? 0) ?? 0;
    sum = add(sum, term);
    if (compare(term, TOLERANCE) <= 0) break;
  }
  return sum;
}

function exactPower(base: Num, exponent: Num): Num | undefined {
  if (isZero(exponent) || compare(base, 1) === 0) return 1;
  if (isZero(base)) return 0;
  const count = wholeOf(exponent);
  if (compare(exponent, count) === 0) {
    const whole = Math.abs(count) < 2 ** 32 ? wholePower(base, Math.abs(count)) : undefined;
    return whole === undefined || count > 0 ? whole : divide(1, whole);
  }
  spend(STEPS_PER_POWER);
  const scaled = multiply(fitted(logarithm(toDecimal(absolute(base)))) ?? 0, exponent);
  const size = scaled === undefined ? undefined : exponential(scaled);
  return size !== undefined && isNegative(base) ? negate(size) : size;
}

export function power(base: Num, exponent: Num): Num | undefined {
  return exactPower(base, exponent) ?? fromDouble(toDouble(base) ** toDouble(exponent));
}
