import { settings } from "@/lib/platform/settings";
import { remove } from "@/lib/platform/store/files";
import { randomBytes } from "node:crypto";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";

/** Lends a private folder in the data folder, which is usually on the store's file system. */
export async function withScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = join(settings().data, `backup.${randomBytes(4).toString("hex")}.tmp`);
  await mkdir(settings().data, { recursive: true });
  await mkdir(folder, { mode: 0o700 });
  try {
    return await work(folder);
  } finally {
    await remove(folder);
  }
}
