import { lookUp } from "../../expression/runtime/access";
import { compareNumbers } from "../../expression/runtime/numbers/kinds";
import { descend, run, spend, spendOnText } from "../../expression/runtime/run";
import { entriesOf, isList, isMap, type Value } from "../../expression/runtime/value";
import type { Comparison } from "../syntax/tree";
import { Duration } from "./duration";
import { Interval, isNumber, kindOf } from "./kinds";
import type { Moment } from "./moment";
import { beside, isTemporal } from "./temporal-text";

/** FEEL's logic has a third answer, for what cannot be told. */
export type Verdict = boolean | null;

export function allOf(values: readonly Value[]): Verdict {
  if (values.includes(false)) return false;
  return values.every((value) => value === true) || null;
}

export function anyOf(values: readonly Value[]): Verdict {
  if (values.includes(true)) return true;
  return values.every((value) => value === false) ? false : null;
}

export function not(value: Value): Verdict {
  return typeof value === "boolean" ? !value : null;
}

/** To the millisecond. A date, or a date and time without an offset, lies in the rule's zone. */
function orderOfMoments(a: Moment, b: Moment): number | null {
  const isTime = a.typeName === "time";
  const [isLocal, isOtherLocal] = [a.zone === undefined, b.zone === undefined];
  if (isTime !== (b.typeName === "time") || (isTime && isLocal !== isOtherLocal)) return null;
  const local = isLocal && isOtherLocal ? undefined : run.options.timeZone;
  return Number(a.instant(local) / 1_000_000n - b.instant(local) / 1_000_000n);
}

/** Negative, zero or positive; null for two values that have no order. */
export function order(left: Value, right: Value): number | null {
  if (isNumber(left) && isNumber(right)) return compareNumbers(left, right);
  if (typeof left === "string" && typeof right === "string") {
    spendOnText(Math.min(left.length, right.length));
    return left < right ? -1 : Number(left > right);
  }
  const [a, b] = [beside(left, right), beside(right, left)];
  if (!isTemporal(a) || !isTemporal(b)) return null;
  if (!(a instanceof Duration)) return b instanceof Duration ? null : orderOfMoments(a, b);
  return b instanceof Duration && a.typeName === b.typeName ? Number(a.amount - b.amount) : null;
}

/** Null for two values of different types. */
export function equal(a: Value, b: Value, depth = 0): Verdict {
  if (a === null || b === null) return a === b;
  const ordered = order(a, b);
  if (ordered !== null) return ordered === 0;
  if (isTemporal(a) || kindOf(a) !== kindOf(b)) return null;
  const same = (x: Value, y: Value | undefined): boolean =>
    y !== undefined && equal(x, y, descend(depth)) === true;
  if (isList(a) && isList(b)) return a.length === b.length && a.every((x, at) => same(x, b[at]));
  if (isMap(a) && isMap(b)) {
    const entries = entriesOf(a);
    const isAsLarge = entries.length === entriesOf(b).length;
    return isAsLarge && entries.every(([key, value]) => same(value, lookUp(b, key)));
  }
  if (!(a instanceof Interval && b instanceof Interval)) return a === b;
  const isAlike = a.sign === b.sign && a.hasStart === b.hasStart && a.hasEnd === b.hasEnd;
  return isAlike && same(a.start, b.start) && same(a.end, b.end);
}

export function compare(sign: Comparison, a: Value, b: Value): Verdict {
  if (sign === "=") return equal(a, b);
  if (sign === "!=") return not(equal(a, b));
  const found = order(a, b);
  if (found === null) return null;
  return found === 0 ? sign.endsWith("=") : found < 0 === sign.startsWith("<");
}

function isWithin(value: Value, { start, end, hasStart, hasEnd, sign }: Interval): Verdict {
  if (sign) return compare(sign, value, start ?? end);
  const sides = [
    compare(hasStart ? ">=" : ">", value, start),
    compare(hasEnd ? "<=" : "<", value, end),
  ];
  return sides.includes(null) ? null : allOf(sides);
}

/** `value in test`, for one test. */
export function passes(value: Value, test: Value): Verdict {
  if (test instanceof Interval && !(value instanceof Interval)) return isWithin(value, test);
  if (!isList(test)) return equal(value, test);
  spend(test.length);
  const holds = (item: Value): Verdict => (isList(item) ? equal(value, item) : passes(value, item));
  return test.some(holds) || equal(value, test) === true;
}
