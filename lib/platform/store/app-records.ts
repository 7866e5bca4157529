import { isObject } from "@engine/json";
import { join } from "node:path";
import { log } from "../log";
import { notFound } from "../refusal";
import { settings } from "../settings";
import { takeIds } from "./counters";
import { makeFolder, numberedEntries, readJson, replaceFile } from "./files";
import { withLock } from "./lock";

export interface App {
  id: number;
  name: string;
  description: string;
  createdAt?: number;
  updatedAt?: number;
}

const DELETED = -1;

const inApps = (...parts: string[]): string => join(settings().store, "apps", ...parts);
export const withAppsLock = <T>(work: () => Promise<T>): Promise<T> =>
  withLock(join(settings().store, "floe", "apps"), work);

export function appFolder(app: number): string {
  return join(settings().store, String(app));
}

export async function readApp(id: number): Promise<App | undefined> {
  const record = await readRecord(id);
  if (!record || record.status === DELETED) return undefined;
  const time = (value: unknown): number | undefined =>
    typeof value === "number" ? value : undefined;
  return {
    id,
    name: typeof record.name === "string" ? record.name : `App ${id}`,
    description: typeof record.info === "string" ? record.info : "",
    createdAt: time(record.createAt),
    updatedAt: time(record.updateAt),
  };
}

export async function readApps(): Promise<App[]> {
  const apps = await Promise.all((await numberedEntries(inApps())).map(readApp));
  return apps.filter((app) => app !== undefined);
}

/** `claim` runs once the id is known and before the app can be seen. */
export function addApp(
  { name, description = "" }: { name: string; description?: string },
  claim: (id: number) => Promise<unknown>,
): Promise<App> {
  return withAppsLock(async () => {
    const id = await takeIds(inApps("_id.txt"), 1, (await numberedEntries(inApps())).at(-1) ?? 0);
    await claim(id);
    await makeFolder(appFolder(id));
    const now = Date.now();
    const record = {
      id,
      name,
      info: description || undefined,
      status: 1,
      createAt: now,
      updateAt: now,
    };
    await replaceFile(inApps(`${id}.json`), JSON.stringify(record));
    return { id, name, description, createdAt: now, updatedAt: now };
  });
}

export function changeApp(
  id: number,
  change: { name?: string; description?: string; deleted?: boolean },
): Promise<void> {
  return withAppsLock(async () => {
    const record = await readRecord(id);
    if (!record) throw notFound(`App ${id}`);
    const changed = {
      ...record,
      name: change.name ?? record.name,
      info: (change.description ?? record.info) || undefined,
      status: change.deleted ? DELETED : (record.status ?? 1),
      updateAt: Date.now(),
    };
    await replaceFile(inApps(`${id}.json`), JSON.stringify(changed));
  });
}

/** The record only labels the app, so a corrupt one does not shut people out of its rules. */
async function readRecord(id: number): Promise<Record<string, unknown> | undefined> {
  try {
    const record = await readJson(inApps(`${id}.json`));
    return isObject(record) ? record : undefined;
  } catch (error) {
    log().warn((error as Error).message);
    return { id, info: (error as Error).message };
  }
}
