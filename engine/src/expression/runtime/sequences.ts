import { fail, failType } from "./failure";
import { keyIn } from "./keys";
import { calculate } from "./numbers/arithmetic";
import { asNumeric } from "./numbers/kinds";
import { checkSize, readText, spend, spendOnObject } from "./run";
import {
  admit,
  entriesOf,
  Entry,
  isList,
  isMap,
  isSet,
  isTuple,
  isValueMap,
  Range,
  tuple,
  type Value,
  type ValueMap,
} from "./value";

const SEQUENCE = "a list, set, map, range or text";

export function isSequence(value: Value): boolean {
  return (
    typeof value === "string" ||
    isList(value) ||
    isSet(value) ||
    isMap(value) ||
    value instanceof Range
  );
}

export function sizeOf(sequence: Value): number {
  if (sequence === null) return 0;
  if (typeof sequence === "string" || isList(sequence)) return sequence.length;
  if (isSet(sequence) || isValueMap(sequence) || sequence instanceof Range) return sequence.size;
  if (!isMap(sequence)) failType(SEQUENCE, sequence);
  const size = entriesOf(sequence).length;
  spend(size);
  return size;
}

function* rangeElements({ from, step, size }: Range): Generator<Value> {
  let value = asNumeric(from);
  for (let at = 0; at < size; at++) {
    yield value;
    value = calculate("+", value, asNumeric(step));
  }
}

function* units(text: string): Generator<string> {
  for (let at = 0; at < text.length; at++) yield text.charAt(at);
}

function membersOf(sequence: Value): Iterable<Value> {
  if (isList(sequence) || isSet(sequence)) return sequence;
  if (typeof sequence === "string") return units(readText(sequence));
  if (sequence instanceof Range) return rangeElements(sequence);
  if (!isMap(sequence)) failType(SEQUENCE, sequence);
  const entries = entriesOf(sequence);
  spend(entries.length);
  return entries.map(([key, value]) => new Entry(key, value));
}

/** Walks any sequence, at one step for each element. nil is empty. */
export function* elements(sequence: Value): Generator<Value> {
  if (sequence === null) return;
  const canGrow = isList(sequence) || isSet(sequence);
  const size = canGrow ? sizeOf(sequence) : 0;
  for (const member of membersOf(sequence)) {
    if (canGrow && sizeOf(sequence) !== size) {
      const hint = "Collect the changes in another list.";
      fail("The collection changed size inside its loop", {
        as: "ConcurrentModificationException",
        hint,
      });
    }
    spend(1);
    yield admit(member);
  }
}

/** What `for a, b in sequence` binds: a map's key and value, or else an index and an element. */
export function* pairs(sequence: Value): Generator<[Value, Value]> {
  const isKeyed = isMap(sequence);
  let index = 0;
  for (const element of elements(sequence)) {
    yield isKeyed && element instanceof Entry ? [element.key, element.value] : [index++, element];
  }
}

export function newMap(): ValueMap {
  spendOnObject();
  return new Map();
}

export function newSet(): Set<Value> {
  spendOnObject();
  return new Set();
}

export function putEntry(map: ValueMap, key: Value, value: Value): ValueMap {
  map.set(keyIn(map, key, true), value);
  checkSize(map.size);
  return map;
}

export function addTo(collection: Value, element: Value): void {
  if (isValueMap(collection)) {
    if (!(element instanceof Entry)) failType("a map entry", element);
    putEntry(collection, element.key, element.value);
  } else if (isSet(collection)) {
    checkSize(collection.add(keyIn(collection, element, true)).size);
  } else if (isList(collection) && !isTuple(collection)) {
    checkSize(collection.push(element));
  } else failType("a list, set or map", collection);
}

export function fill<T extends Value>(collection: T, members: Iterable<Value>): T {
  for (const member of members) addTo(collection, member);
  return collection;
}

/** The members, in a collection of the same kind as `model`. Text and ranges give lists. */
export function collectLike(model: Value, members: Iterable<Value>): Value {
  if (isSet(model)) return fill(newSet(), members);
  if (isMap(model)) return fill(newMap(), members);
  const list = fill<Value[]>([], members);
  return isList(model) && isTuple(model) ? tuple(list) : list;
}
