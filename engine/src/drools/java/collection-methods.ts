import { same } from "./equality";
import type { Heap } from "./heap";
import { methodTable } from "./method-table";
import { toText } from "./text";
import { kindOf } from "./types";
import {
  asList,
  asNumber,
  describe,
  failure,
  isFields,
  own,
  type Fields,
  type Value,
} from "./value";

export function itemsOf(list: Value, heap: Heap): Value[] {
  const items = heap.view(asList(list));
  heap.spend(items.length / 8);
  return items;
}

function indexIn(list: Value, item: Value, heap: Heap): number {
  return itemsOf(list, heap).findIndex((other) => same(other, item, heap));
}

export function position(list: Value[], index: Value, room = 0): number {
  const at = asNumber(index);
  if (Number.isInteger(at) && at >= 0 && at < list.length + room) return at;
  throw failure(`There is no position ${at} in a list of ${list.length}.`);
}

/** Adds to a list, or to a set that lacks the item. */
export function add(list: Value[], item: Value, heap: Heap): boolean {
  if (kindOf(heap.typeOf(list)) === "set" && indexIn(list, item, heap) >= 0) return false;
  heap.allow(list.length + 1, 0);
  heap.spend(1);
  heap.writable(list).push(item ?? null);
  return true;
}

export function addAll(list: Value[], items: Value, heap: Heap): boolean {
  return [...itemsOf(items, heap)].filter((item) => add(list, item, heap)).length > 0;
}

function splice(list: Value[], at: number, heap: Heap, ...inserted: Value[]): Value {
  heap.allow(list.length + inserted.length, 1 / 64);
  return heap.writable(list).splice(at, inserted.length ? 0 : 1, ...inserted)[0] ?? null;
}

function keepOnly(list: Value[], heap: Heap, wanted: (item: Value) => boolean): boolean {
  const [kept, before] = [itemsOf(list, heap).filter(wanted), list.length];
  heap.writable(list).length = 0;
  for (const item of kept) list.push(item);
  return kept.length !== before;
}

/** `remove(x)` by value. With an `int`, the compiler asks for `removeAt`. */
function remove(list: Value[], [item]: Value[], heap: Heap): boolean {
  const at = indexIn(list, item, heap);
  if (at >= 0) splice(list, at, heap);
  return at >= 0;
}

export const LIST_METHODS = methodTable<Value[]>({
  "size/0 length/0": (list, _, heap) => heap.view(list).length,
  "isEmpty/0": (list, _, heap) => heap.view(list).length === 0,
  "get/1": (list, [at], heap) => heap.view(list)[position(heap.view(list), at)],
  "getFirst/0 peek/0": (list, _, heap) => heap.view(list)[0] ?? null,
  "getLast/0": (list, _, heap) => heap.view(list).at(-1) ?? null,
  "contains/1": (list, [item], heap) => indexIn(list, item, heap) >= 0,
  "containsAll/1": (list, [items], heap) =>
    itemsOf(items, heap).every((item) => indexIn(list, item, heap) >= 0),
  "indexOf/1": (list, [item], heap) => indexIn(list, item, heap),
  "add/1 addLast/1 offer/1": (list, [item], heap) => add(list, item, heap),
  "add/2": (list, [at, item], heap) => splice(list, position(list, at, 1), heap, item ?? null),
  "addFirst/1": (list, [item], heap) => splice(list, 0, heap, item ?? null),
  "addAll/1": (list, [items], heap) => addAll(list, items, heap),
  "set/2": (list, [index, item], heap) => {
    const at = position(list, index);
    const old = list[at];
    heap.writable(list)[at] = item ?? null;
    return old;
  },
  "remove/1": remove,
  "removeAt/1": (list, args, heap) =>
    kindOf(heap.typeOf(list)) === "set"
      ? remove(list, args, heap)
      : splice(list, position(list, args[0]), heap),
  "poll/0 pollFirst/0 removeFirst/0": (list, _, heap) => splice(list, 0, heap),
  "removeAll/1": (list, [items], heap) => keepOnly(list, heap, (x) => indexIn(items, x, heap) < 0),
  "retainAll/1": (list, [items], heap) => keepOnly(list, heap, (x) => indexIn(items, x, heap) >= 0),
  "clear/0": (list, _, heap) => keepOnly(list, heap, () => false),
});

function entriesOf(map: Value, heap: Heap): [string, Value][] {
  if (!isFields(map)) throw failure(`Expected a map, but found ${describe(map)}.`);
  const entries = Object.entries(heap.view(map));
  heap.spend(entries.length);
  return entries;
}

export function get(map: Fields, key: Value, heap: Heap): Value {
  return own(heap.view(map), toText(key, heap));
}

export function put(map: Fields, [key, value]: Value[], heap: Heap): Value {
  const old = get(map, key, heap);
  heap.spend(4);
  heap.set(map, toText(key, heap), value);
  return old;
}

export function putAll(map: Fields, [other]: Value[], heap: Heap): null {
  for (const entry of entriesOf(other, heap)) put(map, entry, heap);
  return null;
}

function removeKey(map: Fields, [key]: Value[], heap: Heap): Value {
  const [old, name] = [get(map, key, heap), toText(key, heap)];
  delete heap.writable(map, name)[name];
  return old;
}

export const MAP_METHODS = methodTable<Fields>({
  "size/0": (map, _, heap) => entriesOf(map, heap).length,
  "isEmpty/0": (map, _, heap) => entriesOf(map, heap).length === 0,
  "get/1": (map, [key], heap) => get(map, key, heap),
  "getOrDefault/2": (map, [key, other], heap) => get(map, key, heap) ?? other,
  "containsKey/1": (map, [key], heap) => Object.hasOwn(heap.view(map), toText(key, heap)),
  "containsValue/1": (map, [value], heap) =>
    entriesOf(map, heap).some(([, member]) => same(member, value, heap)),
  "keySet/0": (map, _, heap) => entriesOf(map, heap).map(([key]) => key),
  "values/0": (map, _, heap) => entriesOf(map, heap).map(([, value]) => value),
  "entrySet/0": (map, _, heap) => entriesOf(map, heap).map(([key, value]) => ({ key, value })),
  "put/2": put,
  "putIfAbsent/2": (map, args, heap) => get(map, args[0], heap) ?? put(map, args, heap),
  "putAll/1": putAll,
  "remove/1": removeKey,
  "clear/0": (map, _, heap) => {
    for (const entry of entriesOf(map, heap)) removeKey(map, entry, heap);
    return null;
  },
});
