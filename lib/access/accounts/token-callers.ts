import { database } from "@/lib/platform/db/database";
import { log } from "@/lib/platform/log";
import { perProcess } from "@/lib/platform/process-state";
import { LRUCache } from "lru-cache";
import type { Caller } from "./caller";
import { hashSecret } from "./secrets";

export const TOKEN_PREFIX = "floe_";

/** How long another server may go on trusting a revoked token. */
const TRUSTED_MS = 1500;
const LAST_USE_PRECISION_MS = 60_000;

type Lookup = Promise<Caller | undefined>;

// It holds promises, so a burst of requests shares one read and a revocation also drops a read
// that is still under way.
const known = perProcess(
  "token-callers",
  () => new LRUCache<string, Lookup>({ max: 10_000, ttl: TRUSTED_MS }),
);

/** Who a token stands for. A busy token is answered from memory. */
export async function callerOfToken(secret: string): Lookup {
  if (!secret.startsWith(TOKEN_PREFIX)) return undefined;
  const hash = hashSecret(secret);
  const cache = known();
  const cached = cache.get(hash);
  if (cached) return cached;
  const lookup = readCaller(hash);
  cache.set(hash, lookup);
  const caller = await lookup.catch(() => undefined);
  if (!caller) cache.delete(hash);
  return lookup;
}

export function forgetToken(hash: string): void {
  known().delete(hash);
}

async function readCaller(hash: string): Lookup {
  const row = await database()
    .selectFrom("tokens")
    .selectAll()
    .where("hash", "=", hash)
    .executeTakeFirst();
  if (!row) return undefined;
  const { id, name, organisation, role } = row;
  if (Date.now() - (row.last_used_at ?? 0) > LAST_USE_PRECISION_MS) await noteUse(id);
  const apps = row.apps === null ? undefined : (JSON.parse(row.apps) as number[]);
  return { kind: "token", id, name, organisation, role, apps, workflowRoles: [] };
}

/** A full disk must not stop rules from running. */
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
