import { database, databaseKind, sqliteFile } from "@/lib/platform/db/database";
import { sql } from "kysely";

/** Fails clearly before any work is done. Unlike a server's start, it migrates nothing. */
export async function reachDatabase(): Promise<void> {
  try {
    await sql`select 1`.execute(database());
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const name = databaseKind() === "postgres" ? "The PostgreSQL database" : sqliteFile();
    const remedy = "Check that it exists and can be reached.";
    throw new Error(`${name} cannot be opened (${message || code}). ${remedy}`, { cause: error });
  }
}
