import { isCalendarDay } from "../../typed/date";
import { isObject } from "@engine/json";
import type { Fact, FactType } from "./fact";
import { labelFromPath } from "./labels";

const MOST_STEPS = 12;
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

/** Every value in some facts by its dotted path. Lists are not entered. */
export function flatten(facts: object, above = "", depth = 1): [path: string, value: unknown][] {
  return Object.entries(facts).flatMap(([key, value]): [string, unknown][] => {
    const keys = isObject(value) && depth < MOST_STEPS ? Object.keys(value) : [];
    // A dotted path cannot name a key that has a dot in it, so its record counts as one value.
    const isOpen = keys.length > 0 && keys.every((each) => /^[^.]+$/.test(each));
    return isOpen ? flatten(value as object, `${above}${key}.`, depth + 1) : [[above + key, value]];
  });
}

export function isFactPath(path: string): boolean {
  return /^[^.]+(\.[^.]+)*$/.test(path);
}

/** The facts in some samples. Where they disagree, the first type seen wins, but text beats date. */
export function learnFacts(samples: readonly object[]): Fact[] {
  const types = new Map<string, FactType | undefined>();
  for (const [path, value] of samples.flatMap((sample) => flatten(sample))) {
    const [known, found] = [types.get(path), typeOfValue(value)];
    if (known === undefined || (known === "date" && found === "text")) types.set(path, found);
  }
  const parents = new Set([...types.keys()].flatMap(pathsAbove));
  return [...types]
    .filter(([path]) => isFactPath(path) && !parents.has(path))
    .map(([path, type = "text"]) => ({ path, label: labelFromPath(path), type }));
}

/** `a.b.c` gives `a` and `a.b`. */
export function pathsAbove(path: string): string[] {
  return Array.from(path.matchAll(/[.[]/g), ({ index }) => path.slice(0, index));
}
