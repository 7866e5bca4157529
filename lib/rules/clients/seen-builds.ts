import type { ClientBuild } from "@/lib/domain/rules/clients/builds";
import type { CatalogLeaf } from "@/lib/domain/rules/clients/catalog";
import { fingerprint } from "@/lib/platform/store/draft-format";
import { CLIENT_LAYOUT } from "@engine/client/client-files";
import { isOwnLeaf } from "@engine/leaves/catalog";
import { join } from "node:path";
import { readRegistration, type RegistrationRecord } from "./client-records";
import type { ClientFolder, KnownClient } from "./registry";

const MOST_OFFLINE_BUILDS = 50;
const MOST_ADDRESSES = 20;
/** Builds that run side by side for longer are taken for two applications. */
const LONGEST_DEPLOYMENT_MS = 60 * 60 * 1000;

/** The clients of one application share one list of leaves, which is so looked at once. */
const essences = new WeakMap<CatalogLeaf[], { leaves: CatalogLeaf[]; print: string }>();

/** What the checks need of the leaves, in an order that is the same at every start. */
function essenceOf(all: CatalogLeaf[]): { leaves: CatalogLeaf[]; print: string } {
  const known = essences.get(all);
  if (known) return known;
  const leaves = all
    .map(({ type, clazz, fields, aliases }) => {
      const own = isOwnLeaf(clazz) ? fields.map(({ desc, ...field }) => field) : [];
      return { type, clazz, order: 0, fields: own, roamKeys: [], aliases };
    })
    .sort((a, b) => (a.clazz < b.clazz ? -1 : 1));
  const essence = { leaves, print: fingerprint(leaves) };
  essences.set(all, essence);
  return essence;
}

/** A registration tells no features, so its key is only the beginning of its client's. */
function buildOf(record: RegistrationRecord, lane?: string, features?: string[]): ClientBuild {
  const { sdk, address = "unnamed", startTime = 0, heartbeat } = record;
  const { leaves, print } = essenceOf(record.leaves);
  return {
    key: [fingerprint([sdk, lane, print]), features ? fingerprint(features) : ""].join("-"),
    ...{ sdk, lane, leaves, features, addresses: [address], online: false },
    ...{ firstStart: startTime, lastStart: startTime, lastSeen: heartbeat?.lastHeartbeat ?? 0 },
  };
}

export function buildOfClient(client: KnownClient): ClientBuild {
  const { floe } = client.heartbeat;
  const features = floe && (floe.features ?? []);
  return { ...buildOf(client, client.lane, features), online: client.online };
}

/** The client that last wrote the folder's catalog, which outlasts its other files. */
function buildOfCatalog({ path, lane }: ClientFolder): ClientBuild | undefined {
  const record = readRegistration(join(path, CLIENT_LAYOUT.catalog));
  return record && buildOf(record, lane);
}

/** The remembered builds and those in the clients' files, less any that a newer one replaced. */
export function buildsAmong(folders: ClientFolder[], remembered: ClientBuild[]): ClientBuild[] {
  const builds = new Map(remembered.map((build) => [build.key, { ...build, online: false }]));
  for (const seen of folders.flatMap(({ clients }) => clients.map(buildOfClient))) {
    builds.set(seen.key, joined(builds.get(seen.key) ?? seen, seen));
  }
  for (const seen of folders.flatMap((folder) => buildOfCatalog(folder) ?? [])) {
    const known = [...builds.values()].findLast(({ key }) => key.startsWith(seen.key));
    builds.set((known ?? seen).key, joined(known ?? seen, seen));
  }
  const keys = [...builds.keys()];
  const isVague = (key: string): boolean => keys.some((it) => it !== key && it.startsWith(key));
  const all = [...builds.values()].filter(({ key }) => !isVague(key));
  // Ice's are kept first, as only they fail in silence.
  const offline = all
    .filter((build) => !build.online && !all.some((other) => replaces(other, build)))
    .sort((a, b) => Number(a.sdk === "floe") - Number(b.sdk === "floe") || b.lastSeen - a.lastSeen);
  const kept = [...all.filter(({ online }) => online), ...offline.slice(0, MOST_OFFLINE_BUILDS)];
  return kept.sort((a, b) => a.firstStart - b.firstStart || (a.key < b.key ? -1 : 1));
}

function joined(known: ClientBuild, seen: ClientBuild): ClientBuild {
  const newer = seen.online || (!known.online && seen.lastSeen > known.lastSeen) ? seen : known;
  const addresses = new Set([...(known.online ? known.addresses : []), ...newer.addresses]);
  return {
    ...known,
    addresses: [...addresses].slice(0, MOST_ADDRESSES),
    online: known.online || seen.online,
    firstStart: Math.min(known.firstStart, seen.firstStart),
    lastStart: Math.max(known.lastStart, seen.lastStart),
    lastSeen: Math.max(known.lastSeen, seen.lastSeen),
  };
}

/** A deployment: a build with most of the old one's classes began, and the old one soon stopped. */
function replaces(newer: ClientBuild, old: ClientBuild): boolean {
  const isAlike = newer.sdk === old.sdk && newer.lane === old.lane;
  const tookOver =
    newer.firstStart > old.lastStart && old.lastSeen < newer.firstStart + LONGEST_DEPLOYMENT_MS;
  if (!newer.online || !isAlike || !tookOver) return false;
  const own = old.leaves.filter(({ clazz }) => isOwnLeaf(clazz));
  const classes = new Set(newer.leaves.map(({ clazz }) => clazz));
  return own.length === 0 || 2 * own.filter(({ clazz }) => classes.has(clazz)).length > own.length;
}

/** The files that would bring back a build that is not among these. */
export function filesOfOthers(folders: ClientFolder[], builds: ClientBuild[]): string[] {
  const isOther = (build: ClientBuild | undefined): boolean =>
    build !== undefined && !builds.some(({ key }) => key.startsWith(build.key));
  return folders.flatMap((folder) => [
    ...folder.clients.flatMap((client) => (isOther(buildOfClient(client)) ? client.files : [])),
    ...(isOther(buildOfCatalog(folder)) ? [join(folder.path, CLIENT_LAYOUT.catalog)] : []),
  ]);
}
