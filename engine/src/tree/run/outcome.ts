import type { LoadedLeaf } from "../../leaves/catalog";
import { Fault } from "../fault";
import type { State } from "../model";

/** An answer as generated code holds it. */
export type Outcome = 0 | 1 | 2;
export const [FALSE, TRUE, NONE, SHUT_DOWN] = [0, 1, 2, 3] as const;
export const STATES = ["FALSE", "TRUE", "NONE", "SHUT_DOWN"] as const satisfies readonly State[];

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && typeof (value as { then?: unknown })?.then === "function";
}

export function asyncLeafFault(name: string): Fault {
  const message = `The leaf ${name} is async, which runSync cannot wait for. Use "await run(…)".`;
  return new Fault("async_leaf", message, true);
}

/** What a leaf's return value means. Anything unclear is an error, never a quiet pass or miss. */
export function outcomeOf(value: unknown, leaf: LoadedLeaf): Outcome {
  if (isThenable(value)) {
    // Nobody waits for it now, so its failure must not bring the process down.
    value.then(undefined, () => undefined);
    throw asyncLeafFault(leaf.name);
  }
  if (!leaf.answers) return NONE;
  if (value === true || value === "TRUE") return TRUE;
  if (value === false || value === "FALSE") return FALSE;
  if (value === "NONE") return NONE;
  const found = value == null ? String(value) : `a value of type ${typeof value}`;
  const message = `The leaf ${leaf.name} returned ${found}. Return true or false.`;
  throw new Fault("bad_answer", message);
}
