import { lineOf, pathIn } from "@/lib/domain/rules/organise/folder-path";
import { makeFolder } from "@/lib/platform/store/files";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { unlessAbsent } from "@engine/client/read-store";
import { LAYOUT } from "@engine/ice/layout";
import { readdir, rename, rmdir } from "node:fs/promises";
import { join } from "node:path";

// Folders are the directories that hold Ice's rule files. A version writes and removes those
// files; here are the directories themselves, and any other file that lies in them.

export function directoryOf(app: PublishedApp, folder: string): string {
  return join(app.folder, LAYOUT.rules, folder);
}

/** As in Ice, a directory whose name starts with a dot or an underscore is no folder. */
export async function listDirectories(app: PublishedApp, within = ""): Promise<string[]> {
  const entries = await readdir(directoryOf(app, within), { withFileTypes: true }).catch(
    unlessAbsent,
  );
  const folders = (entries ?? [])
    .filter((entry) => entry.isDirectory() && !/^[._]/.test(entry.name))
    .map((entry) => pathIn(within, entry.name));
  const inner = await Promise.all(folders.map((folder) => listDirectories(app, folder)));
  return [...folders, ...inner.flat()];
}

/** A rule that is off, or only a draft, has no file among Ice's, so its directory may be missing. */
export function withFoldersOf(rules: Iterable<{ folder: string }>, folders: string[]): string[] {
  const used = new Set(Array.from(rules, ({ folder }) => folder));
  return [...new Set([...folders, ...[...used].flatMap(lineOf)])].sort();
}

export async function makeDirectories(app: PublishedApp, folders: Iterable<string>): Promise<void> {
  for (const folder of new Set(folders)) await makeFolder(directoryOf(app, folder));
}

/** Removes a directory without losing a file: a corrupt rule, say, goes to the same place in `to`. */
export async function vacate(from: string, to: string): Promise<void> {
  const entries = await readdir(from, { withFileTypes: true }).catch(unlessAbsent);
  for (const entry of entries ?? []) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) await vacate(source, target);
    else await makeFolder(to).then(() => rename(source, target));
  }
  await rmdir(from).catch(unlessAbsent);
}
