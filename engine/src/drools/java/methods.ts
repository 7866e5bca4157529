import { LIST_METHODS, MAP_METHODS } from "./collection-methods";
import { same } from "./equality";
import type { Heap } from "./heap";
import { findMethod, methodTable, type Method } from "./method-table";
import { NUMBER_METHODS } from "./number-methods";
import { STRING_METHODS } from "./string-methods";
import { toText } from "./text";
import { kindOf } from "./types";
import { isContainer, isFields, type Fields, type Value } from "./value";

const OBJECT_METHODS = methodTable<Value>({
  "equals/1": (self, [other], heap) => same(self, other, heap),
  "toString/0": (self, _, heap) => toText(self, heap),
  // Jackson's, since a JsonNode is JSON here too.
  "asText/0": (self, _, heap) => (isContainer(self) ? "" : toText(self, heap)),
});

const BOOLEAN_METHODS = methodTable<boolean>({ "booleanValue/0": (self) => self });

export function isObjectMethod(name: string, count: number): boolean {
  return findMethod(OBJECT_METHODS, name, count) !== undefined;
}

/**
 * Java's own method of this name on whatever it is called on, or undefined if none has it.
 * The function answers undefined when this receiver lacks the method.
 */
export function builtInMethod(name: string, count: number): Method<Value> | undefined {
  const onText = findMethod(STRING_METHODS, name, count);
  const onNumber = findMethod(NUMBER_METHODS, name, count);
  const onFlag = findMethod(BOOLEAN_METHODS, name, count);
  const onList = findMethod(LIST_METHODS, name, count);
  const onMap = findMethod(MAP_METHODS, name, count);
  if (!(onText ?? onNumber ?? onFlag ?? onList ?? onMap)) {
    return findMethod(OBJECT_METHODS, name, count);
  }
  return (self, args, heap) => {
    if (typeof self === "string") {
      heap.spend(self.length / 16);
      return onText?.(self, args, heap);
    }
    if (typeof self === "number") return onNumber?.(self, args, heap);
    if (typeof self === "boolean") return onFlag?.(self, args, heap);
    if (Array.isArray(self)) return onList?.(self, args, heap);
    return isFields(self) && mayBeMap(self, heap) ? onMap?.(self, args, heap) : undefined;
  };
}

/** An instance of the application's class has no `put`, though JSON makes it look like a map. */
function mayBeMap(object: Fields, heap: Heap): boolean {
  const type = heap.typeOf(object);
  return type === undefined || kindOf(type) !== undefined;
}

const returning = (type: string, names: string): [string, string][] =>
  names.split(" ").map((name) => [name, type]);

/** The types that decide how a result divides and how it shows as text. */
export const RETURN_TYPES: ReadonlyMap<string, string> = new Map([
  ...returning("int", "size length indexOf lastIndexOf compareTo signum intValue longValue"),
  ...returning("double", "doubleValue floatValue"),
  ...returning("String", "toString toUpperCase toLowerCase trim substring"),
  ...returning("BigDecimal", "subtract multiply divide setScale"),
]);
