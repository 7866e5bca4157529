import { database } from "@/lib/platform/db/database";
import { notFound } from "@/lib/platform/refusal";
import type { Selectable } from "kysely";
import { rm } from "node:fs/promises";
import { backtestPath } from "./files";
import type { BacktestProgress, BacktestResult } from "./run-backtest";
import type { BacktestTables } from "./tables";
import type { BacktestFailure } from "./apart";

const KEPT_FOR_EACH_RULE = 5;
const SILENT_MS = 30_000;

export type BacktestRow = Selectable<BacktestTables["backtests"]>;

export type BacktestState =
  | { status: "running"; progress: BacktestProgress }
  | { status: "done"; result: BacktestResult }
  | { status: "failed"; failure: BacktestFailure }
  | { status: "cancelled" };

export type Backtest = BacktestState & {
  id: number;
  rule: number;
  revision: string;
  version: number;
  /** What it ran on, in words. */
  source: string;
  file: number | null;
  startedBy: string;
  startedAt: number;
};

export const SERVER_STOPPED: BacktestState = {
  status: "failed",
  failure: {
    code: "stopped",
    message: "The server stopped before the back-test ended. Run it again.",
  },
};

export function filesOf({
  folder,
}: Pick<BacktestRow, "folder">): Record<"plan" | "changed" | "cases", string> {
  return {
    plan: backtestPath(folder, "plan.json"),
    changed: backtestPath(folder, "changed.jsonl"),
    cases: backtestPath(folder, "cases"),
  };
}

export function backtestOf(row: BacktestRow): Backtest {
  const { id, rule, revision, version, source, file, status } = row;
  const isOrphan = status === "running" && Date.now() - row.seen_at > SILENT_MS;
  const state = isOrphan
    ? SERVER_STOPPED
    : ({ status, ...JSON.parse(row.outcome) } as BacktestState);
  const started = { startedBy: row.started_by, startedAt: row.started_at };
  return { id, rule, revision, version, source, file, ...started, ...state };
}

export async function findBacktest(app: number, id: number): Promise<BacktestRow> {
  const row = await database()
    .selectFrom("backtests")
    .selectAll()
    .where((on) => on.and({ app, id }))
    .executeTakeFirst();
  if (!row) throw notFound(`Back-test ${id}`);
  return row;
}

/** False if the back-test has ended meanwhile, as when it was cancelled on another server. */
export async function moveOn(id: number, { status, ...outcome }: BacktestState): Promise<boolean> {
  const { numUpdatedRows } = await database()
    .updateTable("backtests")
    .set({ status, outcome: JSON.stringify(outcome), seen_at: Date.now() })
    .where("id", "=", id)
    .where("status", "=", "running")
    .executeTakeFirst();
  return numUpdatedRows > 0;
}

function rowsOf(app: number, rule: number): Promise<BacktestRow[]> {
  return database()
    .selectFrom("backtests")
    .selectAll()
    .where((on) => on.and({ app, rule }))
    .orderBy("id", "desc")
    .execute();
}

/** The newest that runs or has a result: of that draft revision if there is one, else of any. */
export async function latestBacktest(
  app: number,
  rule: number,
  revision: string,
): Promise<Backtest | null> {
  const useful = (await rowsOf(app, rule))
    .map(backtestOf)
    .filter(({ status }) => status === "running" || status === "done");
  return useful.find((backtest) => backtest.revision === revision) ?? useful[0] ?? null;
}

/** Keeps a rule's newest few results. Attempts that came to nothing do not push those out. */
export async function forgetOldBacktests(app: number, rule: number): Promise<void> {
  const rows = (await rowsOf(app, rule)).filter((row) => backtestOf(row).status !== "running");
  const done = rows.filter(({ status }) => status === "done");
  const others = rows.filter(({ status }) => status !== "done");
  for (const { id, folder } of [done, others].flatMap((some) => some.slice(KEPT_FOR_EACH_RULE))) {
    await rm(backtestPath(folder), { recursive: true, force: true });
    await database().deleteFrom("backtests").where("id", "=", id).execute();
  }
}
