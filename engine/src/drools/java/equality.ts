import { instantOf } from "./dates";
import type { Heap } from "./heap";
import {
  describe,
  failure,
  isContainer,
  numberIn,
  own,
  type Container,
  type Fields,
  type Value,
} from "./value";

const MAX_DEPTH = 200;

/** Java's `equals`, by value. Two facts are the same only if they are one, or share `@key` fields. */
export function same(a: Value, b: Value, heap: Heap, depth = 0): boolean {
  if (typeof a === "string" && a.length > 256) heap.spend(a.length / 256);
  if (a === b) return true;
  if (!isContainer(a) || !isContainer(b)) return a == null && b == null;
  if (depth > MAX_DEPTH) throw failure("These objects contain themselves, and cannot be compared.");
  const [left, right] = [heap.view(a), heap.view(b)];
  if (Array.isArray(left) || Array.isArray(right)) {
    if (!Array.isArray(left) || !Array.isArray(right) || left.length !== right.length) return false;
    heap.spend(left.length);
    return left.every((item, index) => same(item, right[index], heap, depth + 1));
  }
  const keys = keysToCompare(a, b, heap);
  heap.spend(keys?.length ?? 0);
  return keys?.every((key) => same(own(left, key), own(right, key), heap, depth + 1)) ?? false;
}

function keysToCompare(a: Container, b: Container, heap: Heap): readonly string[] | undefined {
  const [typeA, typeB] = [heap.typeOf(a), heap.typeOf(b)];
  if (typeA && typeB && typeA !== typeB) return undefined;
  const keys = typeA === typeB ? heap.keysOf(a) : undefined;
  if (keys || (heap.isFact(a) && heap.isFact(b))) return keys;
  const [left, right] = [heap.view(a), heap.view(b)] as [Fields, Fields];
  return [...Object.keys(left), ...Object.keys(right).filter((key) => !Object.hasOwn(left, key))];
}

/** DRL's `==`: text takes the type of the other side, and two dates compare as instants. */
export function equal(a: Value, b: Value, heap: Heap): boolean {
  if (typeof a !== "string") return typeof b === "string" ? spells(b, a) : same(a, b, heap);
  if (typeof b !== "string") return spells(a, b);
  if (same(a, b, heap)) return true;
  const instant = instantOf(a);
  return instant !== undefined && instant === instantOf(b);
}

function spells(text: string, value: Value): boolean {
  if (typeof value === "number") return numberIn(text) === value;
  return typeof value === "boolean" && flagIn(text) === value;
}

function flagIn(text: string): boolean | undefined {
  const lower = text.length === 4 || text.length === 5 ? text.toLowerCase() : "";
  return lower === "true" ? true : lower === "false" ? false : undefined;
}

export type Scalar = null | boolean | number | string;

/** A key that equal values share. Unequal ones may share it too, so a hit is tested again. */
export function scalarKey(value: Scalar | undefined): Scalar {
  if (typeof value !== "string") return value ?? null;
  const number = numberIn(value);
  return Number.isNaN(number) ? (instantOf(value) ?? flagIn(value) ?? value) : number;
}

/** Negative, zero or positive; NaN, which fails every ordering, if either is null. */
export function order(a: Value, b: Value): number {
  if (a == null || b == null) return NaN;
  if (typeof a === "string" && typeof b === "string") {
    const [first, second] = [instantOf(a), instantOf(b)];
    if (first !== undefined && second !== undefined) return first - second;
    return a < b ? -1 : a > b ? 1 : 0;
  }
  if (typeof a === "number" && typeof b === "number") return a === b ? 0 : a - b;
  const difference = magnitude(a) - magnitude(b);
  if (!Number.isNaN(difference)) return difference;
  throw failure(`Cannot put ${describe(a)} and ${describe(b)} in order.`);
}

function magnitude(value: Value): number {
  return typeof value === "number" ? value : typeof value === "string" ? numberIn(value) : NaN;
}
