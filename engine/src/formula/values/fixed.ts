import { DEFAULT_LIMITS } from "../../expression/limits";
import { run, Run, within } from "../../expression/runtime/run";
import { isList, type Value } from "../../expression/runtime/value";

const findings = new WeakMap<object, Map<string, unknown>>();
const UNHURRIED = { ...DEFAULT_LIMITS, steps: Infinity, milliseconds: Infinity };

/** Promises that a list never changes, so that its columns and indexes are worked out only once. */
export function keepFixed<T extends readonly unknown[]>(list: T): T {
  if (!findings.has(list)) findings.set(list, new Map());
  return list;
}

export function isFixed(list: readonly Value[]): boolean {
  return findings.has(list);
}

/** What `find` gives; remembered for a fixed list, whose first user does not pay for all the rest. */
export function foundIn<T>(list: readonly Value[], what: string, find: () => T): T {
  const known = findings.get(list);
  if (!known) return find();
  if (known.has(what)) return known.get(what) as T;
  const found = within(new Run({ ...run.options, limits: UNHURRIED }), find);
  known.set(what, isList(found) ? keepFixed(found) : found);
  return found;
}
