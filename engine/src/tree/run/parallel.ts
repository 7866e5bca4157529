import type { LinkedNode } from "../link/linked-node";
import type { Relation } from "../model";
import { enter } from "./enter";
import { Failure } from "./failure";
import { FALSE, NONE, TRUE, type Outcome } from "./outcome";
import type { Parent } from "./recorder";
import type { Run } from "./run";

type Ending = Outcome | Failure;

/** The answer that settles a group without waiting for its other children. */
const DECIDING: Partial<Record<Relation, Outcome>> = { and: FALSE, any: TRUE };

/** Starts every child before it waits for any, all on the same facts. */
export function runParallel(
  { children }: LinkedNode,
  relation: Relation,
  run: Run,
  step: Parent | undefined,
  mayWait: boolean,
): Outcome | Promise<Outcome> {
  const started = children.map((child) => start(child, run, step, mayWait));
  const ended = started.filter((each): each is Ending => !(each instanceof Promise));
  if (ended.length === started.length) return combine(relation, ended);
  const all = Promise.all(started);
  if (!(relation in DECIDING)) return all.then((endings) => combine(relation, endings));
  const early = new Promise<Ending[]>((resolve) => {
    let running = started.length;
    const watch = (ending: Ending): void => {
      running--;
      if (!settles(relation, ending)) return;
      run.hasStragglers ||= running > 0;
      resolve([ending]);
    };
    for (const each of started) void Promise.resolve(each).then(watch);
  });
  return Promise.race([early, all]).then((endings) => combine(relation, endings));
}

function start(
  child: LinkedNode,
  run: Run,
  step: Parent | undefined,
  mayWait: boolean,
): Ending | Promise<Ending> {
  const failed = (error: unknown): Failure => Failure.of(error, child.node.id);
  try {
    const outcome = enter(child, run, step, mayWait);
    return typeof outcome === "number" ? outcome : outcome.catch(failed);
  } catch (error) {
    const failure = failed(error);
    if (!failure.fatal) return failure;
    run.hasStragglers ||= mayWait;
    throw failure;
  }
}

function settles(relation: Relation, ending: Ending): boolean {
  return ending instanceof Failure || ending === DECIDING[relation];
}

function combine(relation: Relation, endings: readonly Ending[]): Outcome {
  const first = endings.find((ending) => settles(relation, ending));
  if (first instanceof Failure) throw first;
  if (first !== undefined) return first;
  if (relation === "none") return NONE;
  if (relation === "true" || endings.includes(TRUE)) return TRUE;
  return endings.includes(FALSE) ? FALSE : NONE;
}
