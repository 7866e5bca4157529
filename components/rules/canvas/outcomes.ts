import type { TraceStep } from "@engine/tree/trace";
import type { Spot } from "./spots";

/** How a card's node fared in a run. */
export type Outcome =
  "true" | "false" | "none" | "failed" | "handled" | "window" | "guard" | "off" | "unreached";

export const OUTCOME_WORDS: Record<Outcome, string> = {
  true: "True",
  false: "False",
  none: "No answer",
  failed: "Failed",
  handled: "Failed, handled",
  window: "Skipped: not in its time",
  guard: "Skipped by its guard",
  off: "Skipped: off",
  unreached: "Skipped",
};

const ANSWERS = { TRUE: "true", FALSE: "false", NONE: "none", SHUT_DOWN: "failed" } as const;

/** Looks up each card's outcome. A node that stands in two groups can fare differently in each. */
export function outcomesOf(steps: readonly TraceStep[]): (spot: Spot) => Outcome {
  const byPlace = new Map<string, TraceStep[]>();
  for (const step of steps) {
    if (step.calledRule !== undefined) continue;
    const key = `${step.parent} ${step.node}`;
    const earlier = byPlace.get(key);
    if (earlier) earlier.push(step);
    else byPlace.set(key, [step]);
  }
  return (spot) => {
    const { id, parent, index, repeat } = spot;
    const twins = repeat ? parent?.kids.slice(0, index).filter((kid) => kid.id === id) : undefined;
    const here = byPlace.get(`${parent?.id} ${id}`)?.[twins?.length ?? 0];
    const step = here ?? byPlace.get(`undefined ${id}`)?.[0];
    if (!step) return "unreached";
    if (step.skipped) return step.skipped;
    return step.error && step.state !== "SHUT_DOWN" ? "handled" : ANSWERS[step.state];
  };
}
