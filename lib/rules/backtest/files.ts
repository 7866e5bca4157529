import { database } from "@/lib/platform/db/database";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { notFound, Refusal } from "@/lib/platform/refusal";
import { settings } from "@/lib/platform/settings";
import { randomUUID } from "node:crypto";
import { mkdir, open, rm } from "node:fs/promises";
import { dirname, join } from "node:path";

const MOST_MB = 1024;
const MOST_FILES = 20;

/** A file of cases, kept so that any of the app's rules can be tested on it again. */
export interface BacktestFile {
  id: number;
  name: string;
  bytes: number;
  addedAt: number;
}

/** A place under `DATA/backtests`, which every server shares and no client can read. */
export function backtestPath(...parts: string[]): string {
  return join(settings().data, "backtests", ...parts);
}

type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

export function bodyOf(request: Request): Chunks {
  return (request.body as AsyncIterable<Uint8Array> | null) ?? [];
}

/** Writes a stream to a new file, and gives its size. A file that is cut short is not left. */
export async function spool(chunks: Chunks, path: string, mostMb = MOST_MB): Promise<number> {
  await mkdir(dirname(path), { recursive: true });
  const file = await open(path, "wx");
  let bytes = 0;
  try {
    for await (const chunk of chunks) {
      bytes += Buffer.byteLength(chunk);
      if (bytes > mostMb * MEGABYTE) {
        throw new Refusal(
          413,
          "too_large",
          `The cases are over the limit of ${mostMb} MB. Send fewer.`,
        );
      }
      await file.appendFile(chunk);
    }
    return bytes;
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  } finally {
    await file.close();
  }
}

/** Newest first. */
export function listFiles(app: number): Promise<BacktestFile[]> {
  return database()
    .selectFrom("backtest_files")
    .select(["id", "name", "bytes", "added_at as addedAt"])
    .where("app", "=", app)
    .orderBy("id", "desc")
    .execute();
}

/** It takes the place of a file of the same name. */
export async function addFile(app: number, name: string, chunks: Chunks): Promise<BacktestFile> {
  const earlier = await listFiles(app);
  const replaced = earlier.filter((file) => file.name === name);
  if (earlier.length - replaced.length >= MOST_FILES) {
    throw new Refusal(
      422,
      "too_many",
      `An app can keep ${MOST_FILES} files of cases. Remove one first.`,
    );
  }
  const storedAs = randomUUID();
  const bytes = await spool(chunks, backtestPath("files", storedAs));
  const addedAt = Date.now();
  const { id } = await database()
    .insertInto("backtest_files")
    .values({ app, name, bytes, stored_as: storedAs, added_at: addedAt })
    .returning("id")
    .executeTakeFirstOrThrow();
  for (const file of replaced) await removeFile(app, file.id);
  return { id, name, bytes, addedAt };
}

export async function findFile(app: number, id: number): Promise<{ name: string; path: string }> {
  const row = await database()
    .selectFrom("backtest_files")
    .select(["name", "stored_as"])
    .where((on) => on.and({ app, id }))
    .executeTakeFirst();
  if (!row) throw notFound(`File ${id}`);
  return { name: row.name, path: backtestPath("files", row.stored_as) };
}

export async function removeFile(app: number, id: number): Promise<void> {
  const { path } = await findFile(app, id);
  await database().deleteFrom("backtest_files").where("id", "=", id).execute();
  await rm(path, { force: true });
}
