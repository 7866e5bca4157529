import { tablesAfter } from "@/lib/platform/db/layout";
import { noteDatabaseKind } from "@/lib/platform/db/pairing";
import { prepareDatabase } from "@/lib/platform/db/prepare";
import type { Row } from "@/lib/platform/db/read-contents";
import { requireEmptyDatabase, writeContents } from "@/lib/platform/db/write-contents";
import { makeFolder, readJson, remove } from "@/lib/platform/store/files";
import { unlessAbsent } from "@engine/client/read-store";
import { isObject } from "@engine/json";
import { createReadStream, existsSync } from "node:fs";
import { cp, readdir, rename } from "node:fs/promises";
import { join } from "node:path";
import { reachDatabase } from "../reach-database";
import { countFiles, unpack } from "./archive";
import { folders, FORMAT, manifest, MANIFEST, tableFile, type Manifest } from "./format";
import { withScratchFolder } from "./scratch";

/** Makes an empty installation into what a backup holds. After a failure it is still empty. */
export async function restore(file: string): Promise<Manifest> {
  if (!existsSync(file)) throw new Error(`There is no file ${file}. Check the path.`);
  await requireEmptyFolders();
  return withScratchFolder(async (scratch) => {
    await unpack(file, scratch);
    const about = await readManifest(file, scratch);
    await tablesAfter(about.migrations);
    await reachDatabase();
    await requireEmptyDatabase(about.migrations);
    const placed: string[] = [];
    try {
      for (const [name, folder] of Object.entries(folders())) {
        await moveEntries(join(scratch, name), folder, placed);
      }
      await writeContents({ ...about, rowsOf: ({ name }) => rowsIn(scratch, name) });
    } catch (error) {
      for (const path of placed) await remove(path);
      throw error;
    }
    await noteDatabaseKind();
    await prepareDatabase();
    return about;
  });
}

async function requireEmptyFolders(): Promise<void> {
  for (const [name, folder] of Object.entries(folders())) {
    const entries = (await readdir(folder).catch(unlessAbsent)) ?? [];
    // A new volume has this folder.
    if (entries.every((entry) => entry === "lost+found")) continue;
    const remedy = "Restore into a new folder, or move this one away first.";
    throw new Error(`The ${name} folder ${folder} is not empty. ${remedy}`);
  }
}

async function readManifest(file: string, scratch: string): Promise<Manifest> {
  const stored = await readJson(join(scratch, MANIFEST)).catch(() => undefined);
  if (isObject(stored) && typeof stored.format === "number" && stored.format > FORMAT) {
    throw new Error(`${file} has format ${stored.format}, which needs a newer Floe. Upgrade.`);
  }
  const about = manifest.safeParse(stored).data;
  if (!about) throw new Error(`${file} is not a backup. Use a file from "floe backup".`);
  if ((await countFiles(scratch)) === about.files + 1) return about;
  throw new Error(`${file} does not hold the files that it lists. Use another copy of the backup.`);
}

/** Entry by entry, since the target itself can be a mount point. */
async function moveEntries(from: string, to: string, placed: string[]): Promise<void> {
  await makeFolder(to);
  for (const name of (await readdir(from).catch(unlessAbsent)) ?? []) {
    const [source, target] = [join(from, name), join(to, name)];
    placed.push(target);
    await rename(source, target).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "EXDEV") throw error;
      return cp(source, target, { recursive: true, preserveTimestamps: true });
    });
  }
}

/** Node's own reader of lines also breaks at U+2028, which JSON leaves as it is. */
async function* rowsIn(scratch: string, table: string): AsyncGenerator<Row> {
  let begun = "";
  for await (const chunk of createReadStream(join(scratch, tableFile(table)), "utf8")) {
    const lines = (chunk as string).split("\n");
    lines[0] = begun + lines[0];
    begun = lines.pop() ?? "";
    for (const line of lines) yield JSON.parse(line) as Row;
  }
}
