import type { RuleRun } from "@engine/tree/request";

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

/** The facts that a run looked for and did not find. */
export function missingFacts({ steps = [] }: RuleRun): string[] {
  const reads = steps.flatMap((step) => step.reads ?? []);
  return [...new Set(reads.filter((read) => read.missing).map((read) => read.path))];
}
