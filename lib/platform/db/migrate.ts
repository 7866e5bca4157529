import { Migrator, type Kysely } from "kysely";
import { accountMigrations } from "@/lib/access/accounts/tables";
import { appMigrations } from "@/lib/access/apps/tables";
import { auditMigrations } from "@/lib/access/audit/tables";
import { backtestMigrations } from "@/lib/rules/backtest/tables";
import { decisionMigrations } from "@/lib/rules/decisions/tables";
import { jobMigrations } from "../jobs/tables";
import { reviewMigrations } from "@/lib/rules/reviews/tables";
import { workflowMigrations } from "@/lib/workflows/tables";
import type { DatabaseKind, Migrations } from "./migration";
import type { Tables } from "./schema";

/** They run in the order of their names, so no subject's tables refer to a later subject's. */
const MIGRATIONS: Migrations = {
  ...accountMigrations,
  ...appMigrations,
  ...auditMigrations,
  ...backtestMigrations,
  ...decisionMigrations,
  ...jobMigrations,
  ...reviewMigrations,
  ...workflowMigrations,
};

export function isKnownMigration(name: string): boolean {
  return Object.hasOwn(MIGRATIONS, name);
}

/** With `only`, it makes the tables as an earlier release had them. */
export async function migrate(
  db: Kysely<Tables>,
  kind: DatabaseKind,
  only?: string[],
): Promise<void> {
  const wanted = Object.entries(MIGRATIONS).filter(([name]) => only?.includes(name) ?? true);
  const migrations = wanted.map(
    ([name, up]) => [name, { up: (on: Kysely<unknown>) => up(on, kind) }] as const,
  );
  const { error } = await new Migrator({
    db,
    allowUnorderedMigrations: true,
    provider: { getMigrations: async () => Object.fromEntries(migrations) },
  }).migrateToLatest();
  if (error) throw error;
}
