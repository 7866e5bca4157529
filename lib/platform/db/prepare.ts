import { join } from "node:path";
import { settings } from "../settings";
import { withLock } from "../store/lock";
import { database, databaseKind } from "./database";
import { migrate } from "./migrate";
import { pair, requireOwnDatabase, requireOwnStore } from "./pairing";
import { databaseSettings } from "./settings";
import { isUnavailable } from "./unavailable";

const alone = (work: () => Promise<void>): Promise<void> =>
  withLock(join(settings().data, "migrate"), work);

/** Brings the store's database up to date. Every command that uses it calls this first. */
export function prepareDatabase(): Promise<void> {
  return alone(checkAndMigrate);
}

/** The same for a server, which unlike a command is sure to have been told its store. */
export function prepareAndPair(): Promise<void> {
  return alone(async () => {
    await checkAndMigrate();
    await requireOwnStore();
    await pair();
  });
}

/** Makes this database the store's, in place of any other. */
export function adoptDatabase(): Promise<void> {
  return alone(async () => {
    await migrate(database(), databaseKind()).catch(cannotOpen);
    await pair();
  });
}

async function checkAndMigrate(): Promise<void> {
  databaseSettings();
  await requireOwnDatabase().catch((error: unknown) => {
    if (isUnavailable(error)) cannotOpen(error);
    throw error;
  });
  await migrate(database(), databaseKind()).catch(cannotOpen);
}

function cannotOpen(error: unknown): never {
  const { message, code } = error as NodeJS.ErrnoException;
  const isNewer = message.includes("is missing");
  const place = databaseKind() === "postgres" ? "that DATABASE_URL names" : `in ${settings().data}`;
  const remedy = isNewer
    ? "A newer Floe has used it: upgrade this one."
    : "Check that it can be reached and written.";
  throw new Error(`The database ${place} cannot be opened (${message || code}). ${remedy}`, {
    cause: error,
  });
}
