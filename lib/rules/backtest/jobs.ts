import type { Caller } from "@/lib/access/accounts/caller";
import { database } from "@/lib/platform/db/database";
import { log } from "@/lib/platform/log";
import { perProcess } from "@/lib/platform/process-state";
import { Refusal } from "@/lib/platform/refusal";
import { FairQueue } from "@/lib/platform/workers/fair-queue";
import { randomUUID } from "node:crypto";
import { rm } from "node:fs/promises";
import { backtestPath, spool } from "./files";
import type { BacktestPlan } from "./plan";
import {
  backtestOf,
  filesOf,
  findBacktest,
  forgetOldBacktests,
  moveOn,
  SERVER_STOPPED,
  type Backtest,
  type BacktestRow,
  type BacktestState,
} from "./records";
import type { BacktestProgress, BacktestResult } from "./run-backtest";
import type { CaseSource } from "./sources";
import { runApart, type BacktestFailure } from "./apart";

const AT_ONCE = 2;
const MOST_WAITING = 50;
const REPORT_MS = 400;
const NO_PROGRESS: BacktestProgress = { total: 0, changed: 0, share: 0 };

interface Job {
  controller: AbortController;
  ended: Promise<unknown>;
}

const cancelled = (): Refusal => new Refusal(409, "cancelled", "The back-test was cancelled.");

const jobs = perProcess(
  "backtests",
  () => ({
    all: new Map<number, Job>(),
    running: { count: 0 },
    waiting: new FairQueue<() => void, string>(),
  }),
  async ({ all }) => {
    for (const [id, { controller }] of all) {
      await moveOn(id, SERVER_STOPPED);
      controller.abort(new Refusal(503, "stopped", "The server is stopping. Try again."));
    }
    await Promise.all([...all.values()].map(({ ended }) => ended));
  },
);

export interface StartedBacktest {
  backtest: Backtest;
  /** Need not be waited for: the outcome is also kept in the database. */
  result: Promise<BacktestResult>;
}

export async function startBacktest(
  caller: Caller,
  app: number,
  plan: BacktestPlan,
  source: CaseSource,
): Promise<StartedBacktest> {
  const { organisation } = caller;
  if (jobs().waiting.lineOf(organisation).length >= MOST_WAITING) {
    throw new Refusal(
      429,
      "busy",
      "Too many back-tests are waiting. Try again when some have ended.",
    );
  }
  const row = await database()
    .insertInto("backtests")
    .values({
      app,
      rule: plan.rule,
      revision: plan.revision,
      version: plan.version,
      folder: randomUUID(),
      source: source.label,
      file: source.file ?? null,
      started_by: caller.name,
      started_at: Date.now(),
      seen_at: Date.now(),
      status: "running",
      outcome: JSON.stringify({ progress: NO_PROGRESS }),
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  const controller = new AbortController();
  const result = supervise(row, controller, (onProgress) =>
    work(row, plan, source, controller.signal, onProgress, organisation),
  );
  const { all } = jobs();
  const ended = result.catch(() => undefined).finally(() => all.delete(row.id));
  all.set(row.id, { controller, ended });
  return { backtest: backtestOf(row), result };
}

/** The server that runs it notices at its next report, if it is not this one. */
export async function cancelBacktest(app: number, id: number): Promise<Backtest> {
  await findBacktest(app, id);
  await moveOn(id, { status: "cancelled" });
  jobs().all.get(id)?.controller.abort(cancelled());
  return backtestOf(await findBacktest(app, id));
}

type OnProgress = (progress: BacktestProgress) => void;

async function work(
  row: BacktestRow,
  plan: BacktestPlan,
  source: CaseSource,
  signal: AbortSignal,
  onProgress: OnProgress,
  organisation: string,
): Promise<BacktestResult> {
  const files = filesOf(row);
  const notices = [...plan.notices, ...(source.notices ?? [])];
  await spool([JSON.stringify({ ...plan, notices })], files.plan);
  const { running, waiting } = jobs();
  if (running.count < AT_ONCE) running.count++;
  else await new Promise<void>((begin) => waiting.add(organisation, begin));
  try {
    const cases = await source.open(files.cases, signal);
    const wanted = { planFile: files.plan, changedFile: files.changed, cases };
    return await runApart(wanted, signal, onProgress);
  } finally {
    const next = waiting.take();
    if (next) next();
    else running.count--;
  }
}

/** Keeps the database told of how the work goes, and stops it when that says so. */
async function supervise(
  row: BacktestRow,
  controller: AbortController,
  run: (onProgress: OnProgress) => Promise<BacktestResult>,
): Promise<BacktestResult> {
  let progress = NO_PROGRESS;
  const reports = setInterval(() => {
    moveOn(row.id, { status: "running", progress }).then(
      (isWanted) => isWanted || controller.abort(cancelled()),
      (error: unknown) => log().warn({ err: error }, "A back-test's progress was not stored"),
    );
  }, REPORT_MS);
  try {
    const result = await run((latest) => (progress = latest)).finally(() => clearInterval(reports));
    await rm(filesOf(row).cases, { force: true });
    await moveOn(row.id, { status: "done", result });
    return result;
  } catch (error) {
    await moveOn(row.id, failedBy(error));
    await rm(backtestPath(row.folder), { recursive: true, force: true });
    throw error;
  } finally {
    await forgetOldBacktests(row.app, row.rule);
  }
}

function failedBy(error: unknown): BacktestState {
  if (error instanceof Refusal) {
    const { question } = (error.details ?? {}) as Partial<BacktestFailure>;
    return { status: "failed", failure: { code: error.code, message: error.message, question } };
  }
  log().error({ err: error }, "A back-test failed");
  const message = "The back-test failed unexpectedly. The server's log has the cause.";
  return { status: "failed", failure: { code: "internal", message } };
}
