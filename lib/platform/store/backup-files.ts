import { LAYOUT } from "@engine/ice/layout";
import type { RuleBook } from "@engine/tree/model";
import { join } from "node:path";
import { notFound } from "../refusal";
import { bookInBackup, readBackup, writeBackup, type Backup } from "./backup-format";
import { takeIds } from "./counters";
import { corruptFile, numberedEntries, readJson, remove, replaceFile } from "./files";
import type { PublishedApp } from "./published-app";

const fileOf = (app: PublishedApp, id: number): string =>
  join(app.folder, LAYOUT.backups, `${id}.json`);

export function backupIds(app: PublishedApp): Promise<number[]> {
  return numberedEntries(join(app.folder, LAYOUT.backups));
}

export async function loadBackup(app: PublishedApp, id: number): Promise<Backup> {
  const record = await readJson(fileOf(app, id));
  if (record === undefined) throw notFound(`Backup ${id}`);
  return naming(fileOf(app, id), () => readBackup(record));
}

export function openBackup(app: PublishedApp, backup: Backup): RuleBook {
  return naming(fileOf(app, backup.id), () => bookInBackup(backup));
}

/** Call it inside `writeApp`. */
export async function addBackup(app: PublishedApp, backup: Omit<Backup, "id">): Promise<number> {
  const highest = (await backupIds(app)).at(-1) ?? 0;
  const id = await takeIds(join(app.folder, LAYOUT.counters.backup), 1, highest);
  await replaceFile(fileOf(app, id), JSON.stringify(writeBackup({ ...backup, id }, app.id)));
  return id;
}

export function removeBackup(app: PublishedApp, id: number): Promise<void> {
  return remove(fileOf(app, id));
}

function naming<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw corruptFile(file, (error as Error).message);
  }
}
