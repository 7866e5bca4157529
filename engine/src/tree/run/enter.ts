import { codeOf, EXPLAIN, HANDLED, PLAIN, WAIT, type Waiting } from "../compile/compile";
import type { LinkedNode } from "../link/linked-node";
import type { Outcome } from "./outcome";
import type { Parent } from "./recorder";
import type { Run } from "./run";
import { running } from "./running";

/** Runs a node. A promise comes back only if `mayWait` is true and a leaf really does wait. */
export function enter(
  linked: LinkedNode,
  run: Run,
  parent: Parent | undefined,
  mayWait: boolean,
): Outcome | Promise<Outcome> {
  const mode = (run.recorder ? EXPLAIN : PLAIN) | (run.occasion.options.onError ? HANDLED : PLAIN);
  const outer = running.run;
  running.run = run;
  try {
    if (!mayWait || !linked.mayWait) return codeOf(linked, mode)(run, parent) as Outcome;
    const waiting = codeOf(linked, mode | WAIT)(run, parent) as Waiting;
    const first = waiting.next();
    return first.done ? first.value : finish(waiting, run, first.value);
  } finally {
    running.run = outer;
  }
}

export async function finish(
  waiting: Waiting,
  run: Run,
  first: PromiseLike<unknown>,
): Promise<Outcome> {
  for (let awaited = first; ;) {
    const next = await (run.budget?.wait(awaited) ?? Promise.resolve(awaited)).then(
      (value) => resume(run, () => waiting.next(value)),
      (error: unknown) => resume(run, () => waiting.throw(error)),
    );
    if (next.done) return next.value;
    awaited = next.value;
  }
}

function resume<T>(run: Run, goOn: () => T): T {
  running.run = run;
  try {
    return goOn();
  } finally {
    running.run = undefined;
  }
}
