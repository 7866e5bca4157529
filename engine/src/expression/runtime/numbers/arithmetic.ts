import { fail } from "../failure";
import { checkDigits, run } from "../run";
import { Decimal } from "./decimal";
import {
  BIGINT,
  checkDecimal,
  DECIMAL,
  DOUBLE,
  kindOf,
  LONG,
  makeBigInt,
  makeDecimal,
  makeDouble,
  makeLong,
  saturatedLong,
  toBigInt,
  toDecimal,
  toInteger,
  toNumber,
  type Numeric,
} from "./kinds";
import { SHORT_OPERATIONS } from "./short-decimals";

export type BasicOperator = keyof typeof SHORT_OPERATIONS;

/** AviatorScript's `e.message` for a long, a bigint and a decimal. */
const ZERO_MESSAGES = ["/ by zero", "BigInteger divide by zero", "Division by zero"];
const MAX_DECIMAL_EXPONENT = 999_999_999;

function failOnZero(kind: number): never {
  const hint = "Test the divisor first.";
  fail("Division by zero", { as: "ArithmeticException", message: ZERO_MESSAGES[kind], hint });
}

function onDoubles(operator: BasicOperator, a: number, b: number): number {
  if (operator === "+") return a + b;
  if (operator === "-") return a - b;
  if (operator === "*") return a * b;
  return operator === "/" ? a / b : a % b;
}

function onIntegers(operator: BasicOperator, a: bigint, b: bigint, kind: number): bigint {
  if (operator === "+") return a + b;
  if (operator === "-") return a - b;
  if (operator === "*") return a * b;
  if (!b) failOnZero(kind);
  if (operator === "/") return a / b;
  if (kind === LONG) return a % b;
  if (b < 0n) fail("A bigint needs a positive modulus", { as: "ArithmeticException" });
  return ((a % b) + b) % b;
}

function onDecimals(operator: BasicOperator, a: Decimal, b: Decimal): Decimal {
  if (operator === "+") return a.plus(b);
  if (operator === "-") return a.plus(b.negated());
  if (operator === "*") return a.times(b);
  if (!b.units) failOnZero(DECIMAL);
  return operator === "/" ? a.dividedBy(b) : a.remainder(b);
}

/** Two plain numbers, when no wider type is needed; otherwise undefined. */
function onPlainNumbers(operator: BasicOperator, a: number, b: number): Numeric | undefined {
  if (run.exact) {
    const result = SHORT_OPERATIONS[operator](a, b);
    return Number.isNaN(result) ? undefined : result;
  }
  const result = onDoubles(operator, a + 0, b + 0);
  if (!Number.isSafeInteger(a) || !Number.isSafeInteger(b)) return makeDouble(result);
  const whole = Math.trunc(result) + 0;
  return Number.isSafeInteger(whole) ? whole : undefined;
}

export function calculate(operator: BasicOperator, a: Numeric, b: Numeric): Numeric {
  if (typeof a === "number" && typeof b === "number") {
    const result = onPlainNumbers(operator, a, b);
    if (result !== undefined) return result;
  }
  const kind = Math.max(kindOf(a), kindOf(b));
  if (kind === DOUBLE) return makeDouble(onDoubles(operator, toNumber(a), toNumber(b)));
  if (kind === DECIMAL || (run.exact && (kind === LONG || operator === "/"))) {
    return makeDecimal(onDecimals(operator, toDecimal(a), toDecimal(b)));
  }
  const result = onIntegers(operator, toBigInt(a), toBigInt(b), kind);
  return kind === LONG ? makeLong(result) : makeBigInt(result);
}

export function negated(value: Numeric): Numeric {
  if (value instanceof Decimal) return value.negated();
  return kindOf(value) === DOUBLE ? makeDouble(-toNumber(value)) : calculate("-", 0, value);
}

function bigintPower(base: bigint, exponent: number): bigint {
  if (exponent < 0) fail("A bigint has no negative power", { as: "ArithmeticException" });
  if (base >= -1n && base <= 1n) return exponent ? base ** BigInt(2 - (exponent % 2 || 0)) : 1n;
  const hex = (base < 0n ? -base : base).toString(16);
  const lead = hex.slice(0, 12);
  const log = Math.log10(Number.parseInt(lead, 16)) + (hex.length - lead.length) * Math.log10(16);
  checkDigits(log * exponent);
  return base ** BigInt(exponent);
}

function decimalPower(base: Decimal, exponent: number): Numeric {
  if (!base.units && exponent < 0) failOnZero(DECIMAL);
  if (Math.abs(exponent) > MAX_DECIMAL_EXPONENT) checkDigits(Infinity);
  return makeDecimal(base.power(exponent, checkDecimal));
}

/** `math.pow` gives a double where `**` gives a long. */
export function power(base: Numeric, exponent: Numeric, keepsLong = true): Numeric {
  const kind = kindOf(base);
  const times = toNumber(exponent);
  if (kind === BIGINT) return bigintPower(toBigInt(base), toInteger(exponent));
  if (run.exact ? kind !== DOUBLE && Number.isInteger(times) : kind === DECIMAL) {
    return decimalPower(toDecimal(base), toInteger(exponent));
  }
  const near = toNumber(base) ** times;
  const isDouble = kind === DOUBLE || kindOf(exponent) === DOUBLE || times < 0;
  if (isDouble || run.exact || !keepsLong) return makeDouble(near);
  const isExactInReach = Number.isInteger(times) && times < 64;
  return saturatedLong(isExactInReach ? toBigInt(base) ** BigInt(times) : near);
}
