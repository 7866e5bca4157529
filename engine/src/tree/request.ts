import type { State } from "./model";
import type { TraceStep } from "./trace";

/** How far dates go, in epoch milliseconds, either way. */
export const LAST_MOMENT = 8.64e15;

/**
 * What an app's rules take and give. `floe types` writes one for your app; this one allows anything.
 *
 * @example
 * const engine = createEngine<Rules>();
 */
export interface RuleTypes {
  scene: string;
  type: string;
  facts: object;
  results: Record<string, unknown>;
}

/** What to run. The first trigger present is used: `id`, `scene`, `nid`, then `type`. */
export interface RunRequest<Rules extends RuleTypes = RuleTypes> {
  /** One rule. */
  id?: number;
  /** Every rule that lists this scene, each on its own copy of the facts. */
  scene?: Rules["scene"];
  /** One node, as if it were a rule's root. */
  nid?: number;
  /** The nearest rule of this type, looking in `folder` and then in each folder above it. */
  type?: Rules["type"];
  folder?: string;
  /** Never changed by a run. */
  facts?: Rules["facts"];
  /** The time that windows are compared with, in epoch milliseconds. Now, by default. */
  ts?: number;
  /** Adds `process` and `steps` to each run. */
  explain?: boolean;
  /** Ties log lines and errors to a request of yours. One is made up when it is needed. */
  traceId?: string;
  /** What a `nid` run logs: 1 the facts before, 2 the process, 4 the facts after. */
  debug?: number;
  /** Ends the run with the code `timed_out`, even while it waits for a leaf. */
  timeoutMs?: number;
  /** Ends the run with the code `aborted`. */
  signal?: AbortSignal;
}

/** What one rule did. */
export interface RuleRun<Rules extends RuleTypes = RuleTypes> {
  /** The rule; null for a run by `nid`. */
  id: number | null;
  /** The root's answer; null when the rule is outside its time window. */
  state: State | null;
  /** The request's facts with the rule's writes. */
  facts: Rules["results"];
  /** The version that answered: a client's, or the one that an export was made from. */
  version?: number;
  /** With `explain`: one `[node:name:answer:ms]` entry for each step. */
  process?: string;
  /** With `explain`: every node that was reached, in the order they finished. */
  steps?: TraceStep[];
  /** With `explain`, or when the request gave one. */
  traceId?: string;
  /** What the rule's scripts logged. */
  logs?: string[];
  /** Why the state is SHUT_DOWN. */
  error?: { code: string; message: string; node?: number };
}
