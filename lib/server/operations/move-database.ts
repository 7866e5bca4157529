import { databaseKind, sqliteFile, type Database } from "@/lib/platform/db/database";
import { noteDatabaseKind } from "@/lib/platform/db/pairing";
import { prepareDatabase } from "@/lib/platform/db/prepare";
import { withSnapshot } from "@/lib/platform/db/read-contents";
import { sqliteDialect } from "@/lib/platform/db/sqlite";
import { writeContents } from "@/lib/platform/db/write-contents";
import { Kysely, sql } from "kysely";
import { existsSync } from "node:fs";
import { reachDatabase } from "./reach-database";

/** Copies the data folder's SQLite database into an empty PostgreSQL, and counts the rows. */
export async function moveToPostgres(): Promise<number> {
  if (databaseKind() !== "postgres") {
    throw new Error("Name the PostgreSQL database with --to, or with DATABASE_URL.");
  }
  if (!existsSync(sqliteFile())) throw new Error(`There is no ${sqliteFile()}. Check --data.`);
  await reachDatabase();
  const source: Database = new Kysely({ dialect: sqliteDialect(sqliteFile()) });
  try {
    await shutOthersOut(source);
    const rows = await withSnapshot(source, "sqlite", async (freeze) =>
      writeContents(await freeze()),
    );
    await noteDatabaseKind();
    await prepareDatabase();
    return rows;
  } finally {
    await source.destroy();
  }
}

/** What a server wrote after the copy would be lost. SQLite knows if one has the file open. */
async function shutOthersOut(source: Database): Promise<void> {
  const steps = ["pragma busy_timeout = 0", "pragma locking_mode = exclusive", "begin exclusive"];
  try {
    for (const step of [...steps, "commit"]) await sql.raw(step).execute(source);
  } catch (error) {
    if (!/locked|busy/i.test((error as Error).message)) throw error;
    throw new Error(`${sqliteFile()} is in use. Stop every server on it first.`, { cause: error });
  }
}
