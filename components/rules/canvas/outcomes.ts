import { actsSilently, isAction } from "@/lib/domain/rules/describe/actions";
import type { TraceStep } from "@engine/tree/trace";
import type { Spot } from "./spots";

/** How a card's node fared in a run. */
export type Outcome = keyof typeof OUTCOME_WORDS;

export const OUTCOME_WORDS = {
  true: "True",
  false: "False",
  done: "Done",
  idle: "Did not apply",
  none: "No answer",
  failed: "Failed",
  handled: "Failed, handled",
  window: "Skipped: not in its time",
  guard: "Skipped by its guard",
  off: "Skipped: off",
  unreached: "Skipped",
};

const OF_A_TEST = { TRUE: "true", FALSE: "false", NONE: "none", SHUT_DOWN: "failed" } as const;
const OF_AN_ACTION = { TRUE: "done", FALSE: "idle", NONE: "idle", SHUT_DOWN: "failed" } as const;

/** Each time that a card's node ran at that card: once, or in a loop once for each item. */
export type Visits = ReadonlyMap<Spot, readonly TraceStep[]>;

/** The steps that each step led to. Steps are listed children first. */
function nested(steps: readonly TraceStep[]): Map<TraceStep | undefined, TraceStep[]> {
  const under = new Map<TraceStep | undefined, TraceStep[]>();
  const finished = new Map<number | undefined, TraceStep[]>();
  for (const step of steps) {
    if (step.calledRule !== undefined) continue;
    under.set(step, finished.get(step.node) ?? []);
    finished.delete(step.node);
    append(finished, step.parent, step);
  }
  return under.set(undefined, finished.get(undefined) ?? []);
}

function append<K, T>(lists: Map<K, T[]>, key: K, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Ties a run's steps to cards. The card that the run began at comes first. */
export function visitsOf(spots: readonly Spot[], steps: readonly TraceStep[]): Visits {
  const under = nested(steps);
  const visits = new Map<Spot, TraceStep[]>();
  const pending = (under.get(undefined) ?? []).map((step) => {
    return { step, spot: spots.find(({ id }) => id === step.node) };
  });
  for (const { step, spot } of pending) {
    if (!spot) continue;
    append(visits, spot, step);
    const cards = new Map<number, Spot[]>();
    for (const kid of spot.kids) append(cards, kid.id, kid);
    // A node that stands twice in one group ran at its first card first, and so for each item.
    const times = new Map<string, number>();
    for (const child of under.get(step) ?? []) {
      const twins = cards.get(child.node) ?? [];
      const key = `${child.node} ${child.items?.join() ?? ""}`;
      const isInLoop = (child.items?.length ?? 0) > (step.items?.length ?? 0);
      const guards = isInLoop && spot.node?.guard === child.node ? 1 : 0;
      const nth = times.get(key) ?? guards;
      times.set(key, nth + 1);
      pending.push({ step: child, spot: twins[nth] });
    }
  }
  return visits;
}

/** Of several items, a failure tells the most, and then one that the node applied to. */
export function outcomeAt(spot: Spot, visits: Visits): Outcome {
  const steps = visits.get(spot) ?? [];
  const step =
    steps.find(({ error }) => error !== undefined) ??
    steps.find(({ state }) => state === "TRUE") ??
    steps[0];
  if (!step) return "unreached";
  if (step.skipped) return step.skipped;
  if (step.error && step.state !== "SHUT_DOWN") return "handled";
  if (step.state === "NONE" && actsSilently(spot.node)) return "done";
  return (isAction(spot.node) ? OF_AN_ACTION : OF_A_TEST)[step.state];
}
