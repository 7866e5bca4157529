import { spendBudget } from "../../budget";
import type { Comparison, FactRead } from "../../tree/trace";
import { DEFAULT_LIMITS, MAX_NESTING, type Limits } from "../limits";
import type { ExpressionOptions } from "../options";
import { failLimit, located } from "./failure";
import type { Value, ValueMap } from "./value";

export interface CompileOptions extends ExpressionOptions {
  /** Makes `<`, `<=`, `>` and `>=` false when either side is nil, as table cells need. */
  unorderedNil?: boolean;
}

/** Where an explained evaluation reports. */
export interface Seen {
  reads: FactRead[];
  comparisons: Comparison[];
}

export const STEPS_BETWEEN_CLOCK_READS = 4096;
const CHARACTERS_PER_STEP = 16;
const STEPS_PER_OBJECT = 6;

/** One evaluation: its options, and what it has used up. */
export class Run {
  readonly limits: Limits;
  readonly exact: boolean;
  depth = 0;
  steps = 0;
  /** Characters of joined texts whose copying has not been paid for. */
  unpaidText = 0;
  nextCheck: number;
  deadline: number | undefined;
  modules: Map<string, Value> | undefined;
  metadata: Map<Value, ValueMap> | undefined;

  constructor(
    readonly options: CompileOptions,
    readonly seen?: Seen,
  ) {
    this.limits = options.limits ? withDefaults(options.limits) : DEFAULT_LIMITS;
    this.exact = options.numbers === "decimal";
    this.nextCheck = Math.min(STEPS_BETWEEN_CLOCK_READS, this.limits.steps);
  }
}

function withDefaults(limits: Partial<Limits>): Limits {
  const given = Object.entries(limits).filter(([, limit]) => limit !== undefined);
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}

/** Evaluation never waits, so the run in progress can be ambient. `within` nests runs. */
export let run = new Run({});

/** Does the work as one evaluation, from which only an `ExpressionError` escapes. */
export function within<T>(next: Run, work: () => T): T {
  const outer = run;
  run = next;
  try {
    return work();
  } catch (error) {
    throw located(error).toError();
  } finally {
    run = outer;
  }
}

/** `steps` is the work since the last call, which the whole request's budget is charged. */
export function checkClock(steps = 0): void {
  spendBudget(steps);
  const now = performance.now();
  const { milliseconds } = run.limits;
  run.deadline ??= now + milliseconds;
  if (now > run.deadline) failLimit(`This ran for over ${milliseconds} ms`);
}

export function spend(steps: number): void {
  if ((run.steps += steps) <= run.nextCheck) return;
  if (run.steps > run.limits.steps) failLimit(`This takes over ${run.limits.steps} steps`);
  checkClock(STEPS_BETWEEN_CLOCK_READS + run.steps - run.nextCheck);
  run.nextCheck = Math.min(run.steps + STEPS_BETWEEN_CLOCK_READS, run.limits.steps);
}

export function spendOnText(length: number): void {
  if (length > CHARACTERS_PER_STEP) spend(length / CHARACTERS_PER_STEP);
}

/** Engines copy a joined text only when it is first read, so any read may be where that is due. */
export function readText(text: string): string {
  const due = Math.min(text.length, run.unpaidText);
  run.unpaidText -= due;
  spend(due / CHARACTERS_PER_STEP);
  return text;
}

/** A new map, set or function takes far more memory than an element does. */
export function spendOnObject(): void {
  spend(STEPS_PER_OBJECT);
}

export function checkLength(length: number): void {
  const limit = run.limits.stringLength;
  if (length > limit) failLimit(`This makes a text of over ${limit} characters`);
}

export function checkSize(size: number): void {
  const limit = run.limits.collectionSize;
  if (size > limit) failLimit(`This makes a collection of over ${limit} elements`);
}

export function checkDigits(digits: number): void {
  const limit = run.limits.digits;
  if (!(digits <= limit)) failLimit(`This makes a number of over ${limit} digits`);
  spend(digits / 4);
}

/** One step down into a list or map, which may well contain itself. */
export function descend(depth: number): number {
  spend(1);
  if (depth >= MAX_NESTING) {
    failLimit(
      `A value is nested over ${MAX_NESTING} deep`,
      "Check that it does not contain itself.",
    );
  }
  return depth + 1;
}
