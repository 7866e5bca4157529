import { parseJson, readText, unlessAbsent } from "@engine/client/read-store";
import { randomBytes } from "node:crypto";
import { link, mkdir, open, readdir, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { Refusal } from "../refusal";
import { beforeWriting } from "../workers/in-worker";

// Every write to the store goes through this file.

/** Replaces a file in one step: a reader sees the old text or the new, never a part. */
export async function replaceFile(
  file: string,
  text: string,
  { flush = true } = {},
): Promise<void> {
  await throughTemporary(file, text, flush, (temporary) => rename(temporary, file));
}

/** Writes a file that must not exist yet, and returns once it would survive a power cut. */
export async function createFile(file: string, text: string): Promise<void> {
  await throughTemporary(file, text, true, (temporary) =>
    link(temporary, file).catch((error: NodeJS.ErrnoException) => {
      // Some file systems have no hard links; there the lock alone keeps writers apart.
      if (error.code !== "EPERM" && error.code !== "ENOTSUP") throw error;
      return rename(temporary, file);
    }),
  );
  await flushFolder(dirname(file));
}

/** Makes the renames and removals in a folder survive a power cut. */
export async function flushFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder, "r").catch(unlessAbsent);
  try {
    await handle?.sync();
  } finally {
    await handle?.close();
  }
}

export async function remove(path: string): Promise<void> {
  await beforeWriting();
  return rm(path, { recursive: true, force: true });
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
}

/** A file's JSON, or undefined when there is no such file. */
export async function readJson(file: string): Promise<unknown> {
  const text = await readText(file);
  try {
    return text === undefined ? undefined : parseJson(text);
  } catch (error) {
    throw corruptFile(file, (error as Error).message);
  }
}

export function corruptFile(file: string, reason: string): Refusal {
  const message = `${file} cannot be read (${reason}). Restore it from a backup, or remove it.`;
  return new Refusal(500, "corrupt_file", message);
}

/** The numbers that name a folder's entries, as in `7` or `7.json`, in rising order. */
export async function numberedEntries(folder: string): Promise<number[]> {
  const names = (await readdir(folder).catch(unlessAbsent)) ?? [];
  return names
    .filter((name) => /^\d+(\.json)?$/.test(name))
    .map((name) => Number.parseInt(name, 10))
    .sort((a, b) => a - b);
}

async function throughTemporary(
  file: string,
  text: string,
  flush: boolean,
  place: (temporary: string) => Promise<void>,
): Promise<void> {
  await beforeWriting();
  const temporary = `${file}.${randomBytes(4).toString("hex")}.tmp`;
  let handle = await open(temporary, "wx").catch(unlessAbsent);
  if (!handle) await makeFolder(dirname(file));
  handle ??= await open(temporary, "wx");
  try {
    await handle.writeFile(text);
    if (flush) await handle.sync();
    await handle.close();
    await place(temporary);
  } finally {
    await handle.close();
    await rm(temporary, { force: true });
  }
}
