import { calculate, power } from "../../expression/runtime/numbers/arithmetic";
import { Decimal } from "../../expression/runtime/numbers/decimal";
import { makeDecimal, toDecimal, toNumber } from "../../expression/runtime/numbers/kinds";
import { concatenate } from "../../expression/runtime/text";
import type { Value } from "../../expression/runtime/value";
import { Duration, NANOS } from "./duration";
import { isNumber, type Exact } from "./kinds";
import { Moment } from "./moment";
import { beside } from "./temporal-text";

/** Null for what a double gives in place of an error. */
export function finite(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

export function isZero(value: Exact): boolean {
  return typeof value === "number" ? value === 0 : value.units === 0n;
}

export function negate(value: Value): Value {
  if (value instanceof Duration) return value.of(-value.amount);
  return isNumber(value) ? calculate("-", 0, value) : null;
}

export function add(left: Value, right: Value): Value {
  if (isNumber(left) && isNumber(right)) return calculate("+", left, right);
  if (typeof left === "string" && typeof right === "string") return concatenate(left, right);
  const [a, b] = [beside(left, right), beside(right, left)];
  if (b instanceof Moment) return a instanceof Duration ? b.plus(a) : null;
  if (!(b instanceof Duration)) return null;
  if (a instanceof Moment) return a.plus(b);
  return a instanceof Duration && a.typeName === b.typeName ? a.of(a.amount + b.amount) : null;
}

/** A date counts as midnight in UTC, and a local value has no distance from one with an offset. */
function between(a: Moment, b: Moment): Duration | null {
  const isLocal = ({ typeName, zone }: Moment): boolean =>
    typeName !== "date" && zone === undefined;
  if ((a.typeName === "time") !== (b.typeName === "time") || isLocal(a) !== isLocal(b)) return null;
  return new Duration(NANOS, a.instant() - b.instant());
}

export function subtract(left: Value, right: Value): Value {
  if (isNumber(left) && isNumber(right)) return calculate("-", left, right);
  const [a, b] = [beside(left, right), beside(right, left)];
  if (b instanceof Duration) return add(a, negate(b));
  return a instanceof Moment && b instanceof Moment ? between(a, b) : null;
}

function wholeOf(duration: Duration, amount: Decimal): Duration {
  return duration.of(toDecimal(makeDecimal(amount)).toScale(0, "down").units);
}

export function multiply(a: Value, b: Value): Value {
  if (isNumber(a) && b instanceof Duration) return multiply(b, a);
  if (!isNumber(b)) return null;
  if (a instanceof Duration) return wholeOf(a, new Decimal(a.amount).times(toDecimal(b)));
  return isNumber(a) ? calculate("*", a, b) : null;
}

export function divide(a: Value, b: Value): Value {
  if (a instanceof Duration && b instanceof Duration)
    return a.typeName === b.typeName ? divide(new Decimal(a.amount), new Decimal(b.amount)) : null;
  if (!isNumber(b) || isZero(b)) return null;
  if (a instanceof Duration) return wholeOf(a, new Decimal(a.amount).dividedBy(toDecimal(b)));
  return isNumber(a) ? calculate("/", a, b) : null;
}

export function raise(base: Value, exponent: Value): Value {
  if (!isNumber(base) || !isNumber(exponent)) return null;
  if (isZero(base) && toNumber(exponent) < 0) return null;
  const result = power(base, exponent);
  return typeof result === "number" ? finite(result) : result;
}
