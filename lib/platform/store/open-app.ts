import { readVersionNumber } from "@engine/client/read-store";
import { LAYOUT } from "@engine/ice/layout";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { log } from "../log";
import { perProcess } from "../process-state";
import { appFolder, readApps } from "./app-records";
import { finishDrafts, PENDING_DRAFTS } from "./draft-files";
import { makeFolder } from "./files";
import { finishVersions } from "./ice-files";
import { withLock } from "./lock";
import { PublishedApp, writeLockOf } from "./published-app";

export { writeLockOf };

const FRESH_MS = 500;
const TOO_OLD_MS = 1500;

const opened = perProcess("published-apps", () => new Map<number, PublishedApp>());

export function openedApps(): Iterable<PublishedApp> {
  return opened().values();
}

/** An app at its newest version. The caller has checked that it exists. */
export async function openApp(id: number): Promise<PublishedApp> {
  const app = opened().get(id) ?? new PublishedApp(id);
  opened().set(id, app);
  if (app.checkedAt < 0) await makeFolder(app.folder);
  await app.refresh();
  return app;
}

/**
 * An app for running rules, without waiting for the disk: it has all that this server published,
 * and may trail another server by a moment.
 */
export function openAppQuickly(id: number): PublishedApp | Promise<PublishedApp> {
  const app = opened().get(id);
  if (!app || app.checkedAt < 0) return openApp(id);
  const age = performance.now() - app.checkedAt;
  if (age < FRESH_MS || app.isReloading) return app;
  const refreshed = app.refresh().catch((error: unknown) => {
    log().warn({ err: error, app: id }, "The store cannot be read; runs use the version in memory");
  });
  return age < TOO_OLD_MS ? app : refreshed.then(() => app);
}

/** Runs `work` as the app's only writer, after completing whatever a dead writer left. */
export async function writeApp<T>(id: number, work: (app: PublishedApp) => Promise<T>): Promise<T> {
  const app = await openApp(id);
  return withLock(writeLockOf(id), async () => {
    await finishWrites(id);
    await app.refresh();
    return work(app);
  });
}

/** Completes what a crash interrupted, and loads no app. One that fails does not stop the others. */
export async function recoverApps(): Promise<void> {
  for (const { id } of await readApps()) {
    try {
      if (await hasUnfinishedWrites(id)) await withLock(writeLockOf(id), () => finishWrites(id));
    } catch (error) {
      log().error({ err: error, app: id }, "An app could not be opened");
    }
  }
}

export async function hasUnfinishedWrites(id: number): Promise<boolean> {
  const next = (await readVersionNumber(appFolder(id))) + 1;
  const signs = [LAYOUT.versionRecord(next), PENDING_DRAFTS];
  return signs.some((file) => existsSync(join(appFolder(id), file)));
}

/** The caller holds the app's lock. */
export async function finishWrites(id: number): Promise<void> {
  const place = { id, folder: appFolder(id) };
  await finishVersions(place);
  await finishDrafts(place);
}
