import { database, databaseKind, sqliteFile } from "@/lib/platform/db/database";
import { tablesAfter } from "@/lib/platform/db/layout";
import { requireOwnDatabase, requireOwnStore } from "@/lib/platform/db/pairing";
import { withSnapshot, type Contents } from "@/lib/platform/db/read-contents";
import { settings } from "@/lib/platform/settings";
import { withAppsLock } from "@/lib/platform/store/app-records";
import { documentsLockOf } from "@/lib/platform/store/documents";
import { flushFolder, makeFolder, numberedEntries, remove } from "@/lib/platform/store/files";
import { withLocks } from "@/lib/platform/store/lock";
import { writeLockOf } from "@/lib/platform/store/open-app";
import { INBOX } from "@engine/decisions/decision";
import { createWriteStream, existsSync } from "node:fs";
import { rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { reachDatabase } from "../reach-database";
import { countFiles, pack } from "./archive";
import { folders, FORMAT, MANIFEST, tableFile, TABLES, type Manifest } from "./format";
import { withScratchFolder } from "./scratch";
import { snapshotStore, snapshotUploads } from "./snapshot-files";

/** Writes the store, the database and the uploads as they were at one moment. Servers may run. */
export async function backUp(file: string): Promise<Manifest> {
  checkPlaces(file);
  await reachDatabase();
  await requireOwnDatabase();
  await requireOwnStore();
  return withScratchFolder(async (scratch) => {
    const taken = await withSnapshot(database(), databaseKind(), async (freeze) => {
      // An upload is written before its row and removed after it, so both sides are looked at.
      await takeUploads(scratch);
      const moment = await withWritersWaiting(async () => {
        const [createdAt, contents] = [Date.now(), await freeze()];
        await snapshotStore(settings().store, join(scratch, "store"));
        return { createdAt, contents };
      });
      await takeUploads(scratch);
      const { migrations, lastIds } = moment.contents;
      const rows = await writeTables(moment.contents, scratch);
      return { createdAt: moment.createdAt, migrations, lastIds, rows };
    });
    const manifest: Manifest = { format: FORMAT, ...taken, files: await countFiles(scratch) };
    await writeFile(join(scratch, MANIFEST), JSON.stringify(manifest));
    await writeArchive(scratch, file);
    return manifest;
  });
}

/** A backup that lacks a part through a forgotten setting would only be found out too late. */
function checkPlaces(file: string): void {
  const { store } = settings();
  if (existsSync(file)) throw new Error(`${file} exists already. Choose another name.`);
  if (!existsSync(dirname(file))) throw new Error(`There is no folder ${dirname(file)}. Make it.`);
  if (!existsSync(store)) {
    throw new Error(
      `There is no store at ${store}. Give --data and --store as the server has them.`,
    );
  }
  if (databaseKind() === "sqlite" && !existsSync(sqliteFile())) {
    throw new Error(
      `There is no ${sqliteFile()}. Give --data or DATABASE_URL as the server has it.`,
    );
  }
}

/** The locks are taken in the order in which writers nest them. */
function withWritersWaiting<T>(work: () => Promise<T>): Promise<T> {
  const { store } = settings();
  return withAppsLock(async () => {
    const apps = await numberedEntries(store);
    const locks = [...apps.map(writeLockOf), ...apps.map(documentsLockOf), join(store, INBOX)];
    return withLocks(locks, work);
  });
}

async function takeUploads(scratch: string): Promise<void> {
  const { store, ...others } = folders();
  for (const [name, folder] of Object.entries(others)) {
    await snapshotUploads(folder, join(scratch, name));
  }
}

async function writeTables(contents: Contents, scratch: string): Promise<number> {
  let count = 0;
  async function* asLines(rows: AsyncIterable<unknown>): AsyncGenerator<string> {
    for await (const row of rows) {
      count += 1;
      yield `${JSON.stringify(row)}\n`;
    }
  }
  await makeFolder(join(scratch, TABLES));
  for (const table of await tablesAfter(contents.migrations)) {
    const file = createWriteStream(join(scratch, tableFile(table.name)));
    await pipeline(asLines(contents.rowsOf(table)), file);
  }
  return count;
}

async function writeArchive(scratch: string, file: string): Promise<void> {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    await pack(scratch, temporary);
    await rename(temporary, file);
    await flushFolder(dirname(file));
  } catch (error) {
    await remove(temporary);
    const message = `${file} cannot be written (${(error as Error).message}). Choose another place.`;
    throw new Error(message, { cause: error });
  }
}
