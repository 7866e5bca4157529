import { database } from "@/lib/platform/db/database";
import { log } from "@/lib/platform/log";
import { perProcess } from "@/lib/platform/process-state";
import { settings } from "@/lib/platform/settings";
import { numberedEntries } from "@/lib/platform/store/files";
import { Repeater, sleep } from "@engine/client/repeater";
import { setImmediate as nextTurn } from "node:timers/promises";
import { emptyInbox } from "./inbox";
import { flushDecisions } from "./log-decisions";
import { readLogSettings } from "./settings";
import { DAY, dayOf } from "./tables";

const INBOX_MS = 1000;
const RETENTION_MS = 10 * 60_000;
const REMOVED_AT_ONCE = 500;

const warn = (error: unknown): void =>
  log().warn({ err: error }, "The decision log's upkeep failed");

function every(ms: number, chore: () => Promise<void>): Repeater {
  const repeater = new Repeater(
    () => chore().catch(warn),
    (signal) => sleep(ms, signal),
  );
  void repeater.now();
  return repeater;
}

/** Takes in clients' batches and removes what is past its time, until the process's state closes. */
export const startDecisionLog = perProcess(
  "decision-upkeep",
  () => [every(INBOX_MS, emptyInbox), every(RETENTION_MS, forgetInEveryApp)],
  (repeaters) => Promise.all(repeaters.map((repeater) => repeater.stop())),
);

/** Makes the log hold what was decided just now, before it is read. */
export async function catchUp(app: number): Promise<void> {
  await Promise.all([flushDecisions(app), emptyInbox().catch(warn)]);
}

/** By the store's folders, which still name the apps that were deleted. */
async function forgetInEveryApp(): Promise<void> {
  for (const app of await numberedEntries(settings().store))
    await forgetOldDecisions(app).catch(warn);
}

export async function forgetOldDecisions(app: number, now = Date.now()): Promise<void> {
  const oldest = now - (await readLogSettings(app)).retentionDays * DAY;
  const old = database()
    .selectFrom("decisions")
    .select("id")
    .where("app", "=", app)
    .where("at", "<", oldest)
    .limit(REMOVED_AT_ONCE);
  const removal = database().deleteFrom("decisions").where("id", "in", old);
  while ((await removal.executeTakeFirst()).numDeletedRows > 0) await nextTurn();
  for (const table of ["decision_nodes", "decision_drops"] as const) {
    await database()
      .deleteFrom(table)
      .where("app", "=", app)
      .where("day", "<", dayOf(oldest))
      .execute();
  }
}
