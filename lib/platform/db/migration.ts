import type { CreateTableBuilder, Kysely } from "kysely";

export type DatabaseKind = "sqlite" | "postgres";

/** A subject's migrations by name, such as `audit-001`. One that was released never changes. */
export type Migrations = Record<string, (db: Kysely<unknown>, kind: DatabaseKind) => Promise<void>>;

/** Begins a table whose `id` counts up by itself. */
export function numberedTable(
  db: Kysely<unknown>,
  kind: DatabaseKind,
  name: string,
): CreateTableBuilder<string, "id"> {
  const table = db.schema.createTable(name);
  return kind === "sqlite"
    ? table.addColumn("id", "integer", (column) => column.primaryKey().autoIncrement())
    : table.addColumn("id", "bigserial", (column) => column.primaryKey());
}
