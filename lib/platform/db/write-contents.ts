import { sql } from "kysely";
import { jobStore } from "../jobs/jobs";
import { addJobRows, JOB_TABLE } from "../jobs/transfer";
import { database, databaseKind, inTransaction } from "./database";
import { migrationsOf, tablesAfter, type TableLayout } from "./layout";
import { migrate } from "./migrate";
import type { Contents, Row } from "./read-contents";

const BATCH_ROWS = 200;
const BATCH_CHARACTERS = 4_000_000;

/** Refuses unless the database could take contents that these migrations made. */
export async function requireEmptyDatabase(migrations: string[]): Promise<void> {
  const present = await migrationsOf(database(), databaseKind());
  const refuse = (what: string): never => {
    throw new Error(`The database is not empty: it has ${what}. Use a new one.`);
  };
  for (const { name } of await tablesAfter(present)) {
    const { rows } = await sql`select 1 from ${sql.id(name)} limit 1`.execute(database());
    if (rows.length > 0) refuse(`rows in "${name}"`);
  }
  if (present.some((name) => !migrations.includes(name))) refuse("a later release's tables");
}

/**
 * Fills the empty database with all the rows or none, and counts them. The tables are those of the
 * release that wrote them, so the next start migrates them as in any upgrade.
 */
export async function writeContents({ migrations, lastIds, rowsOf }: Contents): Promise<number> {
  const tables = await tablesAfter(migrations);
  await requireEmptyDatabase(migrations);
  await migrate(database(), databaseKind(), migrations);
  await jobStore();
  return inTransaction(async () => {
    let count = 0;
    for (const table of tables) {
      for await (const rows of inBatches(rowsOf(table))) {
        await insert(table, rows).catch((error: Error) => {
          const message = `The table "${table.name}" could not be filled (${error.message}).`;
          throw new Error(message, { cause: error });
        });
        count += rows.length;
      }
      const last = lastIds[table.name];
      if (last) await setLastId(table.name, last);
    }
    return count;
  });
}

async function* inBatches(rows: AsyncIterable<Row>): AsyncGenerator<Row[]> {
  let [batch, characters] = [[] as Row[], 0];
  for await (const row of rows) {
    batch.push(row);
    for (const value of Object.values(row)) characters += String(value).length;
    if (batch.length < BATCH_ROWS && characters < BATCH_CHARACTERS) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

async function insert({ name, columns }: TableLayout, rows: Row[]): Promise<void> {
  if (name === JOB_TABLE && databaseKind() === "postgres") return addJobRows(rows);
  const names = sql.join(columns.map((column) => sql.id(column.name)));
  const values = rows.map(
    (row) => sql`(${sql.join(columns.map(({ name, whole }) => storable(row[name], whole)))})`,
  );
  await sql`insert into ${sql.id(name)} (${names}) values ${sql.join(values)}`.execute(database());
}

/** SQLite takes a fraction for an integer, and a NUL in text. PostgreSQL refuses both. */
function storable(value: Row[string] | undefined, whole: boolean): Row[string] {
  if (databaseKind() === "sqlite") return value ?? null;
  if (typeof value === "string") return value.replaceAll("\0", "\ufffd");
  return typeof value === "number" && whole ? Math.round(value) : (value ?? null);
}

async function setLastId(table: string, last: number): Promise<void> {
  const statements =
    databaseKind() === "sqlite"
      ? [
          sql`delete from sqlite_sequence where name = ${table}`,
          sql`insert into sqlite_sequence values (${table}, cast(${last} as integer))`,
        ]
      : [sql`select setval(pg_get_serial_sequence(${table}, 'id'), ${last})`];
  for (const statement of statements) await statement.execute(database());
}
