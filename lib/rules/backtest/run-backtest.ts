import { Comparison } from "@/lib/domain/rules/backtest/comparison";
import type { BacktestSummary, Case, ChangedCase } from "@/lib/domain/rules/backtest/summary";
import { leavesAmong } from "@/lib/domain/rules/facts/rule-facts";
import { Refusal } from "@/lib/platform/refusal";
import { factsOf } from "@engine/tree/check";
import type { RuleBook } from "@engine/tree/model";
import { Program } from "@engine/tree/program";
import type { RuleRun } from "@engine/tree/request";
import { RuleError } from "@engine/tree/rule-error";
import { readCases } from "./cases/read-cases";
import { Reading, type CaseFile } from "./cases/reading";
import { wrongTypes } from "./cases/wrong-types";
import type { BacktestPlan } from "./plan";

const PROGRESS_MS = 250;
/** An endless script would otherwise use up its time limit on each of a million cases. */
const SLOW_MS = 500;
const MOST_SLOW_FAILURES = 10;

export interface BacktestResult extends BacktestSummary {
  /** Rows of a file that could not be read and were left out, with the first few reasons. */
  skipped: Reading["skipped"];
  notices: string[];
}

export interface BacktestProgress {
  total: number;
  changed: number;
  /** From 0 to 1. */
  share: number;
}

export interface BacktestListeners {
  onProgress?: (progress: BacktestProgress) => void;
  /** Gets the changed cases in order, some at a time. The run waits for it. */
  onChanged?: (cases: ChangedCase[]) => unknown;
}

/** Runs both versions on every case of a file. It keeps its thread busy, so a server uses a worker. */
export async function runBacktest(
  plan: BacktestPlan,
  file: CaseFile,
  { onProgress, onChanged }: BacktestListeners = {},
): Promise<BacktestResult> {
  const before = plan.before && (await runnerOf(plan.before, plan));
  const after = await runnerOf(plan.after, plan);
  const nodes = [...plan.after.nodes, ...(plan.before?.nodes ?? [])];
  const comparison = new Comparison(leavesAmong(nodes).flatMap((node) => factsOf(node).writes));
  const reading = new Reading();
  let [toldAt, shareDone] = [performance.now(), 0];

  for await (const cases of readCases(file, plan, reading)) {
    if (comparison.progress.total === 0) reading.notices.push(...wrongTypes(cases, plan));
    const changed: ChangedCase[] = [];
    cases.forEach((item, at) => {
      const change = comparison.add(item, before?.(item), after(item));
      if (change) changed.push(change);
      if (performance.now() - toldAt < PROGRESS_MS) return;
      toldAt = performance.now();
      const share = shareDone + ((reading.share - shareDone) * at) / cases.length;
      onProgress?.({ ...comparison.progress, share });
    });
    shareDone = reading.share;
    if (changed.length > 0) await onChanged?.(changed);
  }
  const summary = comparison.summary();
  if (summary.total === 0 && file.kind === "file") throw reading.nothingRead();
  return { ...summary, skipped: reading.skipped, notices: [...plan.notices, ...reading.notices] };
}

/** The program is given no leaves of an application's, so none can run. */
async function runnerOf(book: RuleBook, plan: BacktestPlan): Promise<(item: Case) => RuleRun> {
  const program = Program.of(book, plan.options);
  await program.ready();
  const id = plan.rule;
  let slowFailures = 0;
  return ({ facts, ts = plan.ts, row }) => {
    const startedAt = performance.now();
    try {
      return program.runSync({ id, facts, ts })[0] ?? { id, state: null, facts };
    } catch (error) {
      if (!(error instanceof RuleError) || !error.runs[0]) throw error;
      const isSlow = performance.now() - startedAt > SLOW_MS;
      if (!isSlow || ++slowFailures < MOST_SLOW_FAILURES) return error.runs[0];
      const message = `The back-test gave up at case ${row}, as the rule keeps running long and then failing.`;
      throw new Refusal(422, "too_heavy", `${message} ${error.message}`);
    }
  };
}
