import { Decimal } from "../../expression/runtime/numbers/decimal";
import { isList, isMap, Opaque, type Value } from "../../expression/runtime/value";
import type { Comparison } from "../syntax/tree";

/** A JavaScript number stands for the decimal that it prints as. */
export type Exact = number | Decimal;

export function isNumber(value: Value | undefined): value is Exact {
  return typeof value === "number" || value instanceof Decimal;
}

/** `[1..5)`, or with a `sign`, a test such as `< 5`. An open side is null. */
export class Interval extends Opaque {
  readonly typeName = "range";

  constructor(
    readonly start: Value,
    readonly end: Value,
    readonly hasStart: boolean,
    readonly hasEnd: boolean,
    readonly sign?: Comparison,
  ) {
    super();
  }

  static beyond(sign: Comparison, limit: Value): Interval {
    const isClosed = sign.endsWith("=") && sign !== "!=";
    const [hasStart, hasEnd] = [!sign.startsWith("<"), !sign.startsWith(">")];
    const [start, end] = [hasStart ? limit : null, hasEnd ? limit : null];
    return new Interval(start, end, hasStart && isClosed, hasEnd && isClosed, sign);
  }

  override toString(): string {
    const [start, end] = [this.start, this.end].map((limit) =>
      typeof limit === "string" ? JSON.stringify(limit) : String(limit),
    );
    if (this.sign) return `${this.sign} ${this.start === null ? end : start}`;
    return `${this.hasStart ? "[" : "("}${start}..${end}${this.hasEnd ? "]" : ")"}`;
  }
}

/** The name of a value's type in FEEL. */
export function kindOf(value: Value): string {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value;
  if (isList(value)) return "list";
  if (isMap(value)) return "context";
  return value instanceof Decimal ? "number" : (value as Opaque).typeName;
}

/** Where a list is wanted, any other value is a list of one. */
export function asList(value: Value): Value[] {
  return isList(value) ? value : [value];
}
