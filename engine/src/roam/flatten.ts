import { isObject, sameJson } from "../json";
import type { FactWrite } from "../tree/trace";

const MOST_STEPS = 12;

/** Every value in some facts by its dotted path. Lists are not entered. */
export function flatten(facts: object, above = "", depth = 1): [path: string, value: unknown][] {
  return Object.entries(facts).flatMap(([key, value]): [string, unknown][] => {
    const keys = isObject(value) && depth < MOST_STEPS ? Object.keys(value) : [];
    // A dotted path cannot name a key that has a dot in it, so its record counts as one value.
    const isOpen = keys.length > 0 && keys.every((each) => /^[^.]+$/.test(each));
    return isOpen ? flatten(value as object, `${above}${key}.`, depth + 1) : [[above + key, value]];
  });
}

/** `a.b.c` gives `a` and `a.b`. */
export function pathsAbove(path: string): string[] {
  return Array.from(path.matchAll(/[.[]/g), ({ index }) => path.slice(0, index));
}

/** The facts that a run added, changed or removed. */
export function changedFacts(given: object, result: object): FactWrite[] {
  const [before, after] = [new Map(flatten(given)), new Map(flatten(result))];
  const paths = new Set([...after.keys(), ...before.keys()]);
  // An empty record that was filled is told by its members.
  const records = new Set([...paths].flatMap(pathsAbove));
  const isHollow = (value: unknown): boolean => value == null || sameJson(value, {});
  return [...paths]
    .map((path) => ({ path, before: before.get(path) ?? null, after: after.get(path) ?? null }))
    .filter((it) => !(records.has(it.path) && isHollow(it.before) && isHollow(it.after)))
    .filter((it) => !sameJson(it.before, it.after));
}
