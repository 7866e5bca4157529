import { database } from "@/lib/platform/db/database";
import { Remembered } from "@/lib/platform/db/remembered";
import { databaseSettings } from "@/lib/platform/db/settings";
import { log } from "@/lib/platform/log";
import { perProcess } from "@/lib/platform/process-state";
import type { Soon } from "@engine/soon";
import { setTimeout as sleep } from "node:timers/promises";
import type { Caller } from "./caller";
import { hashSecret } from "./secrets";

export const TOKEN_PREFIX = "floe_";

const LAST_USE_PRECISION_MS = 60_000;
const NOTE_WAIT_MS = 20;

const known = perProcess("token-callers", () => new Remembered(readCaller));

/** Who a token stands for. One that only runs rules outlasts the database for a while. */
export function callerOfToken(secret: string, onlyRuns = false): Soon<Caller | undefined> {
  if (!secret.startsWith(TOKEN_PREFIX)) return undefined;
  return known().get(hashSecret(secret), onlyRuns ? databaseSettings().tokenGraceMs : 0);
}

export function forgetToken(hash: string): void {
  known().forget(hash);
}

async function readCaller(hash: string): Promise<Caller | undefined> {
  const row = await database()
    .selectFrom("tokens")
    .selectAll()
    .where("hash", "=", hash)
    .executeTakeFirst();
  if (!row) return undefined;
  const { id, name, organisation, role } = row;
  if (Date.now() - (row.last_used_at ?? 0) > LAST_USE_PRECISION_MS)
    await Promise.race([noteUse(id), sleep(NOTE_WAIT_MS)]);
  const apps = row.apps === null ? undefined : (JSON.parse(row.apps) as number[]);
  return { kind: "token", id, name, organisation, role, apps, workflowRoles: [] };
}

/** A full disk or a locked database must not stop rules from running. */
async function noteUse(id: string): Promise<void> {
  try {
    await database()
      .updateTable("tokens")
      .set({ last_used_at: Date.now() })
      .where("id", "=", id)
      .execute();
  } catch (error) {
    log().warn({ err: error }, "The last use of a token was not recorded");
  }
}
