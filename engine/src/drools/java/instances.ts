import type { Heap } from "./heap";
import { kindOf } from "./types";
import { isFields, type Fields, type Value } from "./value";

/** Java's `instanceof`, as far as JSON tells. With `isAsked`, the answer is all that matters. */
export function isInstance(item: Value, type: string, heap: Heap, isAsked = false): boolean {
  if (item == null) return false;
  switch (kindOf(type)) {
    case "any":
      return true;
    case "whole":
    case "fraction":
    case "number":
      if (isAsked && typeof item === "number" && type !== "Number") {
        heap.guesses.add(`JSON has one kind of number, so Floe took any for a ${type}.`);
      }
      return typeof item === "number";
    case "text":
    case "date":
      return typeof item === "string";
    case "boolean":
      return typeof item === "boolean";
    case "list":
    case "set":
      return Array.isArray(item);
    case "map":
      return isFields(item);
    case undefined:
      if (isFields(item)) return isObjectOf(item, type, heap, isAsked);
      if (typeof item !== "string") return false;
      // Text may be a constant of an enum.
      return (
        heap.classes.constantsOf(type)?.has(item) ?? !(isAsked && heap.classes.known.has(type))
      );
  }
}

/** JSON inside a fact that names no class passes for any. */
function isObjectOf(object: Fields, type: string, heap: Heap, isAsked: boolean): boolean {
  const { classes, guesses } = heap;
  const named = heap.typeOf(object) ? undefined : classes.namedIn(object);
  if (named) classes.adopt(object, named, heap);
  const own = heap.typeOf(object);
  if (own !== undefined) return classes.isA(own, type);
  if (isAsked || classes.lineage(type).length > 1) guesses.tookFor(type);
  return true;
}
