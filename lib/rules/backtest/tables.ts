import { numberedTable, type Migrations } from "@/lib/platform/db/migration";
import type { Generated } from "kysely";

export type BacktestStatus = "running" | "done" | "failed" | "cancelled";

export interface BacktestTables {
  backtests: {
    id: Generated<number>;
    app: number;
    rule: number;
    revision: string;
    version: number;
    /** The name of its folder under `DATA/backtests`. */
    folder: string;
    source: string;
    /** The uploaded file that it ran on, if any. */
    file: number | null;
    started_by: string;
    started_at: number;
    /** Renewed while it runs, so that one whose server died can be told. */
    seen_at: number;
    status: BacktestStatus;
    /** JSON: its progress, result or failure, as the status says. */
    outcome: string;
  };
  backtest_files: {
    id: Generated<number>;
    app: number;
    name: string;
    stored_as: string;
    bytes: number;
    added_at: number;
  };
}

declare module "@/lib/platform/db/schema" {
  interface Tables extends BacktestTables {}
}

export const backtestMigrations: Migrations = {
  "backtest-001": async (db, kind) => {
    await numberedTable(db, kind, "backtests")
      .addColumn("app", "bigint", (column) => column.notNull())
      .addColumn("rule", "bigint", (column) => column.notNull())
      .addColumn("revision", "text", (column) => column.notNull())
      .addColumn("version", "bigint", (column) => column.notNull())
      .addColumn("folder", "text", (column) => column.notNull())
      .addColumn("source", "text", (column) => column.notNull())
      .addColumn("file", "bigint")
      .addColumn("started_by", "text", (column) => column.notNull())
      .addColumn("started_at", "bigint", (column) => column.notNull())
      .addColumn("seen_at", "bigint", (column) => column.notNull())
      .addColumn("status", "text", (column) => column.notNull())
      .addColumn("outcome", "text", (column) => column.notNull())
      .execute();
    await db.schema
      .createIndex("backtests_by_rule")
      .on("backtests")
      .columns(["app", "rule", "id"])
      .execute();
    await numberedTable(db, kind, "backtest_files")
      .addColumn("app", "bigint", (column) => column.notNull())
      .addColumn("name", "text", (column) => column.notNull())
      .addColumn("stored_as", "text", (column) => column.notNull())
      .addColumn("bytes", "bigint", (column) => column.notNull())
      .addColumn("added_at", "bigint", (column) => column.notNull())
      .execute();
  },
};
