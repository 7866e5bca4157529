import { readCatalogLeaves, type CatalogLeaf, type Sdk } from "@/lib/domain/rules/clients/catalog";
import { perProcess } from "@/lib/platform/process-state";
import { objectIn } from "@engine/client/client-files";
import { isObject } from "@engine/json";
import { LRUCache } from "lru-cache";
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { z } from "zod";

// Clients write these files, so nothing in them is trusted, and one that makes no sense is skipped.

const LATEST_TIME = 8.64e15;

const count = z.number().int().min(0);
const time = z.number().min(0).max(LATEST_TIME);
const place = count.optional().catch(undefined);

const loadError = z.object({
  code: z.string(),
  severity: z.enum(["error", "warning"]).catch("error").default("error"),
  message: z.string(),
  rule: place,
  node: place,
});

export const heartbeatRecord = z.object({
  lastHeartbeat: time,
  loadedVersion: count.catch(0).default(0),
  floe: z
    .object({
      format: count.default(1),
      errors: z.array(loadError).max(200),
      errorCount: count,
      refusedVersion: count.optional(),
      heldRules: z.array(count),
      isPinned: z.boolean().optional(),
      features: z.array(z.string().max(100)).max(200).optional(),
    })
    .optional()
    .catch(undefined),
});
export type HeartbeatRecord = z.infer<typeof heartbeatRecord>;

export interface RegistrationRecord {
  address?: string;
  sdk: Sdk;
  startTime?: number;
  leaves: CatalogLeaf[];
  /** False for a client that turns mock runs down. */
  mocks: boolean;
  /** For a client over HTTP, the id of its token. */
  owner?: string;
  /** The values at registration; a client of Ice 2 keeps them up to date. */
  heartbeat?: HeartbeatRecord;
}

const registrations = perProcess(
  "client-registrations",
  () => new LRUCache<string, { stamp: string; record?: RegistrationRecord }>({ max: 10_000 }),
);
/** The clients of one application have the same leaves, which are read and held once. */
const leafLists = perProcess(
  "client-leaves",
  () => new LRUCache<string, CatalogLeaf[]>({ max: 200 }),
);

/** A registration is large and seldom changes, so it is parsed once. */
export function readRegistration(file: string): RegistrationRecord | undefined {
  const stats = orNothing(() => statSync(file));
  if (!stats) return undefined;
  const stamp = `${stats.ino} ${stats.mtimeMs} ${stats.size}`;
  const known = registrations().get(file);
  if (known?.stamp === stamp) return known.record;
  const text = orNothing(() => readFileSync(file, "utf8"));
  const record = text === undefined ? undefined : orNothing(() => parseRegistration(text));
  if (text !== undefined) registrations().set(file, { stamp, record });
  return record;
}

export function readHeartbeat(file: string): HeartbeatRecord | undefined {
  return heartbeatRecord.safeParse(objectIn(orNothing(() => readFileSync(file, "utf8")))).data;
}

/** When a file was last written; undefined if it is gone. */
export function writtenAt(file: string): number | undefined {
  return orNothing(() => statSync(file).mtimeMs);
}

function parseRegistration(text: string): RegistrationRecord | undefined {
  const record = objectIn(text);
  if (!record) return undefined;
  const own = isObject(record.floe) ? record.floe : undefined;
  // Only Python's SDK writes nulls, or a space after a colon.
  const isPython = record.lane === null || /^\{"\w+": /.test(text);
  return {
    address: z.string().min(1).safeParse(record.address).data,
    sdk: own ? "floe" : isPython ? "python" : "java-or-go",
    startTime: time.safeParse(record.startTime).data,
    leaves: leavesIn(record.leafNodes),
    mocks: own?.mocks !== false,
    owner: z.string().safeParse(own?.owner).data,
    heartbeat: heartbeatRecord.safeParse(record).data,
  };
}

function leavesIn(leafNodes: unknown): CatalogLeaf[] {
  const key = createHash("sha256")
    .update(JSON.stringify(leafNodes ?? []))
    .digest("base64");
  const leaves = leafLists().get(key) ?? readCatalogLeaves(leafNodes);
  leafLists().set(key, leaves);
  return leaves;
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
