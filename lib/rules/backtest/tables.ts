import {
  bigint,
  createIndexes,
  createTables,
  serial,
  text,
  type Migrations,
  type Rows,
} from "@/lib/platform/db/migration";

export type BacktestStatus = "running" | "done" | "failed" | "cancelled";

const FIRST = {
  backtests: {
    id: serial,
    app: bigint,
    rule: bigint,
    revision: text,
    version: bigint,
    /** The name of its folder under `DATA/backtests`. */
    folder: text,
    source: text,
    /** The uploaded file that it ran on, if any. */
    file: bigint.optional(),
    started_by: text,
    started_at: bigint,
    /** Renewed while it runs, so that one whose server died can be told. */
    seen_at: bigint,
    status: text.as<BacktestStatus>(),
    /** JSON: its progress, result or failure, as the status says. */
    outcome: text,
  },
  backtest_files: {
    id: serial,
    app: bigint,
    name: text,
    stored_as: text,
    bytes: bigint,
    added_at: bigint,
  },
};

export type BacktestTables = Rows<typeof FIRST>;

declare module "@/lib/platform/db/schema" {
  interface Tables extends BacktestTables {}
}

export const backtestMigrations: Migrations = {
  "backtest-001": async (db, kind) => {
    await createTables(db, kind, FIRST);
    await createIndexes(db, { backtests_by_rule: ["backtests", "app", "rule", "id"] });
  },
};
