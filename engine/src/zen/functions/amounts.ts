import { isList, type Value } from "../../expression/runtime/value";
import { order, type Outcome } from "../values/kinds";
import { add, divide, rounded } from "../values/arithmetic";
import { absolute, compare, countOf, isNum, toDouble, type Num } from "../values/numbers";
import type { Definitions } from "./definition";

function isNumbers(list: Value): list is Num[] {
  return isList(list) && list.every(isNum);
}

function sum(list: Value): Num | undefined {
  return isNumbers(list) ? list.reduce(add, 0) : undefined;
}

/** Of equal numbers the least is the first, and the greatest the last. */
function extreme(list: Value, isGreatest: boolean): Outcome {
  if (!isList(list)) return undefined;
  let best = list[0];
  for (const member of list) {
    const side = order(member, best ?? null);
    if (side === undefined) return undefined;
    if (isGreatest ? side >= 0 : side < 0) best = member;
  }
  return best;
}

function median(list: Value): Outcome {
  if (!isNumbers(list) || list.length === 0) return undefined;
  const sorted = list.toSorted(compare);
  const middle = sorted.length >> 1;
  return sorted.length % 2 ? sorted[middle] : divide(add(sorted[middle - 1]!, sorted[middle]!), 2);
}

/** Of numbers that are as common, the greatest. */
function mode(list: Value): Outcome {
  if (!isNumbers(list)) return undefined;
  const sorted = list.toSorted(compare);
  let [best, most, from]: [Outcome, number, number] = [undefined, 0, 0];
  sorted.forEach((number, at) => {
    if (compare(number, sorted[from]!) !== 0) from = at;
    if (at - from >= most) [best, most] = [sorted[from], at - from];
  });
  return best;
}

function toPlaces(number: Value, places: Value, how: "half_up" | "down"): Outcome {
  const count = countOf(places);
  return isNum(number) && count !== undefined ? rounded(number, count, how) : undefined;
}

function random(most: Value): Outcome {
  const last = isNum(most) ? Math.round(toDouble(most)) : -1;
  return last < 0 ? undefined : Math.floor(Math.random() * (last + 1));
}

export const AMOUNTS: Definitions = {
  abs: { cost: "fixed", work: (a) => (isNum(a) ? absolute(a) : undefined) },
  floor: { cost: "fixed", work: (a) => (isNum(a) ? rounded(a, 0, "floor") : undefined) },
  ceil: { cost: "fixed", work: (a) => (isNum(a) ? rounded(a, 0, "ceiling") : undefined) },
  round: { cost: "fixed", arity: [1, 2], work: (a, places = 0) => toPlaces(a, places, "half_up") },
  trunc: { cost: "fixed", arity: [1, 2], work: (a, places = 0) => toPlaces(a, places, "down") },
  rand: { cost: "fixed", work: random },
  sum: { cost: "sized", work: sum },
  avg: { cost: "sized", work: (a) => (isNumbers(a) ? divide(sum(a)!, a.length) : undefined) },
  min: { cost: "sized", work: (list) => extreme(list, false) },
  max: { cost: "sized", work: (list) => extreme(list, true) },
  median: { cost: "sized", work: median },
  mode: { cost: "sized", work: mode },
};
