import { dirname } from "node:path";
import { lock } from "proper-lockfile";
import { log } from "../log";
import { perProcess } from "../process-state";
import { Refusal } from "../refusal";
import { makeFolder } from "./files";

/** A holder touches its lock every second; one left untouched this long belongs to the dead. */
const STALE_MS = 8000;
const RETRIES = { retries: 1200, minTimeout: 5, maxTimeout: 50, randomize: true };

const queues = perProcess("lock-queues", () => new Map<string, Promise<unknown>>());

/** Runs `work` while no one else, in any process, holds the lock at `path`. Not re-entrant. */
export function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  // Callers in this process queue in memory, so only one of them polls the disk.
  const result = (queues().get(path) ?? Promise.resolve()).then(() => holding(path, work));
  queues().set(
    path,
    result.then(
      () => undefined,
      () => undefined,
    ),
  );
  return result;
}

async function holding<T>(path: string, work: () => Promise<T>): Promise<T> {
  const warn = (error: Error): void => log().warn({ err: error, path }, "A lock was lost");
  await makeFolder(dirname(path));
  const options = {
    realpath: false,
    stale: STALE_MS,
    update: 1000,
    retries: RETRIES,
    onCompromised: warn,
  };
  const release = await lock(path, options).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ELOCKED") throw error;
    throw new Refusal(503, "busy", "Another change is taking long to finish. Try again shortly.");
  });
  try {
    return await work();
  } finally {
    await release().catch(warn);
  }
}
