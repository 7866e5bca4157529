import { Kysely, sql } from "kysely";
import type { Database } from "./database";
import { isKnownMigration, migrate } from "./migrate";
import type { DatabaseKind } from "./migration";
import { sqliteDialect } from "./sqlite";

export interface TableLayout {
  name: string;
  columns: { name: string; whole: boolean }[];
  /** Its `id` counts up by itself. */
  numbered: boolean;
}

export async function hasTable(db: Database, kind: DatabaseKind, name: string): Promise<boolean> {
  const query =
    kind === "sqlite"
      ? sql`select 1 from sqlite_master where name = ${name}`
      : sql`select 1 where to_regclass(${name}) is not null`;
  return (await query.execute(db)).rows.length > 0;
}

/** The names of the migrations that have run on a database. */
export async function migrationsOf(db: Database, kind: DatabaseKind): Promise<string[]> {
  if (!(await hasTable(db, kind, "kysely_migration"))) return [];
  const { rows } = await sql<{ name: string }>`select name from kysely_migration`.execute(db);
  return rows.map(({ name }) => name).sort();
}

/**
 * The tables that these migrations make, each after those that it refers to. They are tried on a
 * database in memory, so there is no list to keep, and no table of another program is among them.
 */
export async function tablesAfter(migrations: string[]): Promise<TableLayout[]> {
  const unknown = migrations.find((name) => !isKnownMigration(name));
  if (unknown) throw new Error(`A newer Floe wrote this data ("${unknown}"). Upgrade this one.`);
  const db: Database = new Kysely({ dialect: sqliteDialect(":memory:") });
  try {
    await migrate(db, "sqlite", migrations);
    return await inOrder(db);
  } finally {
    await db.destroy();
  }
}

async function inOrder(db: Database): Promise<TableLayout[]> {
  const tables = await db.introspection.getTables();
  const ordered: TableLayout[] = [];
  const seen = new Set<string>();
  async function add(name: string): Promise<void> {
    const table = tables.find((it) => it.name === name && !it.isView);
    if (!table || seen.has(name)) return;
    seen.add(name);
    const parents = sql<{ table: string }>`select "table" from pragma_foreign_key_list(${name})`;
    for (const parent of (await parents.execute(db)).rows) await add(parent.table);
    const counting = sql`select 1 from sqlite_master where name = ${name} and sql like '%autoincrement%'`;
    ordered.push({
      name,
      columns: table.columns.map((it) => ({ name: it.name, whole: /int/i.test(it.dataType) })),
      numbered: (await counting.execute(db)).rows.length > 0,
    });
  }
  for (const { name } of tables) await add(name);
  return ordered;
}
