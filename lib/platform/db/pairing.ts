import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { settings } from "../settings";
import { corruptFile, readJson, replaceFile } from "../store/files";
import { database, databaseKind, inTransaction, sqliteFile } from "./database";
import { hasTable } from "./layout";

// The database says who owns the store's apps, so with another one they would fall to whoever sets
// it up. Each therefore holds an id of the pair, from a server's first start on.

const mark = z.object({ format: z.literal(1), id: z.string(), kind: z.string() });
type Mark = z.infer<typeof mark>;

const ADOPT = 'If they do belong together from now on, run "floe database adopt".';

const markFile = (): string => join(settings().store, "floe", "database.json");

async function readMark(): Promise<Mark | undefined> {
  const stored = await readJson(markFile());
  const parsed = mark.optional().safeParse(stored);
  if (parsed.success) return parsed.data;
  throw corruptFile(markFile(), "it is damaged, or a newer Floe wrote it");
}

async function pairedId(): Promise<string | undefined> {
  if (!(await hasTable(database(), databaseKind(), "paired_store"))) return undefined;
  return (await database().selectFrom("paired_store").select("id").executeTakeFirst())?.id;
}

/** Refuses unless the store has no database yet, or has this one. It makes no file. */
export async function requireOwnDatabase(): Promise<void> {
  const stored = await readMark();
  if (!stored) return;
  const refuse = (which: string, remedy: string): never => {
    throw new Error(`The store ${settings().store} belongs to ${which}. ${remedy} ${ADOPT}`);
  };
  const kind = databaseKind();
  // A move leaves floe.db behind, with the same id.
  if (stored.kind !== kind && kind === "sqlite")
    refuse("a PostgreSQL database", "Set DATABASE_URL as the server has it.");
  if (kind === "sqlite" && !existsSync(sqliteFile()))
    refuse(`a database, and there is no ${sqliteFile()}`, "Give --data as the server has it.");
  if (stored.id !== (await pairedId()))
    refuse("another database", "Give --data, --store and DATABASE_URL as the server has them.");
}

/** Refuses a store that has no database, if this database has apps in another. */
export async function requireOwnStore(): Promise<void> {
  if ((await readMark()) || !(await pairedId())) return;
  if (!(await database().selectFrom("app_owners").select("app").executeTakeFirst())) return;
  throw new Error(
    `The database belongs to another store than ${settings().store}. Give --store as the server had it, or use a new --data. ${ADOPT}`,
  );
}

/** Makes the store and the database each other's, whatever they were before. */
export async function pair(): Promise<void> {
  const id = await pairedId();
  const stored = await readMark().catch(() => undefined);
  if (id && stored?.id === id) return noteDatabaseKind();
  const made: Mark = { format: 1, id: randomUUID(), kind: databaseKind() };
  await inTransaction(async () => {
    await database().deleteFrom("paired_store").execute();
    await database().insertInto("paired_store").values({ id: made.id }).execute();
    await replaceFile(markFile(), JSON.stringify(made));
  });
}

/** For when the store's database has been copied into another kind. */
export async function noteDatabaseKind(): Promise<void> {
  const [stored, kind] = [await readMark(), databaseKind()];
  if (!stored || stored.kind === kind) return;
  await replaceFile(markFile(), JSON.stringify({ ...stored, kind }));
}
