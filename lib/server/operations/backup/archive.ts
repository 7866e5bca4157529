import { open, readdir } from "node:fs/promises";
import { create, extract, type ReadEntry } from "tar";
import { folders, MANIFEST, TABLES } from "./format";

/** Keeps tar from storing two names of one file as a link, which a restore would refuse. */
class NoLinks extends Map<`${number}:${number}`, string> {
  override set(): this {
    return this;
  }
}

/** Returns once the archive would survive a power cut. */
export async function pack(folder: string, file: string): Promise<void> {
  const names = [MANIFEST, ...(await readdir(folder)).filter((name) => name !== MANIFEST)];
  const options = { file, cwd: folder, gzip: true, strict: true, linkCache: new NoLinks() };
  // It holds secrets, so only its owner may read it.
  const handle = await open(file, "wx", 0o600);
  try {
    // Many small files are packed several times faster without the thread pool.
    create({ ...options, sync: true }, names);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Unpacks plain files and folders inside `folder`, and refuses an archive that holds more. */
export async function unpack(file: string, folder: string): Promise<void> {
  const parts = [MANIFEST, TABLES, ...Object.keys(folders())];
  let stranger: string | undefined;
  const filter = (path: string, entry: unknown): boolean => {
    const steps = path.split(/[/\\]/);
    const isPlain = ["File", "Directory"].includes((entry as ReadEntry).type);
    if (!isPlain || !parts.includes(steps[0] ?? "") || steps.includes("..")) stranger ??= path;
    return stranger === undefined;
  };
  // Rules repeat themselves so much that a true backup can pass tar's own limit.
  const limits = { strict: true, preserveOwner: false, maxDecompressionRatio: Infinity };
  try {
    extract({ file, cwd: folder, sync: true, filter, ...limits });
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const remedy = code === "ENOSPC" ? "Make room on the disk." : "Use another copy of the backup.";
    throw new Error(`${file} cannot be unpacked (${message}). ${remedy}`, { cause: error });
  }
  if (stranger === undefined) return;
  const held = JSON.stringify(stranger);
  throw new Error(`${file} holds ${held}, which no backup does. Use a file from "floe backup".`);
}

export async function countFiles(folder: string): Promise<number> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).length;
}
