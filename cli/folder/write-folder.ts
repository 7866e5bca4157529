import { FILES } from "@/lib/rules/files/file-names";
import type { FileChanges } from "@/lib/rules/files/rewrite";
import { mkdir, readFile, rm, rmdir, writeFile } from "node:fs/promises";
import { dirname, join, posix } from "node:path";

const TOPS: readonly string[] = Object.values(FILES);

/** Writes and removes files, the lock last. One that differs only in its line ends is left alone. */
export async function writeFolder(dir: string, changes: FileChanges): Promise<void> {
  const entries = Object.entries(changes);
  const stray = entries.find(([path]) => !isInFolder(path));
  if (stray) throw new Error(`The server named the file "${stray[0]}", which is none of Floe's.`);
  // Removals come first: where case makes no difference, a new name may be an old one.
  for (const [path] of entries.filter(([, text]) => text === null)) {
    await rm(join(dir, path), { force: true });
    await removeIfEmpty(dir, posix.dirname(path));
  }
  entries.sort(([a], [b]) => Number(a === FILES.lock) - Number(b === FILES.lock));
  for (const [path, text] of entries) {
    const file = join(dir, path);
    const present = await readFile(file, "utf8").catch(() => undefined);
    if (text === null || present?.replaceAll("\r\n", "\n") === text) continue;
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text);
  }
}

function isInFolder(path: string): boolean {
  const names = path.split(/[/\\]/);
  const isOwnKind = /\.json$/i.test(path) || path === FILES.lock;
  return isOwnKind && TOPS.includes(names[0] ?? "") && !names.includes("..");
}

async function removeIfEmpty(dir: string, path: string): Promise<void> {
  if (path === ".") return;
  await rmdir(join(dir, path)).then(
    () => removeIfEmpty(dir, posix.dirname(path)),
    () => undefined,
  );
}
