import { LRUCache } from "lru-cache";
import { join } from "node:path";
import { z } from "zod";
import { log } from "../log";
import { perProcess } from "../process-state";
import { readJson, replaceFile } from "./files";
import { readVersionInfo } from "./history";
import type { PublishedApp } from "./published-app";

// Each full hundred of versions has an index of the rules that they changed. It only repeats
// their records, so one that is lost is made again.

const BLOCK = 100;
const FORMAT = 1;

/** For each version of a block, its rules; null for one that Ice made. */
type Index = (number[] | null)[];

const storedIndex = z.object({
  format: z.literal(FORMAT),
  rules: z.array(z.array(z.number()).nullable()).length(BLOCK),
});

const indexes = perProcess(
  "history-indexes",
  () =>
    new LRUCache<string, Index>({
      maxSize: 2_000_000,
      sizeCalculation: (index) => index.reduce((size, ids) => size + 10 + (ids?.length ?? 0), 0),
    }),
);

/** The versions from `newest` down, less most of those that left `rule` alone. */
export async function* versionsDownFrom(
  app: PublishedApp,
  newest: number,
  rule?: number,
): AsyncGenerator<number> {
  for (let block = Math.ceil(newest / BLOCK); block > 0; block -= 1) {
    const first = (block - 1) * BLOCK + 1;
    const isIndexed = rule !== undefined && block * BLOCK <= app.version;
    const index = isIndexed ? await indexOf(app, block) : [];
    for (let version = Math.min(newest, block * BLOCK); version >= first; version -= 1) {
      const rules = index[version - first];
      if (rule === undefined || !rules || rules.includes(rule)) yield version;
    }
  }
}

/** Call it after each version. It never fails, since a reader can make the index too. */
export async function indexHistory(app: PublishedApp, version: number): Promise<void> {
  if (version % BLOCK === 0) await indexOf(app, version / BLOCK).catch(notIndexed);
}

async function indexOf(app: PublishedApp, block: number): Promise<Index> {
  const file = join(app.folder, "floe", "version-index", `${block * BLOCK}.json`);
  const known = indexes().get(file);
  if (known) return known;
  const stored = storedIndex.safeParse(await readJson(file).catch(() => undefined));
  const rules = stored.data?.rules ?? (await readIndex(app, block));
  if (!stored.success && rules.some(Boolean)) {
    const text = JSON.stringify({ format: FORMAT, rules });
    await replaceFile(file, text, { flush: false }).catch(notIndexed);
  }
  indexes().set(file, rules);
  return rules;
}

async function readIndex(app: PublishedApp, block: number): Promise<Index> {
  const index: Index = [];
  for (let version = (block - 1) * BLOCK + 1; index.length < BLOCK; version += 1) {
    index.push((await readVersionInfo(app, version))?.rules.map(({ id }) => id) ?? null);
  }
  return index;
}

function notIndexed(error: unknown): void {
  log().warn({ err: error }, "An index of versions was not written");
}
