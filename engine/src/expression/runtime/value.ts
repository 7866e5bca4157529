import { decimalText, fromGetter, isInstance, membersOf } from "../../roam/instances";
import { Decimal } from "./numbers/decimal";
import { Opaque } from "./opaque";
import { run } from "./run";

/**
 * Facts are used as they come: a safe integer is a long and any other number a double, an array
 * is a list, and a plain object a map. Only what that rule would misread is boxed.
 */
export type Value = null | boolean | number | string | bigint | object;

/** An object from the host, read as a map of its members. Scripts never write to one. */
export type HostRecord = Readonly<Record<string, unknown>>;
export type ValueMap = Map<Value, Value>;

export { Opaque };

/** A double that holds a whole number, such as `25.0`. */
export class Double extends Opaque {
  readonly typeName = "double";
  constructor(readonly value: number) {
    super();
  }
}

/** A long beyond ±(2^53 − 1). */
export class Long extends Opaque {
  readonly typeName = "long";
  constructor(readonly value: bigint) {
    super();
  }
}

export class Entry extends Opaque {
  readonly typeName = "java.util.Map.Entry";
  constructor(
    readonly key: Value,
    readonly value: Value,
  ) {
    super();
  }
}

export class Range extends Opaque {
  readonly typeName = "range";
  constructor(
    readonly from: Value,
    readonly to: Value,
    readonly step: Value,
    readonly size: number,
  ) {
    super();
  }
}

export class Callable extends Opaque {
  readonly typeName = "function";
  constructor(
    readonly name: string,
    /** The fewest and the most arguments. */
    readonly arity: readonly [number, number],
    readonly body: (args: Value[]) => Value,
    /** Earlier declarations of the same name, for other numbers of arguments. */
    readonly overloads: readonly Callable[] = [],
  ) {
    super();
  }
}

const tuples = new WeakSet<object>();

/** Fixes a list's length. Tuples also compare by identity. */
export function tuple(values: Value[]): Value[] {
  tuples.add(values);
  return values;
}

export interface ElementType {
  name: string;
  cast(value: Value): Value;
}

/** For the tuples that `seq.array` makes. */
export const elementTypes = new WeakMap<object, ElementType>();

export function isTuple(value: object): boolean {
  return tuples.has(value);
}

export function isList(value: unknown): value is Value[] {
  return Array.isArray(value);
}

export function isSet(value: unknown): value is Set<Value> {
  return value instanceof Set;
}

export function isValueMap(value: unknown): value is ValueMap {
  return value instanceof Map;
}

export function isRecord(value: unknown): value is HostRecord {
  if (typeof value !== "object" || value === null || isList(value)) return false;
  if (value.constructor === Object) return true;
  if (value instanceof Opaque || value instanceof Date) return false;
  return !(isValueMap(value) || isSet(value) || decimalText(value));
}

export function isMap(value: unknown): value is ValueMap | HostRecord {
  return isValueMap(value) || isRecord(value);
}

/** What the host gave, as a value. Its functions are not for scripts to call. */
export function admit(raw: unknown): Value {
  if (typeof raw === "object") {
    const digits = decimalText(raw);
    return digits === undefined ? raw : decimalOf(digits);
  }
  return raw === undefined || typeof raw === "function" || typeof raw === "symbol" ? null : raw;
}

/** With exact decimals, a value that a JavaScript number stands for is always that number. */
function decimalOf(digits: string): number | Decimal {
  const [exact, near] = [Decimal.parse(digits), Number(digits)];
  if (!exact) return near;
  return run.exact && Decimal.parse(String(near))?.compare(exact) === 0 ? near : exact;
}

/** An own property or a getter's value, or undefined. */
export function ownValue(record: HostRecord, key: string): Value | undefined {
  const raw = Object.hasOwn(record, key) ? record[key] : fromGetter(record, key);
  return raw === undefined ? undefined : admit(raw);
}

export function entriesOf(map: ValueMap | HostRecord): [Value, Value][] {
  const pairs = isValueMap(map) ? [...map] : Object.entries(isInstance(map) ? membersOf(map) : map);
  return pairs.flatMap(([key, raw]): [Value, Value][] =>
    raw === undefined ? [] : [[admit(key), admit(raw)]],
  );
}

/** A value's kind, in the words of error messages. */
export function describe(value: Value): string {
  if (value === null) return "a missing value";
  if (typeof value === "string") return "text";
  if (typeof value !== "object") return typeof value === "boolean" ? "a boolean" : "a number";
  if (isList(value)) return isTuple(value) ? "a tuple" : "a list";
  if (isSet(value)) return "a set";
  if (value instanceof Date) return "a date";
  if (value instanceof Entry) return "a map entry";
  if (!(value instanceof Opaque)) return "a map";
  return value.typeName.includes(".") ? "an error" : `a ${value.typeName}`;
}
