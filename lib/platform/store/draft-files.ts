import { parseJson } from "@engine/client/read-store";
import { LAYOUT } from "@engine/ice/layout";
import { readNode, writeDraftNode } from "@engine/ice/records";
import { sameJson } from "@engine/json";
import type { RuleNode } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { LRUCache } from "lru-cache";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import pMap from "p-map";
import { log } from "../log";
import { perProcess } from "../process-state";
import { raiseCounter } from "./counters";
import { decodeDraft, encodeDraft, fingerprint, type Draft } from "./draft-format";
import { corruptFile, flushFolder, numberedEntries, readJson, remove, replaceFile } from "./files";
import type { AppPlace, PublishedApp } from "./published-app";

// A draft is one file, so that it is saved whole or not at all. Its nodes are copied to Ice's
// `updates` folder, which is also where a draft made by Ice is read from.

export const PENDING_DRAFTS = "floe/pending-drafts.json";

const draftFile = (app: AppPlace, rule: number): string =>
  join(app.folder, LAYOUT.drafts, `${rule}.json`);
const iceFolder = (app: AppPlace, rule: number): string =>
  join(app.folder, LAYOUT.draftNodes, String(rule));
const journalFile = (app: AppPlace): string => join(app.folder, PENDING_DRAFTS);

const CACHE_BYTES = 64 * 1024 * 1024;
const cache = perProcess(
  "drafts",
  () => new LRUCache<string, { stamp: string; draft: Draft }>({ maxSize: CACHE_BYTES }),
);

/** Synchronous, so that the draft and the published version are read at one instant. */
export function readDraft(app: PublishedApp, rule: number): Draft | undefined {
  const file = draftFile(app, rule);
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return readIceDraft(app, rule);
  const stamp = `${stats.ino}:${stats.mtimeMs}:${stats.size}`;
  const known = cache().get(file);
  if (known?.stamp === stamp) return known.draft;
  const draft = readWith(file, decodeDraft);
  if (draft) cache().set(file, { stamp, draft }, { size: Math.max(stats.size, 1) });
  return draft;
}

/** The rules that may have a draft. */
export async function draftedRules(app: AppPlace): Promise<number[]> {
  const own = await numberedEntries(join(app.folder, LAYOUT.drafts));
  const ices = await numberedEntries(join(app.folder, LAYOUT.draftNodes));
  return [...new Set([...own, ...ices])];
}

/** The rules that have a draft made by Floe. Synchronous, as `readDraft` is. */
export function ownDraftsNow(app: AppPlace): number[] {
  const folder = join(app.folder, LAYOUT.drafts);
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.filter((name) => /^\d+\.json$/.test(name)).map((name) => Number.parseInt(name));
}

/** Writes all the drafts or, after a crash, all at the next start. The caller holds the lock. */
export async function writeDrafts(app: AppPlace, drafts: Draft[]): Promise<void> {
  if (drafts.length > 1) {
    await replaceFile(journalFile(app), JSON.stringify(drafts.map(encodeDraft)));
    await flushFolder(join(app.folder, "floe"));
  }
  await putDrafts(app, drafts);
}

/** Completes a `writeDrafts` that was cut short. */
export async function finishDrafts(app: AppPlace): Promise<void> {
  const pending = await readJson(journalFile(app));
  if (Array.isArray(pending)) await putDrafts(app, pending.map(decodeDraft));
}

export async function removeDraft(app: AppPlace, rule: number): Promise<void> {
  // In the other order, a crash between the two would leave what looks like a draft made by Ice.
  await remove(iceFolder(app, rule));
  await remove(draftFile(app, rule));
}

async function putDrafts(app: AppPlace, drafts: Draft[]): Promise<void> {
  await raiseCounter(
    join(app.folder, LAYOUT.counters.rule),
    drafts.map((draft) => draft.rule),
  );
  await raiseCounter(
    join(app.folder, LAYOUT.counters.node),
    drafts.flatMap((draft) => draft.nodes),
  );
  await pMap(drafts, (draft) => putDraft(app, draft), { concurrency: 16 });
  await flushFolder(join(app.folder, LAYOUT.drafts));
  await remove(journalFile(app));
}

async function putDraft(app: AppPlace, draft: Draft): Promise<void> {
  const file = draftFile(app, draft.rule.id);
  const before = cache().get(file)?.draft.nodes ?? [];
  await replaceFile(file, JSON.stringify(encodeDraft(draft)));
  cache().delete(file);
  await copyForIce(app, draft, byId(before)).catch((error: unknown) => {
    log().warn({ err: error, app: app.id }, "A draft was saved, but not copied to Ice's folder");
  });
}

async function copyForIce(
  app: AppPlace,
  draft: Draft,
  before: Map<number, RuleNode>,
): Promise<void> {
  const folder = iceFolder(app, draft.rule.id);
  const present = new Set(await numberedEntries(folder));
  const wanted = byId(draft.nodes);
  for (const id of present) if (!wanted.has(id)) await remove(join(folder, `${id}.json`));
  const changed = draft.nodes.filter(
    (node) => !present.has(node.id) || !sameJson(node, before.get(node.id)),
  );
  const copy = (node: RuleNode): Promise<void> => {
    const text = JSON.stringify(writeDraftNode(node, app.id, draft.rule.id));
    return replaceFile(join(folder, `${node.id}.json`), text, { flush: false });
  };
  await pMap(changed, copy, { concurrency: 8 });
}

function readIceDraft(app: PublishedApp, id: number): Draft | undefined {
  const rule = app.findRule(id);
  const folder = iceFolder(app, id);
  const stats = rule && statSync(folder, { throwIfNoEntry: false });
  if (!rule || !stats) return undefined;
  const nodes = readdirSync(folder)
    .filter((name) => /^\d+\.json$/.test(name))
    .flatMap((name) => readWith(join(folder, name), readNode) ?? []);
  const published = nodes.flatMap((node) => app.findNode(node.id) ?? []);
  const origins = Object.fromEntries(published.map((node) => [node.id, fingerprint(node)]));
  return {
    rule,
    startedFrom: rule,
    nodes,
    origins,
    authors: [],
    updatedAt: Math.round(stats.mtimeMs),
  };
}

function readWith<T>(file: string, decode: (stored: unknown) => T): T | undefined {
  try {
    return decode(parseJson(readFileSync(file, "utf8")));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw corruptFile(file, (error as Error).message);
  }
}
