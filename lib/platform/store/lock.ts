import { mkdir, rename, rm, rmdir, utimes } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { log } from "../log";
import { perProcess } from "../process-state";
import { Refusal } from "../refusal";
import { holderOf, newHolderName } from "./lock-holder";

const TOUCH_MS = 1000;
const LOOK_MS = 10;
const LONGEST_WAIT_MS = 60_000;
/** Left in a lock by whoever waits for it, so that a busy holder lets them have a turn. */
const WANTED = "wanted";

const queues = perProcess("lock-queues", () => new Map<string, Promise<unknown>>());

/** Runs `work` while no one else, in any process, holds the lock at `path`. Not re-entrant. */
export function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  const folder = `${path}.lock`;
  let wanted = false;
  // Callers in this process queue in memory, so only one of them polls the disk.
  const result = (queues().get(path) ?? Promise.resolve()).then(async () => {
    const name = await acquire(folder);
    const touching = setInterval(() => touch(join(folder, name)), TOUCH_MS).unref();
    try {
      return await work();
    } finally {
      clearInterval(touching);
      wanted = await vacate(folder, name);
    }
  });
  const giveWay = (): unknown => wanted && sleep(2 * LOOK_MS);
  queues().set(path, result.then(giveWay, giveWay));
  return result;
}

/** The same for several locks, which are taken in the order given. */
export function withLocks<T>([first, ...rest]: string[], work: () => Promise<T>): Promise<T> {
  return first === undefined ? work() : withLock(first, () => withLocks(rest, work));
}

/** Frees the lock in this folder unless its holder lives. True if it is free. */
export async function freeIfAbandoned(folder: string): Promise<boolean> {
  const holder = await holderOf(folder);
  if (holder?.alive) return false;
  await vacate(folder, holder?.name);
  return true;
}

async function acquire(folder: string): Promise<string> {
  const name = newHolderName();
  const deadline = performance.now() + LONGEST_WAIT_MS;
  while (!(await take(folder, name))) {
    do {
      if (performance.now() > deadline) {
        const message = "Another change is taking long to finish. Try again shortly.";
        throw new Refusal(503, "busy", message);
      }
      await succeeds(mkdir(join(folder, WANTED)));
      await sleep(LOOK_MS * Math.random());
    } while (!(await freeIfAbandoned(folder)));
  }
  return name;
}

/** A folder cannot be renamed onto one that holds anything, so only one taker wins. */
async function take(folder: string, name: string): Promise<boolean> {
  const offer = `${folder}.${name}.tmp`;
  try {
    await mkdir(join(offer, name), { recursive: true });
    await rename(offer, folder);
    return true;
  } catch (error) {
    await rm(offer, { recursive: true, force: true });
    const { code = "", syscall } = error as NodeJS.ErrnoException;
    if (syscall === "rename" && ["ENOTEMPTY", "EEXIST", "EPERM"].includes(code)) return false;
    throw error;
  }
}

/** Removes only the named holder, so it cannot harm the next. True if someone was waiting. */
async function vacate(folder: string, name: string | undefined): Promise<boolean> {
  if (name) await succeeds(rmdir(join(folder, name)));
  const wanted = await succeeds(rmdir(join(folder, WANTED)));
  await succeeds(rmdir(folder));
  return wanted;
}

function touch(path: string): void {
  const now = new Date();
  utimes(path, now, now).catch((err: unknown) => log().warn({ err, path }, "A lock was lost"));
}

function succeeds(step: Promise<unknown>): Promise<boolean> {
  return step.then(
    () => true,
    () => false,
  );
}
