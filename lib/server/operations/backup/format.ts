import { settings } from "@/lib/platform/settings";
import { backtestPath } from "@/lib/rules/backtest/files";
import { workflowSettings } from "@/lib/workflows/settings";
import { z } from "zod";

// A backup is a gzipped tar of the manifest, a file of JSON lines for each table, and the folders.

export const FORMAT = 1;
export const MANIFEST = "floe-backup.json";
export const TABLES = "database";

export const manifest = z.object({
  format: z.literal(FORMAT),
  createdAt: z.number(),
  migrations: z.array(z.string()),
  lastIds: z.record(z.string(), z.number()),
  rows: z.number(),
  /** How many files the archive has besides this one. */
  files: z.number(),
});
export type Manifest = z.infer<typeof manifest>;

/** The installation's folders, by their names in a backup. */
export function folders(): Record<"store" | "uploads" | "backtests", string> {
  return {
    store: settings().store,
    uploads: workflowSettings().uploads,
    backtests: backtestPath(),
  };
}

export const tableFile = (table: string): string => `${TABLES}/${table}.jsonl`;
