import { sql } from "kysely";
import { JOB_TABLE, waitingInPgBoss } from "../jobs/transfer";
import type { Database } from "./database";
import { hasTable, migrationsOf, tablesAfter, type TableLayout } from "./layout";
import type { DatabaseKind } from "./migration";

export type Row = Record<string, string | number | null>;

/** All that a database holds, in a form that suits SQLite and PostgreSQL alike. */
export interface Contents {
  migrations: string[];
  /** The last id that each numbered table gave out, whose row may be gone. */
  lastIds: Record<string, number>;
  rowsOf(table: TableLayout): AsyncIterable<Row>;
}

const BATCH = 200;

/**
 * `freeze` gives the contents as they are at that call, until `work` ends. Writers are not held up.
 * `source` must not be used meanwhile.
 */
export function withSnapshot<T>(
  source: Database,
  kind: DatabaseKind,
  work: (freeze: () => Promise<Contents>) => Promise<T>,
): Promise<T> {
  return source.connection().execute(async (db) => {
    const mode = kind === "sqlite" ? "deferred" : "isolation level repeatable read read only";
    // In both databases the first read, not this, fixes the moment.
    await sql.raw(`begin ${mode}`).execute(db);
    try {
      return await work(() => contentsOf(db, kind));
    } finally {
      await sql`rollback`.execute(db);
    }
  });
}

async function contentsOf(db: Database, kind: DatabaseKind): Promise<Contents> {
  const migrations = await migrationsOf(db, kind);
  const lastIds: Record<string, number> = {};
  for (const { name, numbered } of await tablesAfter(migrations)) {
    if (numbered) lastIds[name] = await lastIdOf(db, kind, name);
  }
  const read = kind === "sqlite" ? sqliteRows : postgresRows;
  return { migrations, lastIds, rowsOf: ({ name }) => read(db, name) };
}

async function lastIdOf(db: Database, kind: DatabaseKind, table: string): Promise<number> {
  type Last = { seq: number | null };
  const query =
    kind === "sqlite"
      ? sql<Last>`select seq from sqlite_sequence where name = ${table}`
      : sql<Last>`select pg_sequence_last_value(pg_get_serial_sequence(${table}, 'id')) as seq`;
  return (await query.execute(db)).rows[0]?.seq ?? 0;
}

async function* sqliteRows(db: Database, table: string): AsyncGenerator<Row> {
  for (let after = Number.MIN_SAFE_INTEGER; ;) {
    const page = sql<Row>`select rowid as _place, * from ${sql.id(table)}
      where rowid > ${after} order by rowid limit ${sql.lit(BATCH)}`;
    const { rows } = await page.execute(db);
    for (const { _place, ...row } of rows) {
      after = Number(_place);
      yield row;
    }
    if (rows.length < BATCH) return;
  }
}

async function* postgresRows(db: Database, table: string): AsyncGenerator<Row> {
  const isQueue = table === JOB_TABLE && (await hasTable(db, "postgres", "pgboss.job"));
  const query = isQueue ? waitingInPgBoss : sql`select * from ${sql.id(table)}`;
  await sql`declare contents no scroll cursor for ${query}`.execute(db);
  for (let more = true; more;) {
    const { rows } = await sql<Row>`fetch ${sql.lit(BATCH)} from contents`.execute(db);
    yield* rows;
    more = rows.length === BATCH;
  }
  await sql`close contents`.execute(db);
}
