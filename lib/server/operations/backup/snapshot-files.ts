import { CLIENT_LAYOUT } from "@engine/client/client-files";
import { unlessAbsent } from "@engine/client/read-store";
import { constants, type Dirent, type Stats } from "node:fs";
import { copyFile, link, mkdir, readdir, realpath, rm, stat, utimes } from "node:fs/promises";
import { join } from "node:path";
import pMap from "p-map";
import { leftoverKind } from "../leftovers";

const AT_ONCE = { concurrency: 16 };
/** An upload or a back-test older than this is no longer being written. */
const SETTLED_MS = 60 * 60_000;

interface Snapshot {
  wants(path: string, entry: Dirent): boolean;
  put(from: string, to: string): Promise<void>;
}

/** A file of the store is replaced and never changed, so a hard link keeps it as it is now. */
export function snapshotStore(store: string, into: string): Promise<void> {
  return copyFolder(store, into, "", { wants: belongsToStore, put: linkOrCopy });
}

/** For folders whose files grow in place. A second call adds what has changed since. */
export function snapshotUploads(folder: string, into: string): Promise<void> {
  return copyFolder(folder, into, "", {
    wants: () => true,
    async put(from, to) {
      const [now, taken] = [await stat(from), await stat(to).catch(unlessAbsent)];
      if (taken?.size === now.size) return;
      if (taken) await rm(to);
      await (Date.now() - now.mtimeMs > SETTLED_MS ? linkOrCopy(from, to) : copy(from, to));
    },
  });
}

/** Of what clients write only the catalog of leaves lasts: they register again by themselves. */
function belongsToStore(path: string, entry: Dirent): boolean {
  if (leftoverKind(path, entry)) return false;
  if (!/^clients(\/|$)/.test(path)) return /^(\d+|apps|floe)(\/|$)/.test(path);
  return !entry.isFile() || entry.name === CLIENT_LAYOUT.catalog;
}

async function copyFolder(from: string, to: string, within: string, how: Snapshot): Promise<void> {
  const entries = (await readdir(from, { withFileTypes: true }).catch(unlessAbsent)) ?? [];
  await mkdir(to, { recursive: true });
  const take = async (entry: Dirent): Promise<void> => {
    const path = within + entry.name;
    if (!how.wants(path, entry)) return;
    const [place, target] = [join(from, entry.name), join(to, entry.name)];
    const source = entry.isSymbolicLink() ? await realpath(place) : place;
    const kind: Dirent | Stats = entry.isSymbolicLink() ? await stat(source) : entry;
    if (kind.isDirectory()) await copyFolder(source, target, `${path}/`, how);
    else if (kind.isFile()) await how.put(source, target);
  };
  await pMap(entries, (entry) => take(entry).catch(unlessAbsent), AT_ONCE);
}

function linkOrCopy(from: string, to: string): Promise<void> {
  return link(from, to).catch(() => copy(from, to));
}

async function copy(from: string, to: string): Promise<void> {
  const { atime, mtime } = await stat(from);
  await copyFile(from, to, constants.COPYFILE_FICLONE);
  await utimes(to, atime, mtime);
}
