import { run, spend } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import { described, failKind } from "./coerce";
import { comparePlain, folded, keyOf, plainOf, rankOf, type Plain } from "./compare";
import { appZone } from "./dates";
import { raise } from "./errors";
import { foundIn, isFixed } from "./fixed";
import { noteSearch } from "./shared";
import { hasWildcards, unescaped, wildcardPattern } from "./wildcards";

/** A place in a list, from 0, or undefined for none. */
export type Found = number | undefined;

export function asSought(value: Value): Plain {
  return plainOf(value) ?? failKind(value, "a value to look for");
}

export function failNotFound(sought: Value): never {
  const hint = "Say what to use instead, with IFNA.";
  raise("#N/A", `${described(sought)} was not found in the list`, hint);
}

export function placesWhere(list: Value[], test: (cell: Value) => boolean): number[] {
  spend(list.length);
  const places: number[] = [];
  for (let at = 0; at < list.length; at++) if (test(list[at] ?? null)) places.push(at);
  return places;
}

function keyIn(cell: Value): unknown {
  const plain = plainOf(cell);
  return plain === undefined ? undefined : keyOf(plain);
}

/** Every exact search comes here. A fixed list is indexed, so its length does not matter. */
export function placesOf(list: Value[], sought: Plain): readonly number[] {
  const key = keyOf(sought);
  if (!isFixed(list)) return placesWhere(list, (cell) => keyIn(cell) === key);
  const index = foundIn(list, `index ${appZone()}`, () => {
    const places = new Map<unknown, number[]>();
    list.forEach((cell, at) => {
      const found = keyIn(cell);
      if (!places.get(found)?.push(at)) places.set(found, [at]);
    });
    return places;
  });
  const places = index.get(key) ?? [];
  if (run.seen) noteSearch(list, places);
  return places;
}

export function wildcardTest(text: string): (cell: Value) => boolean {
  const pattern = wildcardPattern(text);
  return (cell) => typeof cell === "string" && !!pattern.matchWhole(folded(cell), false);
}

/** The same, where a text may have wildcards. */
export function placesLike(list: Value[], sought: Plain): readonly number[] {
  if (typeof sought !== "string") return placesOf(list, sought);
  if (hasWildcards(sought)) return placesWhere(list, wildcardTest(sought));
  return placesOf(list, unescaped(sought));
}

/** Undefined for a cell of another kind, which a search passes over. */
function orderOf(cell: Value, sought: Plain): number | undefined {
  const plain = plainOf(cell);
  if (plain === undefined || rankOf(plain) !== rankOf(sought)) return undefined;
  return comparePlain(plain, sought);
}

/** Whether it is a fixed list of the sought kind, each value above the last, to search by halves. */
function isLadder(list: Value[], sought: Plain): boolean {
  if (!isFixed(list) || orderOf(list[0] ?? null, sought) === undefined) return false;
  const rises = (cell: Value, at: number): boolean =>
    at === 0 || (orderOf(cell, plainOf(list[at - 1]!)!) ?? 0) > 0;
  return foundIn(list, "ladder", () => list.every(rises));
}

function nearestOnLadder(list: Value[], sought: Plain, direction: number): Found {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const order = orderOf(list[middle]!, sought)!;
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  const at = direction < 0 ? low - 1 : low;
  return at >= 0 && at < list.length ? at : undefined;
}

/** The value itself, or else the next below it (−1) or above it (1), in a list of any order. */
export function nearest(list: Value[], sought: Plain, direction: number, fromEnd: boolean): Found {
  if (isLadder(list, sought)) return nearestOnLadder(list, sought, direction);
  const places = placesWhere(list, (cell) => (orderOf(cell, sought) ?? NaN) * direction >= 0);
  let best: Found;
  for (const at of fromEnd ? places.reverse() : places) {
    if (best === undefined || orderOf(list[at]!, plainOf(list[best]!)!)! * direction < 0) best = at;
  }
  return best;
}

/**
 * The last value that is not past the sought one, in a list that rises (1) or falls (−1). Where
 * the list's disorder would make a sheet's answer a matter of chance, only an exact match counts.
 */
export function band(list: Value[], sought: Plain, direction: number): Found {
  if (direction > 0 && isLadder(list, sought)) return nearestOnLadder(list, sought, -1);
  const orders = list.map((cell) => (orderOf(cell, sought) ?? NaN) * direction);
  spend(list.length);
  const last = orders.findLastIndex((order) => order <= 0);
  const firstPast = orders.findIndex((order) => order > 0);
  const exact = orders.lastIndexOf(0);
  if (exact >= 0) return exact;
  if (firstPast < 0 || firstPast > last) return last < 0 ? undefined : last;
  const reason = `${described(sought)} is not in the list, which is not sorted for a nearest match`;
  raise("#N/A", reason, "Sort the list, or use XLOOKUP.");
}
