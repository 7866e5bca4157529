import { memberOf } from "../../expression/optimise/helpers/values";
import { checkLength } from "../../expression/runtime/run";
import { admit, isList, type Value } from "../../expression/runtime/value";
import { setMember } from "../../roam/copy";
import { fromGetter } from "../../roam/instances";
import { Moment } from "../dates/moment";
import { equals, Interval, isAscii, order, textOf, type End, type Outcome } from "../values/kinds";
import { add, divide, multiply, remainder, subtract } from "../values/arithmetic";
import { countOf, failTooLarge, isNum, negate } from "../values/numbers";
import { power } from "../values/powers";
import { isMembers } from "../values/records";
import type { Definitions } from "./definition";

export function field(holder: Value, key: Value): Value {
  return admit(memberOf(holder, key as string));
}

/** ZEN counts a text in bytes of UTF-8. */
export function lengthOf(value: Value): number | undefined {
  if (typeof value !== "string") return isList(value) ? value.length : undefined;
  return isAscii(value) ? value.length : new TextEncoder().encode(value).length;
}

/** Undefined where it would cut a character in two. */
function bytesOf(text: string, from: number, end: number): string | undefined {
  if (isAscii(text)) return text.slice(from, end);
  const bytes = new TextEncoder().encode(text);
  const isInside = (at: number): boolean => (bytes[at] ?? 0) >> 6 === 2;
  if (isInside(from) || isInside(end)) return undefined;
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(from, end));
}

function element(holder: Value, key: Value): Outcome {
  if (typeof key === "string") return field(holder, key);
  if (!isNum(key) || !(isList(holder) || typeof holder === "string")) return null;
  const at = countOf(key);
  if (at === undefined) return undefined;
  return isList(holder) ? (holder[at] ?? null) : bytesOf(holder, at, at + 1) || null;
}

/** Both ends count. */
function slice(whole: Value, first: Value, last?: Value): Outcome {
  const length = lengthOf(whole) ?? NaN;
  const [from = NaN, to = NaN] = [first, last === undefined ? length - 1 : last].map(countOf);
  if (!(from <= to + 1 && to < length)) return undefined;
  return isList(whole) ? whole.slice(from, to + 1) : bytesOf(whole as string, from, to + 1);
}

function isWithin(value: End, { open, low, high, close }: Interval): boolean {
  // In ZEN every number comes before every date.
  const [fromLow, fromHigh] = [low, high].map((end) => order(value, end) ?? (isNum(end) ? 1 : -1));
  const passes = (side: number, bracket: string): boolean =>
    side === 0 ? "[]".includes(bracket) : side > 0 === "[(".includes(bracket);
  const [first, second] = [passes(fromLow!, open), passes(fromHigh!, close)];
  return "[(".includes(open) ? first && second : first || second;
}

function isIn(value: Value, holder: Value): boolean | undefined {
  const isOrdered = isNum(value) || value instanceof Moment;
  if (holder instanceof Interval) return isOrdered ? isWithin(value, holder) : undefined;
  if (typeof value === "string" && isMembers(holder))
    return Object.hasOwn(holder, value) || fromGetter(holder, value) !== undefined;
  if (!isList(holder) || !(isOrdered || value === null || typeof value !== "object")) return;
  for (const member of holder) if (equals(value, admit(member))) return true;
  return false;
}

function not(value: Outcome): boolean | undefined {
  return typeof value === "boolean" ? !value : undefined;
}

function joined(...parts: Value[]): Outcome {
  let whole = "";
  for (const part of parts) {
    const text = textOf(part);
    if (text === undefined) return undefined;
    checkLength((whole += text).length);
  }
  return whole;
}

function plus(a: Value, b: Value): Outcome {
  if (isNum(a) && isNum(b)) return add(a, b);
  return typeof a === "string" && typeof b === "string" ? joined(a, b) : undefined;
}

function isBelow(a: Value, b: Value, orEqual: boolean): Outcome {
  const side = order(a, b);
  return side === undefined ? undefined : side < 0 || (orEqual && side === 0);
}

function record(...keysAndValues: Value[]): Outcome {
  const made = {};
  // Of two equal keys, the first wins.
  for (let at = 0; at < keysAndValues.length; at += 2) {
    const key = textOf(keysAndValues[at]!);
    if (key === undefined) return undefined;
    if (!Object.hasOwn(made, key)) setMember(made, key, keysAndValues[at + 1]);
  }
  return made;
}

function interval(open: Value, low: Value, high: Value, close: Value): Outcome {
  if (order(low, high) === undefined) return undefined;
  return new Interval(open as string, low as End, high as End, close as string);
}

export const OPERATORS = {
  "+": { cost: "fixed", work: plus },
  "-": { cost: "fixed", work: (a, b) => (isNum(a) && isNum(b) ? subtract(a, b) : undefined) },
  "*": {
    cost: "fixed",
    work: (a, b) => (isNum(a) && isNum(b) ? (multiply(a, b) ?? failTooLarge()) : undefined),
  },
  "/": {
    cost: "fixed",
    work: (a, b) => (isNum(a) && isNum(b) ? (divide(a, b) ?? null) : undefined),
  },
  "%": { cost: "fixed", work: (a, b) => (isNum(a) && isNum(b) ? remainder(a, b) : undefined) },
  "^": { cost: "own", work: (a, b) => (isNum(a) && isNum(b) ? power(a, b) : undefined) },
  "==": { cost: "fixed", inCell: "test", work: equals },
  "!=": { cost: "fixed", inCell: "test", work: (a, b) => !equals(a, b) },
  "<": { cost: "fixed", inCell: "test", work: (a, b) => isBelow(a, b, false) },
  "<=": { cost: "fixed", inCell: "test", work: (a, b) => isBelow(a, b, true) },
  ">": { cost: "fixed", inCell: "test", work: (a, b) => isBelow(b, a, false) },
  ">=": { cost: "fixed", inCell: "test", work: (a, b) => isBelow(b, a, true) },
  in: { cost: "sized", inCell: "test", work: isIn },
  "not in": { cost: "sized", inCell: "test", work: (a, b) => not(isIn(a, b)) },
  not: { cost: "fixed", work: not },
  "A minus sign": { cost: "fixed", work: (a) => (isNum(a) ? negate(a) : undefined) },
  "A field": { cost: "fixed", work: field },
  "A name": {
    cost: "fixed",
    work: (input, key) => (input === null || isMembers(input) ? field(input, key) : undefined),
  },
  "A position": {
    cost: "fixed",
    work: (list, at) => (isList(list) ? admit(list[countOf(at) ?? -1]) : null),
  },
  "An index": { cost: "sized", work: element },
  "A slice": { cost: "sized", inCell: "list", work: slice },
  "A range": { cost: "fixed", inCell: "list", work: interval },
  "A list": { cost: "fixed", inCell: "list", work: (...members) => members },
  "A record": { cost: "fixed", work: record },
  "A template": { cost: "sized", work: joined },
} satisfies Definitions;
