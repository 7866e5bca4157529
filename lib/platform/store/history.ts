import { readRecordOf } from "@engine/client/read-store";
import { LAYOUT } from "@engine/ice/layout";
import {
  readVersionRecord,
  type VersionInfo,
  type VersionRecord,
} from "@engine/ice/version-record";
import type { BookChange, Rule, RuleNode } from "@engine/tree/model";
import { LRUCache } from "lru-cache";
import { createReadStream } from "node:fs";
import { join } from "node:path";
import { perProcess } from "../process-state";
import { Refusal } from "../refusal";
import { changeTowards } from "./changes";
import type { PublishedApp } from "./published-app";

const infos = perProcess(
  "version-infos",
  () =>
    new LRUCache<string, VersionInfo>({
      max: 1000,
      maxSize: 500_000,
      sizeCalculation: (info) => info.rules.length + 1,
    }),
);

/** Who made a version, when and why; undefined for one that Ice made. */
export async function readVersionInfo(
  app: Pick<PublishedApp, "id" | "folder">,
  version: number,
): Promise<VersionInfo | undefined> {
  const key = `${app.id}/${version}`;
  const known = infos().get(key);
  if (known) return known;
  const record = await readOpening(app, version).catch(() => readRecordOf(app.folder, version));
  if (!record) return undefined;
  const { change, undo, rebuilds, closedDrafts, ...info } = record;
  infos().set(key, info);
  return info;
}

/** A record without its change, which comes last and can be as large as the app. */
async function readOpening(
  app: Pick<PublishedApp, "folder">,
  version: number,
): Promise<VersionRecord> {
  let text = "";
  const file = join(app.folder, LAYOUT.versionRecord(version));
  for await (const chunk of createReadStream(file, "utf8")) {
    text += chunk;
    const end = text.indexOf(',"change":{');
    if (end < 0) continue;
    const record = readVersionRecord(JSON.parse(`${text.slice(0, end)},"change":{},"undo":{}}`));
    if (record.rules) return record;
    break;
  }
  throw new Error("Another program has rearranged it.");
}

/** The change that would turn the app's newest version into an earlier one. */
export async function changeBackTo(app: PublishedApp, version: number): Promise<BookChange> {
  if (version > app.version) {
    throw new Refusal(
      404,
      "not_found",
      `Version ${version} does not exist. The newest is ${app.version}.`,
    );
  }
  const rules = new Map<number, Rule | undefined>();
  const nodes = new Map<number, RuleNode | undefined>();
  // Oldest first, so that versions published meanwhile are undone too.
  for (let later = version + 1; later <= app.version; later += 1) {
    const { undo } = await requireRecord(app, later, version);
    keepFirst(rules, undo.rules, undo.removedRules);
    keepFirst(nodes, undo.nodes, undo.removedNodes);
  }
  const then = { findRule: (id: number) => rules.get(id), findNode: (id: number) => nodes.get(id) };
  return changeTowards(then, rules.keys(), nodes.keys());
}

function keepFirst<T extends { id: number }>(
  into: Map<number, T | undefined>,
  present: T[],
  absent: number[],
): void {
  for (const item of present) if (!into.has(item.id)) into.set(item.id, item);
  for (const id of absent) if (!into.has(id)) into.set(id, undefined);
}

async function requireRecord(
  app: PublishedApp,
  version: number,
  wanted: number,
): Promise<VersionRecord> {
  const record = await readRecordOf(app.folder, version);
  if (record) return record;
  const message = `Version ${wanted} cannot be rebuilt, because Floe did not make version ${version} and has no record of what it replaced. Choose a later version, or a backup.`;
  throw new Refusal(404, "version_unavailable", message);
}
