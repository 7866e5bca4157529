import type { TraceStep } from "../tree/trace";

/** How a node fared. A small letter is an answer that error handling gave. */
export const MARKS = {
  T: { state: "TRUE" },
  F: { state: "FALSE" },
  N: { state: "NONE" },
  E: { state: "SHUT_DOWN", error: "It failed." },
  t: { state: "TRUE", error: "It failed." },
  f: { state: "FALSE", error: "It failed." },
  n: { state: "NONE", error: "It failed." },
  W: { state: "NONE", skipped: "window" },
  G: { state: "FALSE", skipped: "guard" },
  O: { state: "NONE", skipped: "off" },
} as const satisfies Record<string, Partial<TraceStep>>;
export type Mark = keyof typeof MARKS;

/** A step without any value of a fact, so that there is nothing in it to mask. The root's parent is 0. */
export type PathStep = [node: number, parent: number, mark: Mark];

export const MOST_STEPS = 10_000;

function markOf({ state, skipped, error }: TraceStep): Mark {
  if (skipped) return skipped.charAt(0).toUpperCase() as Mark;
  if (state === "SHUT_DOWN") return "E";
  return (error ? state.toLowerCase() : state).charAt(0) as Mark;
}

/** The steps of the rule's own nodes; undefined if there are too many to keep. */
export function pathFrom(steps: readonly TraceStep[]): PathStep[] | undefined {
  const own = steps.filter((step) => step.calledRule === undefined);
  return own.length > MOST_STEPS
    ? undefined
    : own.map((step) => [step.node, step.parent ?? 0, markOf(step)]);
}

export function stepsFrom(path: readonly PathStep[]): TraceStep[] {
  return path.map(([node, parent, mark]) => ({
    node,
    parent: parent || undefined,
    ms: 0,
    ...MARKS[mark],
  }));
}

/** A step that only acts has no answer, and passes by running. */
export function hasPassed(mark: Mark): boolean {
  return mark === "T" || mark === "N";
}
