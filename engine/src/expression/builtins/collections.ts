import { findElement, lookUp, putElement } from "../runtime/access";
import { call } from "../runtime/calls";
import { fail, failType } from "../runtime/failure";
import { isSame, keyIn } from "../runtime/keys";
import { calculate } from "../runtime/numbers/arithmetic";
import { asNumeric, saturatedLong, toInteger, toNumber } from "../runtime/numbers/kinds";
import { checkSize, spend, spendOnObject } from "../runtime/run";
import {
  addTo,
  collectLike,
  elements,
  fill,
  isSequence,
  pairs,
  newMap,
  newSet,
  putEntry,
  sizeOf,
} from "../runtime/sequences";
import {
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
} from "../runtime/value";
import { asFunction, builtin } from "./builtin";

function makeMap(...keysAndValues: Value[]): ValueMap {
  if (keysAndValues.length % 2)
    fail("seq.map needs a value for each key", { as: "IllegalArgumentException" });
  const map = newMap();
  for (let at = 0; at < keysAndValues.length; at += 2) {
    putEntry(map, keysAndValues[at] ?? null, keysAndValues[at + 1] ?? null);
  }
  return map;
}

function makeTuple(...values: Value[]): Value {
  spendOnObject();
  return tuple(values);
}

function range(from: Value, to: Value, step: Value = 1): Range {
  const stride = toNumber(asNumeric(step));
  if (!stride) fail("A range cannot step by 0", { as: "IllegalArgumentException" });
  const span = toNumber(calculate("-", asNumeric(to), asNumeric(from)));
  return new Range(from, to, step, Math.max(0, Math.ceil(span / stride) || 0));
}

function repeated(times: Value, make: () => Value): Value[] {
  const length = Math.max(0, Math.ceil(toNumber(asNumeric(times))) || 0);
  checkSize(length);
  spend(length);
  return Array.from({ length }, make);
}

function add(collection: Value, element: Value, value?: Value): Value {
  if (value === undefined) addTo(collection, element);
  else
    putEntry(isValueMap(collection) ? collection : failType("a map", collection), element, value);
  return collection;
}

function addAll(collection: Value, source: Value): Value {
  if (collection === null) failType("a list, set or map", collection);
  return fill(collection, source === collection ? [...elements(source)] : elements(source));
}

function remove(collection: Value, element: Value): Value {
  if (isSet(collection) || isValueMap(collection)) collection.delete(keyIn(collection, element));
  else if (isList(collection) && !isTuple(collection)) {
    spend(collection.length);
    const at = collection.findIndex((member) => isSame(member, element));
    if (at >= 0) collection.splice(at, 1);
  } else failType("a list, set or map", collection);
  return collection;
}

function get(collection: Value, key: Value): Value {
  if (isSet(collection)) return collection.has(keyIn(collection, key)) ? key : null;
  return findElement(collection, key) ?? null;
}

function containsKey(collection: Value, key: Value): boolean {
  if (collection === null) return false;
  if (isMap(collection)) return lookUp(collection, key) !== undefined;
  if (!isList(collection)) failType("a list or map", collection);
  return toInteger(key) >= 0 && toInteger(key) < collection.length;
}

function column(map: Value, side: 0 | 1): Value[] | null {
  if (map === null) return null;
  return isMap(map) ? Array.from(pairs(map), (pair) => pair[side]) : failType("a map", map);
}

function keys(map: Value): Value {
  const found = column(map, 0);
  return found && fill(newSet(), found);
}

function asSequence(value: Value): Value {
  return isSequence(value) ? value : failType("a sequence", value);
}

const mutates = true;

export const COLLECTIONS = [
  builtin("seq.list(...values)", "A list of the values.", (...values) => values),
  builtin("seq.set(...values)", "A set of the values.", (...values) => fill(newSet(), values)),
  builtin("seq.map(...keysAndValues)", "A map from a key, a value, a key, a value…", makeMap),
  builtin("seq.entry(key, value)", "One entry of a map.", (key, value) => new Entry(key, value)),
  builtin("tuple(...values)", "A list of fixed length.", makeTuple),
  builtin("range(from, to, step?)", "The numbers from one up to, but without, another.", range),
  builtin("repeat(times, x)", "A list that holds x so many times.", (times, x) =>
    repeated(times, () => x),
  ),
  builtin("repeatedly(times, f)", "A list of the answers of so many calls.", (times, f) =>
    repeated(times, () => call(asFunction(f), [])),
  ),
  builtin(
    "count(sequence)",
    "The number of elements or characters. A missing value has none.",
    (sequence) => saturatedLong(sizeOf(sequence)),
  ),
  builtin(
    "is_empty(sequence)",
    "Whether a list, map or text is empty, or missing.",
    (sequence) => sizeOf(sequence) === 0,
  ),
  builtin(
    "seq.add(collection, x, value?)",
    "Adds an element, or a key and its value. Answers the collection.",
    add,
    { mutates },
  ),
  builtin(
    "seq.add_all(collection, sequence)",
    "Adds every element. Answers the collection.",
    addAll,
    { mutates },
  ),
  builtin("into(collection, sequence)", "Adds every element. Answers the collection.", addAll, {
    mutates,
  }),
  builtin(
    "seq.remove(collection, x)",
    "Removes the first equal element, or a key. Answers the collection.",
    remove,
    { mutates },
  ),
  builtin(
    "seq.put(collection, key, value)",
    "Stores a value. Answers the one that it replaced.",
    putElement,
    { mutates },
  ),
  builtin("seq.get(collection, key)", "The value at a key or position.", get),
  builtin(
    "seq.contains_key(collection, key)",
    "Whether a map has the key, or a list the position.",
    containsKey,
  ),
  builtin("seq.keys(map)", "The keys of a map.", keys),
  builtin("seq.vals(map)", "The values of a map.", (map) => column(map, 1)),
  builtin("seq(x)", "The value itself, if it is a sequence.", (x) =>
    x === null ? [] : asSequence(x),
  ),
  builtin(
    "seq.collector(sequence)",
    "An empty collection of the same kind, to add to.",
    (sequence) => (isList(sequence) ? [] : collectLike(asSequence(sequence), [])),
  ),
  builtin("seq.raw(collector)", "The collection that a collector has gathered.", asSequence),
];
