import { unlessAbsent } from "@engine/client/read-store";
import { createHash, randomBytes } from "node:crypto";
import { readFileSync, readlinkSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { perProcess } from "../process-state";

// A lock is a folder with one entry that names its holder, who touches it every second.

/** A holder that cannot be seen from here is dead once it has been silent this long. */
const SILENCE_MS = 8000;
/** One that can be seen may only be busy. There is a limit, since process ids are used again. */
const BUSY_MS = 45_000;

const HOLDER = /^(\w+)-(\d+)-\w+$/;

/** The same for processes that can see each other by id, so it differs between containers. */
const machine = perProcess("lock-machine", () =>
  createHash("sha256").update(processSpace()).digest("hex").slice(0, 16),
);

function processSpace(): string {
  try {
    const boot = readFileSync("/proc/sys/kernel/random/boot_id", "utf8");
    return [hostname(), boot, readlinkSync("/proc/self/ns/pid")].join();
  } catch {
    return hostname();
  }
}

export function newHolderName(): string {
  return `${machine()}-${process.pid}-${randomBytes(4).toString("hex")}`;
}

/** Who holds the lock in this folder, if anyone does. */
export async function holderOf(
  folder: string,
): Promise<{ name: string; alive: boolean } | undefined> {
  const names = (await readdir(folder).catch(unlessAbsent)) ?? [];
  const name = names.find((entry) => HOLDER.test(entry));
  const stats = name && (await stat(join(folder, name)).catch(unlessAbsent));
  if (!name || !stats) return undefined;
  const [, place, pid] = HOLDER.exec(name) ?? [];
  const silence = Date.now() - stats.mtimeMs;
  // A restarted container has the id of the process that died in it.
  const canBeSeen = place === machine() && Number(pid) !== process.pid;
  const alive = canBeSeen ? isRunning(Number(pid)) && silence < BUSY_MS : silence < SILENCE_MS;
  return { name, alive };
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
