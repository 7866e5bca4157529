import { fail, failType } from "../failure";
import { checkDigits, run, spend } from "../run";
import { Double, Long, type Value } from "../value";
import { Decimal } from "./decimal";

export type Numeric = number | bigint | Double | Long | Decimal;

/** Mixed arithmetic takes the later of two kinds. */
export const LONG = 0;
export const BIGINT = 1;
export const DECIMAL = 2;
export const DOUBLE = 3;

const LONG_MAX = 2n ** 63n - 1n;
const LONG_MIN = -(2n ** 63n);

export function isNumeric(value: unknown): value is Numeric {
  if (typeof value !== "object") return typeof value === "number" || typeof value === "bigint";
  return value instanceof Double || value instanceof Long || value instanceof Decimal;
}

export function asNumeric(value: Value): Numeric {
  return isNumeric(value) ? value : failType("a number", value);
}

/** With exact decimals, a finite JavaScript number stands for the decimal that it prints as. */
export function kindOf(value: Numeric): number {
  if (typeof value === "number") {
    if (Number.isSafeInteger(value)) return LONG;
    return run.exact && Number.isFinite(value) ? DECIMAL : DOUBLE;
  }
  if (typeof value === "bigint") return BIGINT;
  if (value instanceof Long) return LONG;
  return value instanceof Decimal ? DECIMAL : DOUBLE;
}

export function toNumber(value: Numeric): number {
  if (typeof value === "number") return value + 0;
  if (typeof value === "bigint") return Number(value);
  return value instanceof Decimal ? value.toNumber() : Number(value.value);
}

/** A count or a position: the number without its fraction. */
export function toInteger(value: Value): number {
  return Math.trunc(toNumber(asNumeric(value))) || 0;
}

/** Drops the fraction. */
export function toBigInt(value: Numeric): bigint {
  if (typeof value === "bigint") return value;
  if (value instanceof Long) return value.value;
  if (typeof value === "number" && Number.isSafeInteger(value)) return BigInt(value);
  return toDecimal(value).toScale(0, "down").units;
}

export function toDecimal(value: Numeric): Decimal {
  if (value instanceof Decimal) return value;
  if (typeof value === "bigint") return new Decimal(value);
  const text = String(typeof value === "number" ? value : value.value);
  return Decimal.parse(text) ?? fail(`${text} has no exact value`, { as: "NumberFormatException" });
}

export function makeDouble(value: number): number | Double {
  if (!Number.isSafeInteger(value)) return value;
  return run.exact ? value + 0 : new Double(value);
}

/** Wraps at 64 bits. */
export function makeLong(value: bigint): number | Long {
  const wrapped = BigInt.asIntN(64, value);
  const small = Number(wrapped);
  return Number.isSafeInteger(small) ? small : new Long(wrapped);
}

/** Stops at the ends of 64 bits, as Java's cast from double does. */
export function saturatedLong(value: number | bigint): number | Long {
  if (typeof value === "number" && Math.abs(value) < 2 ** 53) return Math.trunc(value) + 0;
  if (value >= LONG_MAX) return makeLong(LONG_MAX);
  if (value <= LONG_MIN) return makeLong(LONG_MIN);
  return makeLong(typeof value === "bigint" ? value : BigInt(Math.trunc(value) || 0));
}

export function digitsOf(value: bigint): number {
  return value.toString(16).length * Math.log10(16);
}

export function makeBigInt(value: bigint): bigint {
  checkDigits(digitsOf(value));
  return value;
}

export function checkDecimal(value: Decimal): void {
  checkDigits(Math.max(digitsOf(value.units), Math.abs(value.scale)));
}

/** With exact decimals, a value that a JavaScript number stands for is always that number. */
export function makeDecimal(value: Decimal): number | Decimal {
  checkDecimal(value);
  if (!run.exact) return value;
  const near = value.toNumber();
  return Number.isFinite(near) && toDecimal(near).compare(value) === 0 ? near : value;
}

function compareExactly(a: Decimal, b: Decimal): number {
  spend(Math.abs(a.scale - b.scale) / 4);
  return a.compare(b);
}

/** Negative, zero or positive. NaN equals itself and exceeds everything, as in Java. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  const kind =
    typeof a === "number" && typeof b === "number" ? DOUBLE : Math.max(kindOf(a), kindOf(b));
  if (kind !== DOUBLE) return compareExactly(toDecimal(a), toDecimal(b));
  const left = toNumber(a);
  const right = toNumber(b);
  if (left === right) return 0;
  if (Number.isNaN(left)) return Number.isNaN(right) ? 0 : 1;
  return left > right ? 1 : -1;
}
