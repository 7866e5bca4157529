import { spendBudget } from "../../budget";
import { hasOptimiser } from "../../expression/optimise/optimise";
import type { Members } from "../../roam/copy";
import type { LinkedNode } from "../link/linked-node";
import type { Outcome } from "../run/outcome";
import type { Parent } from "../run/recorder";
import type { Run } from "../run/run";
import { NodeWriter } from "./node-writer";

/** A node's run that yields each promise it has to wait for, and so is synchronous until then. */
export type Waiting = Generator<PromiseLike<unknown>, Outcome, unknown>;

/** `facts` is for a run that does not hold its own yet. */
export type NodeCode = (run: Run, parent: Parent | undefined, facts?: Members) => Outcome | Waiting;

/** Modes combine as bits. */
export const PLAIN = 0;
export const EXPLAIN = 1;
export const WAIT = 2;
export const HANDLED = 4;

const LARGE = 48;
const COLD_RUNS = 2;
/** Paid first, so that a host can keep a large rule off a thread that must stay free. */
const STEPS_TO_WRITE = 40;

/** A node's function. Each is compiled when a run first reaches it, and kept with the node. */
export function codeOf(linked: LinkedNode, mode: number): NodeCode {
  return linked.code?.[mode] ?? compile(linked, mode);
}

/** Optimising a large rule takes longer than thousands of its runs, so it waits for the third. */
function compile(linked: LinkedNode, mode: number): NodeCode {
  const keep = (code: NodeCode): NodeCode => ((linked.code ??= [])[mode] = code);
  if (mode & EXPLAIN || (linked.weight < LARGE && hasOptimiser()))
    return keep(write(linked, mode, false));
  const cold = write(linked, mode, true);
  let runs = 0;
  return keep((run, parent, facts) =>
    (++runs > COLD_RUNS && hasOptimiser() ? keep(write(linked, mode, false)) : cold)(
      run,
      parent,
      facts,
    ),
  );
}

function write(linked: LinkedNode, mode: number, cold: boolean): NodeCode {
  spendBudget(linked.weight * STEPS_TO_WRITE);
  const writer = new NodeWriter({
    explain: (mode & EXPLAIN) !== 0,
    wait: (mode & WAIT) !== 0,
    handled: (mode & HANDLED) !== 0,
    cold,
    codeOf: (apart, waits) => codeOf(apart, waits ? mode : mode & ~WAIT),
  });
  return writer.functionOf(linked);
}
