import { join } from "node:path";
import { settings } from "../settings";
import { withLock } from "../store/lock";
import { database, databaseKind } from "./database";
import { migrate } from "./migrate";

/** Brings the database up to date. Every command that uses it calls this first. */
export function prepareDatabase(): Promise<void> {
  return withLock(join(settings().data, "migrate"), () => migrate(database(), databaseKind()));
}
