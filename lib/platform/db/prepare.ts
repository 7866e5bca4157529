import { join } from "node:path";
import { settings } from "../settings";
import { withLock } from "../store/lock";
import { database, databaseKind } from "./database";
import { migrate } from "./migrate";

/** Brings the database up to date. Every command that uses it calls this first. */
export async function prepareDatabase(): Promise<void> {
  const kind = databaseKind();
  try {
    await withLock(join(settings().data, "migrate"), () => migrate(database(), kind));
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const isNewer = message.includes("is missing");
    const place = kind === "postgres" ? "that DATABASE_URL names" : `in ${settings().data}`;
    const remedy = isNewer
      ? "A newer Floe has used it: upgrade this one."
      : "Check that it can be reached and written.";
    throw new Error(`The database ${place} cannot be opened (${message || code}). ${remedy}`, {
      cause: error,
    });
  }
}
