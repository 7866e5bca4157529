import { findLeaf } from "@/lib/domain/rules/clients/catalog";
import { settings } from "@/lib/platform/settings";
import { CLIENT_LAYOUT } from "@engine/client/client-files";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import {
  readHeartbeat,
  readRegistration,
  writtenAt,
  type HeartbeatRecord,
  type RegistrationRecord,
} from "./client-records";
import { clientSettings } from "./settings";

/** Small files are read many times faster without the thread pool, so they are read in bursts. */
const CLIENTS_IN_A_BURST = 100;

export interface KnownClient extends RegistrationRecord {
  address: string;
  /** The address as it stands in the names of files, and so is safe in a path. */
  key: string;
  lane?: string;
  heartbeat: HeartbeatRecord;
  online: boolean;
  /** Its registration first. */
  files: [string, ...string[]];
}

/** The trunk, or one lane. */
export interface ClientFolder {
  path: string;
  lane?: string;
  clients: KnownClient[];
  /** Files that belong to no readable client. */
  strays: string[];
}

/** The trunk first, then the lanes by name. */
export async function readClientFolders(app: number): Promise<ClientFolder[]> {
  const lanes = await namesIn(join(clientFolder(app), "lane"), "folders");
  const folders = [];
  for (const lane of [undefined, ...lanes]) folders.push(await readFolder(app, lane));
  return folders;
}

export async function readClients(app: number): Promise<KnownClient[]> {
  return (await readClientFolders(app)).flatMap(({ clients }) => clients);
}

export async function onlineClients(app: number): Promise<KnownClient[]> {
  return (await readClients(app)).filter(({ online }) => online);
}

export function clientFolder(app: number, lane?: string): string {
  return join(settings().store, CLIENT_LAYOUT.clients(app, lane));
}

export function mockFolder(app: number, key?: string): string {
  return join(settings().store, CLIENT_LAYOUT.mocks(app, key));
}

export function hasLeaf({ leaves }: KnownClient, name: string): boolean {
  return findLeaf(leaves, name) !== undefined;
}

/** A client as its files are now; undefined once it has gone. */
export function readClient(
  place: Pick<KnownClient, "key" | "lane" | "files">,
): KnownClient | undefined {
  const { key, lane, files } = place;
  const [file, beats] = files;
  const record = readRegistration(file);
  const said = (beats && readHeartbeat(beats)) || record?.heartbeat;
  if (!record || !said) return undefined;
  const now = Date.now();
  // A client whose clock is ahead must not seem alive long after it has died.
  const lastHeartbeat =
    said.lastHeartbeat > now ? (writtenAt(beats ?? file) ?? now) : said.lastHeartbeat;
  return {
    ...record,
    address: record.address ?? key,
    key,
    lane,
    files,
    heartbeat: { ...said, lastHeartbeat },
    online: now - lastHeartbeat < clientSettings().timeoutMs,
    // Ice 2 keeps everything in one file, and has no mock runs.
    mocks: record.mocks && beats !== undefined,
  };
}

/** Sorted; none if the folder cannot be listed. */
export async function namesIn(folder: string, kind: "files" | "folders"): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  return entries
    .filter((entry) => (kind === "files" ? entry.isFile() : entry.isDirectory()))
    .map(({ name }) => name)
    .sort();
}

async function readFolder(app: number, lane: string | undefined): Promise<ClientFolder> {
  const path = clientFolder(app, lane);
  const names = (await namesIn(path, "files")).filter((name) => name !== CLIENT_LAYOUT.catalog);
  const clients: KnownClient[] = [];
  for (const name of names) {
    const [, prefix, key] = /^([mb]_)?(.*)\.json$/.exec(name) ?? [];
    if (prefix === "b_" || key === undefined || /^\.*$/.test(key)) continue;
    const beats = prefix ? [join(path, CLIENT_LAYOUT.heartbeat(key))] : [];
    const client = readClient({ key, lane, files: [join(path, name), ...beats] });
    if (client) clients.push(client);
    if (clients.length % CLIENTS_IN_A_BURST === 0) await breathe();
  }
  const used = new Set(clients.flatMap(({ files }) => files));
  const strays = names.map((name) => join(path, name)).filter((file) => !used.has(file));
  return { path, lane, clients, strays };
}
