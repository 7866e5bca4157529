import { database } from "@/lib/platform/db/database";
import { log } from "@/lib/platform/log";
import { Refusal } from "@/lib/platform/refusal";
import { settings } from "@/lib/platform/settings";
import { stopping } from "@/lib/platform/stopping";
import { sql } from "kysely";
import { access } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

/** A probe gives up long before a query does. */
const PROBE_MS = 2000;

/** Refuses, with 503, unless this server should be sent requests. */
export async function requireReady(): Promise<void> {
  const notReady = (what: string) => (error: unknown) => {
    log().warn({ err: error }, `The ${what} cannot be reached`);
    throw new Refusal(503, "not_ready", `The ${what} cannot be reached. The log has the cause.`);
  };
  if (stopping().signal.aborted) throw new Refusal(503, "not_ready", "Floe is stopping.");
  await Promise.race([sql`select 1`.execute(database()), silence()]).catch(notReady("database"));
  await access(settings().store).catch(notReady("store"));
}

async function silence(): Promise<never> {
  await sleep(PROBE_MS, undefined, { ref: false });
  throw new Error(`It did not answer within ${PROBE_MS} ms.`);
}
