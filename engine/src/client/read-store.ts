import { readFileSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import { readDelta } from "../ice/deltas";
import { LAYOUT } from "../ice/layout";
import { isDeletedRecord, readNode, readRule } from "../ice/records";
import { readVersionRecord, type VersionRecord } from "../ice/version-record";
import { isObject } from "../json";
import type { BookChange, Rule, RuleBook, RuleNode } from "../tree/model";

/** Small files are read many times faster without the thread pool, so they are read in bursts. */
const BURST_MS = 10;

export interface UnreadableFile {
  /** Relative to the app's folder. */
  file: string;
  reason: string;
}

/** One whole version of an app. */
export interface StoredVersion extends RuleBook {
  version: number;
  /** When each rule's record was last written. */
  updatedAt: Map<number, number>;
  unreadable: UnreadableFile[];
}

export interface NextVersion {
  version: number;
  change: BookChange;
  /** Absent when Ice's own server made the version. */
  record?: VersionRecord;
}

/**
 * Reads the newest version in an app's folder. A writer commits a version's record before it
 * touches another file, so laying the later records over the files mends whatever was caught
 * half-written, whether the writer is still at work or has died.
 */
export async function readWholeVersion(
  folder: string,
  /** May give a node in place of parsing its file. */
  readOwnWay?: (bytes: Buffer) => RuleNode | undefined,
): Promise<StoredVersion> {
  await readdir(folder);
  let version = await readVersionNumber(folder);
  const rules = new Map<number, Rule>();
  const nodes = new Map<number, RuleNode>();
  const updatedAt = new Map<number, number>();
  const unreadable: UnreadableFile[] = [];

  const takeRule = (bytes: Buffer, file: string): void => {
    const record = parseJson(bytes.toString());
    if (isDeletedRecord(record)) return;
    const rule = readRule(record);
    const [top, ...rest] = file.split("/");
    const place = top === LAYOUT.rules ? rest.slice(0, -1).join("/") : rule.folder;
    rules.set(rule.id, { ...rule, folder: place });
    if (isObject(record) && typeof record.updateAt === "number")
      updatedAt.set(rule.id, record.updateAt);
  };
  const takeNode = (bytes: Buffer): void => {
    const node = readOwnWay?.(bytes) ?? nodeIn(parseJson(bytes.toString()));
    if (node) nodes.set(node.id, node);
  };
  await readRecords(folder, LAYOUT.nodes, takeNode, unreadable);
  await readRecords(folder, LAYOUT.offRules, takeRule, unreadable);
  await readRecords(folder, LAYOUT.rules, takeRule, unreadable);

  for (;;) {
    const record = await readRecordOf(folder, version + 1);
    if (!record) break;
    for (const id of record.change.removedRules) rules.delete(id);
    for (const id of record.change.removedNodes) nodes.delete(id);
    for (const rule of record.change.rules) rules.set(rule.id, rule);
    for (const node of record.change.nodes) nodes.set(node.id, node);
    version += 1;
  }
  return { version, rules: [...rules.values()], nodes: [...nodes.values()], updatedAt, unreadable };
}

/**
 * The step that follows `version`: undefined when there is none yet, and "reload" when steps
 * cannot lead from that version to the store's, so that only a whole read will do.
 */
export async function readNextVersion(
  folder: string,
  version: number,
): Promise<NextVersion | "reload" | undefined> {
  const next = version + 1;
  const newest = await readVersionNumber(folder);
  const record = await readRecordOf(folder, next).catch((error: unknown) => {
    // Once version.txt has passed a record, Ice's delta can stand in for it.
    if (newest < next) throw error;
    return undefined;
  });
  if (record) return { version: next, change: record.change, record };
  if (newest === version) return undefined;
  // version.txt trails a record while its files are written; otherwise a backup was restored.
  if (newest < version) return (await readRecordOf(folder, version)) ? undefined : "reload";
  try {
    const delta = await readText(join(folder, LAYOUT.delta(next)));
    // Ice's server raises version.txt before it writes the delta; its other files are ready by then.
    return delta === undefined ? "reload" : { version: next, change: readDelta(parseJson(delta)) };
  } catch {
    return "reload";
  }
}

/** The newest version whose files are all written. */
export async function readVersionNumber(folder: string): Promise<number> {
  const file = join(folder, LAYOUT.version);
  const text = ((await readText(file)) ?? "").trim();
  if (/^\d*$/.test(text)) return Number(text);
  throw new Error(`${file} must hold a version number. Write the newest version's number in it.`);
}

export async function readRecordOf(
  folder: string,
  version: number,
): Promise<VersionRecord | undefined> {
  const file = join(folder, LAYOUT.versionRecord(version));
  const text = await readText(file);
  try {
    return text === undefined ? undefined : readVersionRecord(parseJson(text));
  } catch (error) {
    throw new Error(`${file} cannot be read: ${(error as Error).message}`, { cause: error });
  }
}

/** A file's text, or undefined when there is no such file. */
export function readText(file: string): Promise<string | undefined> {
  return readFile(file, "utf8").catch(unlessAbsent);
}

/** Swallows the error for a path that does not exist, and no other. */
export function unlessAbsent(error: unknown): undefined {
  if (isObject(error) && error.code === "ENOENT") return undefined;
  throw error;
}

export function parseJson(text: string): unknown {
  return JSON.parse(text.replace(/^\uFEFF/, ""));
}

function nodeIn(record: unknown): RuleNode | undefined {
  return isDeletedRecord(record) ? undefined : readNode(record);
}

async function readRecords(
  folder: string,
  within: string,
  take: (bytes: Buffer, file: string) => void,
  unreadable: UnreadableFile[],
): Promise<void> {
  const entries = await readdir(join(folder, within), { withFileTypes: true }).catch(unlessAbsent);
  let burstEnd = performance.now() + BURST_MS;
  for (const entry of entries ?? []) {
    const file = `${within}/${entry.name}`;
    if (entry.isDirectory()) await readRecords(folder, file, take, unreadable);
    if (entry.isDirectory() || !file.endsWith(".json")) continue;
    try {
      take(readFileSync(join(folder, file)), file);
    } catch (error) {
      const gone = isObject(error) && error.code === "ENOENT";
      if (!gone) unreadable.push({ file, reason: (error as Error).message });
    }
    if (performance.now() < burstEnd) continue;
    await breathe();
    burstEnd = performance.now() + BURST_MS;
  }
}
