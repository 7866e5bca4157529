import { fail } from "../../expression/runtime/failure";
import { Opaque, type Value } from "../../expression/runtime/value";
import { Moment } from "../dates/moment";
import { compare, isNum, numberText, type Num } from "./numbers";

/** What an operation gives. Undefined is ZEN's error: it was given the wrong kind of value. */
export type Outcome = Value | undefined;

export type End = Num | Moment;

/** `[1..5)`. One that opens with `]` or `)` is what lies outside its ends. */
export class Interval extends Opaque {
  readonly typeName = "interval";
  constructor(
    readonly open: string,
    readonly low: End,
    readonly high: End,
    readonly close: string,
  ) {
    super();
  }

  override toString(): string {
    const [low, high] = [this.low, this.high].map((end) => (isNum(end) ? numberText(end) : end));
    return `${this.open}${low}..${high}${this.close}`;
  }
}

/** For what ZEN would do and Floe cannot. No table takes it for a row that does not match. */
export function failUnsupported(what: string, hint?: string): never {
  fail(`Floe cannot ${what}`, { isLimit: true, hint });
}

/** Negative, zero or positive. Only numbers and dates have an order. */
export function order(a: Value, b: Value): number | undefined {
  if (isNum(a) && isNum(b)) return compare(a, b);
  return a instanceof Moment && b instanceof Moment ? a.compare(b) : undefined;
}

/** Lists and records equal nothing, not even themselves. */
export function equals(a: Value, b: Value): boolean {
  if (typeof a !== "object" && typeof b !== "object") return a === b;
  return a === null ? b === null : order(a, b) === 0;
}

export function textOf(value: Value): string | undefined {
  if (typeof value === "string") return value;
  if (isNum(value)) return numberText(value);
  return value === null || typeof value === "boolean" ? String(value) : undefined;
}

export function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}
