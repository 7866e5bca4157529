import type { LinkedNode } from "../link/linked-node";
import type { State } from "../model";
import type { TraceStep } from "../trace";
import { Failure } from "./failure";
import { SHUT_DOWN, STATES, type Outcome } from "./outcome";
import type { Run } from "./run";

/** Turns an error that reached a node into that node's answer, or sends it on upward. */
export function settle(
  linked: LinkedNode,
  run: Run,
  failure: Failure,
  step: TraceStep | undefined,
): Outcome {
  if (step) step.error = failure.message;
  let travelling = failure;
  try {
    const isFatal = failure.fatal || run.budget?.fault;
    const handled = isFatal ? undefined : askHandlers(linked, run, failure);
    const outcome = STATES.indexOf(handled ?? "SHUT_DOWN");
    if (outcome >= 0 && outcome !== SHUT_DOWN) return outcome as Outcome;
  } catch (error) {
    travelling = Failure.of(error, linked.node.id);
  }
  if (step) run.recorder?.end(step, linked, SHUT_DOWN);
  throw travelling;
}

/** As in Ice, a handler is told even when the node's own setting decides. */
function askHandlers({ node, leaf }: LinkedNode, run: Run, { cause }: Failure): State | undefined {
  const handled =
    leaf?.prepared.onError?.(cause, run) ??
    run.occasion.options.onError?.(cause, { node: node.id, roam: run.roam() });
  return node.onError ?? handled ?? undefined;
}
