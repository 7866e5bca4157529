import { flatten, pathsAbove } from "../facts/learn";
import { sameJson } from "@engine/json";
import type { RuleRun } from "@engine/tree/request";
import type { FactWrite } from "@engine/tree/trace";

/** "The rule applied", where the subject is "The rule". */
export function headlineOf({ state }: RuleRun, subject: string): string {
  if (state === null) return `${subject} is outside its time window`;
  const words = {
    TRUE: "applied",
    FALSE: "did not apply",
    NONE: "gave no answer",
    SHUT_DOWN: "failed",
  };
  return `${subject} ${words[state]}`;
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

/** The facts that a run looked for and did not find. */
export function missingFacts({ steps = [] }: RuleRun): string[] {
  const reads = steps.flatMap((step) => step.reads ?? []);
  return [...new Set(reads.filter((read) => read.missing).map((read) => read.path))];
}
