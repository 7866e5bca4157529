import { checkNesting, MEGABYTE } from "@/lib/platform/http/read-body";
import { log } from "@/lib/platform/log";
import { settings } from "@/lib/platform/settings";
import { remove } from "@/lib/platform/store/files";
import { withLock } from "@/lib/platform/store/lock";
import { unlessAbsent } from "@engine/client/read-store";
import { INBOX, type DecisionBatch } from "@engine/decisions/decision";
import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { decisionBatch, storeBatch } from "./store-batch";

export const MOST_BATCH_BYTES = 32 * MEGABYTE;
const BATCH_FILE = /^(\d{1,15})-.*\.json$/;

/** Stores and removes the batches that clients left in the store. One server at a time does it. */
export async function emptyInbox(): Promise<void> {
  const inbox = join(settings().store, INBOX);
  const waiting = async (): Promise<string[]> =>
    ((await readdir(inbox).catch(unlessAbsent)) ?? [])
      .filter((name) => BATCH_FILE.test(name))
      .sort();
  if ((await waiting()).length === 0) return;
  await withLock(inbox, async () => {
    for (const name of await waiting()) {
      await storeBatch(Number.parseInt(name, 10), await readBatch(join(inbox, name)));
      await remove(join(inbox, name));
    }
  });
}

/** A file that cannot be read counts as one drop, so that the loss shows. */
async function readBatch(file: string): Promise<DecisionBatch> {
  try {
    if ((await stat(file)).size > MOST_BATCH_BYTES) throw new Error("It is too large.");
    const json: unknown = JSON.parse(await readFile(file, "utf8"));
    checkNesting(json);
    return decisionBatch.parse(json);
  } catch (error) {
    log().warn({ err: error, file }, "A client's batch of decisions could not be read");
    return { format: 1, source: "", decisions: [], dropped: 1 };
  }
}
