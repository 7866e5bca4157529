import { log } from "@/lib/platform/log";
import { perProcess } from "@/lib/platform/process-state";
import { readApps } from "@/lib/platform/store/app-records";
import { remove, replaceFile } from "@/lib/platform/store/files";
import { CLIENT_LAYOUT } from "@engine/client/client-files";
import { isOwnLeaf } from "@engine/leaves/catalog";
import { readFile, rmdir } from "node:fs/promises";
import { join } from "node:path";
import { readRegistration, writtenAt } from "./client-records";
import { knownBuilds } from "./known-builds";
import {
  mockFolder,
  namesIn,
  readClient,
  readClientFolders,
  type ClientFolder,
  type KnownClient,
} from "./registry";
import { clientSettings } from "./settings";

const STRAY_AGE_MS = 2 * 60 * 1000;

const timer = perProcess<{ next?: NodeJS.Timeout; stopped?: true }>(
  "client-sweep",
  () => ({}),
  (state) => {
    state.stopped = true;
    clearTimeout(state.next);
  },
);

/** Sweeps once in each client time-out. Several servers may: a second finds nothing to do. */
export function scheduleClientSweep(): void {
  const state = timer();
  state.next = setTimeout(async () => {
    await sweepEveryApp().catch((error: unknown) =>
      log().warn({ err: error }, "No sweep of clients"),
    );
    if (!state.stopped) scheduleClientSweep();
  }, clientSettings().timeoutMs).unref();
}

async function sweepEveryApp(): Promise<void> {
  for (const { id } of await readApps()) {
    await sweepClients(id).catch((error: unknown) => {
      log().warn({ err: error, app: id }, "The files of an app's dead clients were not removed");
    });
  }
}

/** Removes the files of dead clients, and those of mock runs that nobody waits for. */
export async function sweepClients(app: number): Promise<void> {
  const folders = await readClientFolders(app);
  // They are remembered before their files go.
  await knownBuilds(app, folders);
  for (const folder of folders) await sweepFolder(folder);
  for (const key of await namesIn(mockFolder(app), "folders")) {
    const folder = mockFolder(app, key);
    const isIdle = isOld(folder);
    await removeOld((await namesIn(folder, "files")).map((name) => join(folder, name)));
    if (isIdle) await removeIfEmpty(folder);
  }
}

async function sweepFolder(folder: ClientFolder): Promise<void> {
  const { path, lane, clients, strays } = folder;
  const [latest] = clients.toSorted(
    (a, b) => b.heartbeat.lastHeartbeat - a.heartbeat.lastHeartbeat,
  );
  // As in Ice, the trunk keeps one client even if none is alive.
  const spared = lane === undefined && !latest?.online ? latest : undefined;
  for (const client of clients) {
    // It is read again, as it may have come back since.
    if (client === spared || !isLongGone(client) || !isLongGone(readClient(client))) continue;
    for (const file of client.files) await remove(file);
  }
  await removeOld(strays);
  await renewCatalog(folder);
  if (lane === undefined) return;
  const names = await namesIn(path, "files");
  if (names.some((name) => name !== CLIENT_LAYOUT.catalog)) return;
  await remove(join(path, CLIENT_LAYOUT.catalog));
  await removeIfEmpty(path);
}

/** A client shows as offline for a whole time-out before its files go. */
function isLongGone(client: KnownClient | undefined): boolean {
  const silentFor = client ? Date.now() - client.heartbeat.lastHeartbeat : 0;
  return silentFor >= 2 * clientSettings().timeoutMs;
}

/** A live client's catalog replaces a dead one's. */
async function renewCatalog({ path, clients }: ClientFolder): Promise<void> {
  const file = join(path, CLIENT_LAYOUT.catalog);
  const author = readRegistration(file)?.address;
  const live = clients.filter((it) => it.online && it.leaves.some(({ clazz }) => isOwnLeaf(clazz)));
  if (!live[0] || live.some(({ address }) => address === author)) return;
  await replaceFile(file, await readFile(live[0].files[0], "utf8"), { flush: false });
}

async function removeOld(files: string[]): Promise<void> {
  for (const file of files) if (/\.(json|tmp)$/.test(file) && isOld(file)) await remove(file);
}

function isOld(path: string): boolean {
  return Date.now() - (writtenAt(path) ?? Infinity) > STRAY_AGE_MS;
}

function removeIfEmpty(folder: string): Promise<void> {
  return rmdir(folder).catch(() => undefined);
}
