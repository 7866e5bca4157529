import { database } from "@/lib/platform/db/database";
import { log } from "@/lib/platform/log";
import { Refusal } from "@/lib/platform/refusal";
import { settings } from "@/lib/platform/settings";
import { stopping } from "@/lib/platform/stopping";
import { sql } from "kysely";
import { access } from "node:fs/promises";

/** Refuses, with 503, unless this server should be sent requests. */
export async function requireReady(): Promise<void> {
  const notReady = (what: string) => (error: unknown) => {
    log().warn({ err: error }, `The ${what} cannot be reached`);
    throw new Refusal(503, "not_ready", `The ${what} cannot be reached. The log has the cause.`);
  };
  if (stopping().signal.aborted) throw new Refusal(503, "not_ready", "Floe is stopping.");
  await sql`select 1`.execute(database()).catch(notReady("database"));
  await access(settings().store).catch(notReady("store"));
}
