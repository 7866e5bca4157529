import { lookUp } from "../runtime/access";
import { call } from "../runtime/calls";
import { compare, equals } from "../runtime/compare";
import { fail, failType } from "../runtime/failure";
import { keyIn } from "../runtime/keys";
import { calculate } from "../runtime/numbers/arithmetic";
import { asNumeric, toInteger, type Numeric } from "../runtime/numbers/kinds";
import { truth } from "../runtime/operators";
import { spend } from "../runtime/run";
import {
  addTo,
  collectLike,
  elements,
  fill,
  isSequence,
  newMap,
  putEntry,
  sizeOf,
} from "../runtime/sequences";
import { isList, isMap, isSet, isTuple, tuple, type Value, type ValueMap } from "../runtime/value";
import { asFunction, builtin, type Builtin } from "./builtin";
import { extreme } from "./math";

type Test = (element: Value) => boolean;

function testOf(test: Value): Test {
  const callable = asFunction(test);
  return (element) => truth(call(callable, [element]));
}

function* mapped(sequence: Value, f: Value): Generator<Value> {
  const callable = asFunction(f);
  for (const element of elements(sequence)) yield call(callable, [element]);
}

function* kept(sequence: Value, test: Test): Generator<Value> {
  for (const element of elements(sequence)) if (test(element)) yield element;
}

function* taken(sequence: Value, test: Test): Generator<Value> {
  for (const element of elements(sequence)) {
    if (!test(element)) return;
    yield element;
  }
}

function dropped(sequence: Value, test: Test): Generator<Value> {
  let isKeeping = false;
  return kept(sequence, (element) => (isKeeping ||= !test(element)));
}

function firsts(sequence: Value): Generator<Value> {
  const met = new Set<Value>();
  return kept(sequence, (element) => {
    const before = met.size;
    addTo(met, element);
    return met.size > before;
  });
}

/** Undefined when no element passes. */
function first(sequence: Value, test: Test): Value | undefined {
  for (const element of elements(sequence)) if (test(element)) return element;
  return undefined;
}

function selection(
  name: string,
  description: string,
  select: (sequence: Value, test: Test) => Iterable<Value>,
): Builtin {
  return builtin(`${name}(sequence, test)`, description, (sequence, test) =>
    sequence === null ? null : collectLike(sequence, select(sequence, testOf(test))),
  );
}

function map(sequence: Value, f: Value): Value {
  return sequence === null
    ? null
    : collectLike(isMap(sequence) ? [] : sequence, mapped(sequence, f));
}

function reduce(sequence: Value, f: Value, start: Value): Value {
  const callable = asFunction(f);
  let result = start;
  for (const element of elements(sequence)) result = call(callable, [result, element]);
  return result;
}

function sum(sequence: Value): Value {
  let total: Numeric = 0;
  for (const element of elements(sequence)) total = calculate("+", total, asNumeric(element));
  return total;
}

function include(sequence: Value, sought: Value): boolean {
  if (isSet(sequence)) return sequence.has(keyIn(sequence, sought));
  return (
    isSequence(sequence) && first(sequence, (element) => equals(element, sought)) !== undefined
  );
}

function naturalOrder(a: Value, b: Value): number {
  spend(1);
  if (a === null || b === null)
    fail("Cannot sort a missing value", {
      as: "NullPointerException",
      hint: "Filter with seq.exists() first.",
    });
  return compare(a, b);
}

function sort(list: Value, order?: Value): Value {
  if (list === null) return null;
  if (!isList(list)) failType("a list", list);
  const callable = order === undefined ? undefined : asFunction(order);
  const sorted = [...elements(list)].sort(
    callable ? (a, b) => toInteger(call(callable, [a, b])) : naturalOrder,
  );
  return isTuple(list) ? tuple(sorted) : sorted;
}

function reverse(list: Value): Value {
  if (list === null) return null;
  if (!isList(list)) failType("a list", list);
  spend(list.length / 8);
  return list.reverse();
}

function groupBy(sequence: Value, f: Value): ValueMap {
  const groups = newMap();
  for (const element of elements(sequence)) {
    const key = call(f, [element]);
    const group = lookUp(groups, key);
    if (group) addTo(group, element);
    else putEntry(groups, key, [element]);
  }
  return groups;
}

function zipmap(keys: Value, values: Value): ValueMap {
  const zipped = newMap();
  const rest = elements(values);
  for (const key of elements(keys)) {
    const next = rest.next();
    if (next.done) break;
    putEntry(zipped, key, next.value);
  }
  return zipped;
}

export const WALKS = [
  builtin("include(sequence, x)", "Whether one of the elements equals x.", include, {
    compares: true,
  }),
  builtin("map(sequence, f)", "The answer of f for each element.", map),
  selection("filter", "The elements that pass the test.", kept),
  selection("take_while", "The elements before the first that fails the test.", taken),
  selection("drop_while", "The elements from the first that fails the test.", dropped),
  builtin(
    "reduce(sequence, f, start)",
    "Combines the elements one by one: reduce(prices, +, 0).",
    reduce,
  ),
  builtin("seq.sum(sequence)", "The sum of the numbers.", sum, { isAddition: true }),
  builtin("seq.min(sequence)", "The least element, if there is one.", (sequence) =>
    extreme(elements(sequence), -1),
  ),
  builtin("seq.max(sequence)", "The greatest element, if there is one.", (sequence) =>
    extreme(elements(sequence), 1),
  ),
  builtin("seq.every(sequence, test)", "Whether all elements pass the test.", (sequence, test) => {
    const passes = testOf(test);
    return first(sequence, (element) => !passes(element)) === undefined;
  }),
  builtin(
    "seq.not_any(sequence, test)",
    "Whether no element passes the test.",
    (sequence, test) => first(sequence, testOf(test)) === undefined,
  ),
  builtin(
    "seq.some(sequence, test)",
    "The first element that passes the test, if one does.",
    (sequence, test) => first(sequence, testOf(test)) ?? null,
  ),
  builtin("sort(list, comparator?)", "A sorted copy.", sort),
  builtin("reverse(list)", "Turns the list round, in place.", reverse, { mutates: true }),
  builtin("distinct(sequence)", "The elements without repeats.", (sequence) =>
    sequence === null ? null : collectLike(sequence, firsts(sequence)),
  ),
  builtin(
    "is_distinct(sequence)",
    "Whether no element repeats.",
    (sequence) => [...firsts(sequence)].length === sizeOf(sequence),
  ),
  builtin("concat(a, b)", "A list of the elements of both.", (a, b) =>
    a === null && b === null ? null : fill(fill([], elements(a)), elements(b)),
  ),
  builtin(
    "group_by(sequence, f)",
    "A map from each answer of f to the elements that gave it.",
    groupBy,
  ),
  builtin("zipmap(keys, values)", "A map that pairs the keys with the values.", zipmap),
];
