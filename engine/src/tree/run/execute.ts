import { Copier } from "../../roam/copier";
import { copyMembers, deepCopy, type Members } from "../../roam/copy";
import { Roam } from "../../roam/roam";
import type { LinkedNode } from "../link/linked-node";
import type { Rule } from "../model";
import type { LogEntry } from "../options";
import type { RuleRun } from "../request";
import { RuleError } from "../rule-error";
import { enter } from "./enter";
import { Failure } from "./failure";
import type { Occasion } from "./occasion";
import { STATES, type Outcome } from "./outcome";
import { Recorder } from "./recorder";
import { Run } from "./run";

/** A rule to run, or with no rule, a node. */
export interface Target {
  readonly rule: Rule | undefined;
  readonly root: LinkedNode | undefined;
}

const LOG_INPUT = 1;
const LOG_PROCESS = 2;
const LOG_OUTPUT = 4;

/** What was thrown in each failed run. It becomes the `cause`, and is no part of the run's JSON. */
const causes = new WeakMap<RuleRun, unknown>();

/** Runs one target on its own copy of the facts. A failure is in the result, never thrown. */
export function execute(
  { rule, root }: Target,
  occasion: Occasion,
  mayWait: boolean,
): RuleRun | Promise<RuleRun> {
  const run = new Run(occasion, rule, topLevelOf(occasion.request.facts, root));
  const debug = run.debug;
  if (occasion.request.explain || debug & LOG_PROCESS) run.recorder = new Recorder();
  if (!root || (rule?.window && run.isOutside(rule.window))) return resultOf(run, null);
  if (debug & LOG_INPUT) logFacts(run, "input");
  try {
    const outcome = enter(root, run, undefined, mayWait);
    return typeof outcome === "number"
      ? answered(run, root, outcome, debug)
      : later(run, root, outcome);
  } catch (error) {
    return failed(run, Failure.of(error, root.node.id));
  }
}

/** The runs, unless one failed. */
export function unlessFailed(runs: RuleRun[]): RuleRun[] {
  for (const run of runs) {
    if (run.state === "SHUT_DOWN") throw new RuleError(run, runs, causes.get(run));
  }
  return runs;
}

export function copierOf(root: LinkedNode): Copier {
  return (root.copier ??= new Copier(root.writes, checkFacts));
}

/** These have no members, so every fact would read as missing. */
function checkFacts(facts: object): void {
  if (facts instanceof Promise || facts instanceof Map)
    throw new TypeError(`A run's "facts" must be an object, not a promise or a Map.`);
}

function topLevelOf(facts: object | undefined, root: Target["root"]): Members {
  if (facts instanceof Roam) return facts.toJSON();
  return facts && root ? copierOf(root).copy(facts) : copyMembers(facts ?? {});
}

export function later(run: Run, root: LinkedNode, outcome: Promise<Outcome>): Promise<RuleRun> {
  return outcome.then(
    (late) => answered(run, root, late, run.debug),
    (error: unknown) => failed(run, Failure.of(error, root.node.id)),
  );
}

function answered(run: Run, root: LinkedNode, outcome: Outcome, debug: number): RuleRun {
  // A script may have caught the end of the budget, and answered with what it had.
  const fault = run.occasion.budget?.fault;
  if (fault) return failed(run, Failure.of(fault, root.node.id));
  if (debug) logEnd(run, debug);
  return resultOf(run, STATES[outcome]);
}

export function failed(run: Run, failure: Failure): RuleRun {
  const fault = run.budget?.fault;
  const { code, message, node, cause } = fault ? Failure.of(fault, failure.node) : failure;
  const result = resultOf(run, "SHUT_DOWN");
  result.error = { code, message: `Node ${node}: ${message}`, node };
  causes.set(result, cause);
  return result;
}

export function resultOf(run: Run, state: RuleRun["state"]): RuleRun {
  const result: RuleRun = { id: run.rule ? run.rule.id : null, state, facts: run.data };
  const { version } = run.occasion.options;
  if (version !== undefined) result.version = version;
  const hasMore = run.recorder || run.logs || run.hasStragglers || run.occasion.request.traceId;
  return hasMore ? completed(result, run) : result;
}

function completed(result: RuleRun, run: Run): RuleRun {
  const { explain, traceId } = run.occasion.request;
  // Children that a parallel group left running must not write into what the caller holds.
  if (run.hasStragglers) result.facts = deepCopy(run.data);
  if (explain && run.recorder) {
    result.process = run.recorder.process;
    result.steps = run.recorder.steps.slice();
  }
  if (explain || traceId) result.traceId = run.occasion.traceId();
  if (run.logs) result.logs = run.logs.slice();
  return result;
}

export function logEnd(run: Run, debug: number): void {
  if (debug & LOG_PROCESS) log(run, { event: "process", process: run.recorder?.process });
  if (debug & LOG_OUTPUT) logFacts(run, "output");
}

export function logFacts(run: Run, event: "input" | "output"): void {
  log(run, { event, facts: deepCopy(run.data) });
}

function log(run: Run, entry: Omit<LogEntry, "rule" | "traceId">): void {
  const { occasion, rule } = run;
  try {
    occasion.options.logger?.({ rule: rule?.id ?? null, traceId: occasion.traceId(), ...entry });
  } catch {
    // A logger's trouble is no reason for a decision to fail.
  }
}
