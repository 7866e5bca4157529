import { notFound } from "@/lib/platform/refusal";
import { takeIds } from "@/lib/platform/store/counters";
import { decodeDraft, encodeDraft, type Draft } from "@/lib/platform/store/draft-format";
import {
  corruptFile,
  flushFolder,
  numberedEntries,
  readJson,
  remove,
  replaceFile,
} from "@/lib/platform/store/files";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { readNode, readRule, writeNode, writeRule } from "@engine/ice/records";
import type { Author } from "@engine/ice/version-record";
import type { Rule, RuleNode } from "@engine/tree/model";
import { join } from "node:path";
import pMap from "p-map";
import { z } from "zod";

/** A deleted rule, whole: it needs no node of the store, so those may be recycled. */
export interface BinEntry {
  /** Its own number, as an import or a rollback may bring the rule's id into use again. */
  id: number;
  deletedAt: number;
  deletedBy: Author;
  /** As its editors last saw it. */
  rule: Rule;
  published?: Rule;
  draft?: Draft;
  /** Every published node that the rule or its draft used. */
  nodes: RuleNode[];
}

const FORMAT = 1;
const AT_ONCE = { concurrency: 16 };

const storedEntry = z.object({
  format: z.literal(FORMAT, "a newer Floe wrote it"),
  deletedAt: z.number(),
  deletedBy: z.object({ id: z.string(), name: z.string() }),
  rule: z.unknown().transform(readRule),
  published: z.unknown().transform(readRule).optional(),
  draft: z.unknown().transform(decodeDraft).optional(),
  nodes: z.array(z.unknown().transform(readNode)),
});

export const binFolder = (app: PublishedApp): string => join(app.folder, "floe", "bin");
const fileOf = (app: PublishedApp, id: number): string => join(binFolder(app), `${id}.json`);

export function binIds(app: PublishedApp): Promise<number[]> {
  return numberedEntries(binFolder(app));
}

export async function readBinEntry(app: PublishedApp, id: number): Promise<BinEntry> {
  const stored = await readJson(fileOf(app, id));
  if (stored === undefined) throw notFound(`Entry ${id} of the bin`);
  try {
    const { format, ...entry } = storedEntry.parse(stored);
    return { id, ...entry };
  } catch (error) {
    const reason = error instanceof z.ZodError ? z.prettifyError(error) : (error as Error).message;
    throw corruptFile(fileOf(app, id), reason);
  }
}

/** Returns the entries' ids once they would survive a power cut. Call it inside `writeApp`. */
export async function addToBin(
  app: PublishedApp,
  entries: readonly Omit<BinEntry, "id">[],
): Promise<number[]> {
  const highest = (await binIds(app)).at(-1) ?? 0;
  const first = await takeIds(join(binFolder(app), "_id.txt"), entries.length, highest);
  const put = async (entry: Omit<BinEntry, "id">, at: number): Promise<number> => {
    const stored = {
      format: FORMAT,
      ...entry,
      rule: writeRule(entry.rule),
      published: entry.published && writeRule(entry.published),
      draft: entry.draft && encodeDraft(entry.draft),
      nodes: entry.nodes.map(writeNode),
    };
    await replaceFile(fileOf(app, first + at), JSON.stringify(stored));
    return first + at;
  };
  const ids = await pMap(entries, put, AT_ONCE);
  await flushFolder(binFolder(app));
  return ids;
}

export async function removeFromBin(app: PublishedApp, ids: readonly number[]): Promise<void> {
  await pMap(ids, (id) => remove(fileOf(app, id)), AT_ONCE);
}
