import { checkSize, descend, spend } from "../../expression/runtime/run";
import { isList, type Value } from "../../expression/runtime/value";
import { allOf, anyOf, equal, not, order } from "../values/compare";
import { invoke, type FeelFunction } from "../values/functions";
import { asList, type Exact } from "../values/kinds";
import { placeOf } from "../values/paths";
import type { Library } from "./library";
import { stretch } from "./texts";

function paid(list: Value[]): Value[] {
  checkSize(list.length);
  spend(list.length);
  return list;
}

function has(list: Value[], wanted: Value): boolean {
  return paid(list).some((item) => equal(item, wanted));
}

export function extreme(list: Value[], sign: 1 | -1): Value {
  let [best = null] = paid(list);
  for (const item of list) {
    const found = order(item, best);
    if (found === null) return null;
    if (found * sign > 0) best = item;
  }
  return best;
}

function concatenate(lists: Value[]): Value[] | undefined {
  checkSize(lists.reduce<number>((size, list) => size + asList(list).length, 0));
  return lists.includes(null) ? undefined : paid(lists.flatMap(asList));
}

function flatten(list: Value[], depth = 0): Value[] {
  return paid(list.flatMap((item) => (isList(item) ? flatten(item, descend(depth)) : [item])));
}

/** Tells of each item in turn whether it has come before. */
function repeats(): (item: Value) => boolean {
  const [plain, others] = [new Set<Value>(), [] as Value[]];
  return (item) => {
    if (typeof item !== "object") return plain.size === plain.add(item).size;
    const isKnown = has(others, item);
    if (!isKnown) others.push(item);
    return isKnown;
  };
}

function distinct(list: Value[]): Value[] {
  const isRepeat = repeats();
  return paid(list).filter((item) => !isRepeat(item));
}

function spliced(list: Value[], position: Exact, removed: number, ...added: Value[]): Value {
  const at = placeOf(position, list.length);
  return at === undefined ? null : paid(list.toSpliced(at, removed, ...added));
}

function replaceMatching(list: Value[], match: FeelFunction, added: Value): Value {
  const verdicts = list.map((item) => invoke(match, null, item, added));
  if (!verdicts.every((verdict) => typeof verdict === "boolean")) return null;
  return list.map((item, at) => (verdicts[at] ? added : item));
}

function sort(list: Value[], precedes?: FeelFunction): Value {
  if (!precedes) {
    spend(list.length * Math.log2(list.length + 1));
    const isOrdered = list.length === 0 || extreme(list, 1) !== null;
    return isOrdered ? list.toSorted((a, b) => order(a, b) ?? 0) : null;
  }
  const comesFirst = (a: Value, b: Value): number => Number(invoke(precedes, null, a, b) === true);
  return list.toSorted((a, b) => comesFirst(b, a) - comesFirst(a, b));
}

export const LISTS: Library = {
  "not(negand: boolean)": not,
  "all(...list)": (list: Value[]) => allOf(paid(list)),
  "any(...list)": (list: Value[]) => anyOf(paid(list)),
  "list contains(list, element: Any)": has,
  "count(...list)": (list: Value[]) => list.length,
  "min(...list)": (list: Value[]) => extreme(list, -1),
  "max(...list)": (list: Value[]) => extreme(list, 1),
  "sublist(list, start position: number, length?: number|null)": stretch,
  "append(list, ...item[])": (list: Value[], items: Value[]) => paid([...list, ...items]),
  "concatenate(...list[])": concatenate,
  "insert before(list, position: number, newItem: Any)": (list: Value[], at: Exact, item: Value) =>
    spliced(list, at, 0, item),
  "remove(list, position: number)": (list: Value[], at: Exact) => spliced(list, at, 1),
  "list replace(list, position: number, newItem: Any)": (list: Value[], at: Exact, item: Value) =>
    spliced(list, at, 1, item),
  "list replace(list, match: function, newItem: Any)": replaceMatching,
  "reverse(list)": (list: Value[]) => paid(list).toReversed(),
  "index of(list, match: Any)": (list: Value[], match: Value) =>
    paid(list).flatMap((item, at) => (equal(item, match) ? at + 1 : [])),
  "union(...list[])": (lists: Value[]) =>
    lists.includes(null) ? null : distinct(concatenate(lists) ?? []),
  "distinct values(list)": distinct,
  "flatten(list)": flatten,
  "sort(list, precedes?: function)": sort,
  // Camunda's.
  "is empty(list)": (list: Value[]) => list.length === 0,
  "duplicate values(list)": (list: Value[]) => distinct(list.filter(repeats())),
  "is defined(value: Any)": (value: Value) => value !== null,
  "get or else(value: Any, default: Any)": (value: Value, fallback: Value) => value ?? fallback,
};
