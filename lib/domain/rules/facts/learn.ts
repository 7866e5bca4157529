import { isObject } from "@engine/json";
import { flatten, pathsAbove } from "@engine/roam/flatten";
import { isCalendarDay } from "../../typed/date";
import type { Fact, FactType } from "./fact";
import { labelFromPath } from "./labels";

const MOST_LISTS_DEEP = 3;
const TIME_OF_DAY = /^([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:?\d\d)?)?$/;

export function isIsoDate(text: string): boolean {
  return isCalendarDay(text.slice(0, 10)) && TIME_OF_DAY.test(text.slice(10));
}

/** Undefined for null, which could stand in for anything. */
export function typeOfValue(value: unknown): FactType | undefined {
  if (value == null) return undefined;
  if (typeof value === "string") return isIsoDate(value) ? "date" : "text";
  if (typeof value === "number") return "number";
  if (typeof value === "boolean") return "boolean";
  return Array.isArray(value) ? "list" : "object";
}

/** Whether a value of one type may stand where a fact has another. Dates travel as text or ms. */
export function typeFits(found: FactType, declared: FactType): boolean {
  if (found === "date" && declared === "text") return true;
  return found === declared || (found === "number" && declared === "date");
}

export function isFactPath(path: string): boolean {
  return /^[^.]+(\.[^.]+)*$/.test(path);
}

/** Every value by its path, followed for a list by the fields of its items. */
function valuesIn(record: object, above = "", depth = 0): [path: string, value: unknown][] {
  return flatten(record, above).flatMap(([path, value]): [string, unknown][] => {
    const items = Array.isArray(value) && depth < MOST_LISTS_DEEP ? value.filter(isObject) : [];
    return [[path, value], ...items.flatMap((item) => valuesIn(item, `${path}.`, depth + 1))];
  });
}

/** The facts in some samples. Where they disagree, the first type seen wins, but text beats date. */
export function learnFacts(samples: readonly object[]): Fact[] {
  const types = new Map<string, FactType | undefined>();
  for (const [path, value] of samples.flatMap((sample) => valuesIn(sample))) {
    const [known, found] = [types.get(path), typeOfValue(value)];
    if (known === undefined || (known === "date" && found === "text")) types.set(path, found);
  }
  const parents = new Set([...types.keys()].flatMap(pathsAbove));
  return [...types]
    .filter(([path, type]) => isFactPath(path) && (type === "list" || !parents.has(path)))
    .map(([path, type = "text"]) => ({ path, label: labelFromPath(path), type }));
}
