import { settings } from "@/lib/platform/settings";
import { remove } from "@/lib/platform/store/files";
import { freeIfAbandoned } from "@/lib/platform/store/lock";
import { holderOf } from "@/lib/platform/store/lock-holder";
import { unlessAbsent } from "@engine/client/read-store";
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { leftoverKind } from "../leftovers";
import { warning, type Finding } from "./finding";

const MINUTE_MS = 60_000;
/** No write to the store takes this long, and no backup the other. */
const [WRITE_MS, BACKUP_MS] = [10 * MINUTE_MS, 24 * 60 * MINUTE_MS];

/** Locks and temporary files that a dead process left. */
export async function checkLeftovers(): Promise<Finding[]> {
  const { data } = settings();
  const names = (await readdir(data).catch(unlessAbsent)) ?? [];
  const scratch = names
    .filter((name) => /^backup\.\w+\.tmp$/.test(name))
    .map((it) => join(data, it));
  const ofBackups = await Promise.all(scratch.map((path) => ifOld(path, path, BACKUP_MS)));
  return [...(await inStore("")), ...ofBackups.flat()];
}

async function inStore(within: string): Promise<Finding[]> {
  const folder = join(settings().store, within);
  const findings: Finding[][] = [];
  for (const entry of (await readdir(folder, { withFileTypes: true }).catch(unlessAbsent)) ?? []) {
    const [place, path] = [within + entry.name, join(folder, entry.name)];
    if (!/^(\d+|apps|floe|clients|mock)(\/|$)/.test(place)) continue;
    const kind = leftoverKind(place, entry);
    if (kind === "lock") findings.push(await ifAbandoned(place, path));
    else if (kind === "temporary") findings.push(await ifOld(place, path, WRITE_MS));
    else if (entry.isDirectory()) findings.push(await inStore(`${place}/`));
  }
  return findings.flat();
}

async function ifAbandoned(place: string, path: string): Promise<Finding[]> {
  if ((await holderOf(path))?.alive !== false) return [];
  const message = "Its holder has died. The next writer frees it.";
  return [warning("stale_lock", place, message, () => freeIfAbandoned(path))];
}

async function ifOld(place: string, path: string, ms: number): Promise<Finding[]> {
  const stats = await stat(path).catch(unlessAbsent);
  if (!stats || Date.now() - stats.mtimeMs < ms) return [];
  const message = "A write that was cut short left it. It only takes up room.";
  return [warning("temporary_file", place, message, () => remove(path))];
}
