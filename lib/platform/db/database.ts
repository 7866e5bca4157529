import { Kysely } from "kysely";
import { AsyncLocalStorage } from "node:async_hooks";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { perProcess } from "../process-state";
import { settings } from "../settings";
import type { DatabaseKind } from "./migration";
import { postgresDialect } from "./postgres";
import type { Tables } from "./schema";
import { sqliteDialect } from "./sqlite";

export type Database = Kysely<Tables>;

export function databaseKind(): DatabaseKind {
  return settings().databaseUrl ? "postgres" : "sqlite";
}

export function sqliteFile(): string {
  return join(settings().data, "floe.db");
}

const connection = perProcess<Database>(
  "database",
  () => {
    const { data, databaseUrl } = settings();
    mkdirSync(data, { recursive: true });
    const dialect = databaseUrl ? postgresDialect(databaseUrl) : sqliteDialect(sqliteFile());
    return new Kysely<Tables>({ dialect });
  },
  (db) => db.destroy(),
);

const scope = perProcess("transaction", () => new AsyncLocalStorage<{ open?: Database }>());

/** The database, or the transaction that the caller is inside. */
export function database(): Database {
  return scope().getStore()?.open ?? connection();
}

/**
 * Runs `work` so that all its queries happen or none. An inner call joins the outer one.
 * On SQLite everything else waits meanwhile, so await nothing but queries inside.
 */
export function inTransaction<T>(work: () => Promise<T>): Promise<T> {
  if (scope().getStore()?.open) return work();
  return connection()
    .transaction()
    .execute(async (transaction) => {
      const current: { open?: Database } = { open: transaction };
      try {
        return await scope().run(current, work);
      } finally {
        // A timer started inside outlives the transaction and must not use it.
        current.open = undefined;
      }
    });
}
