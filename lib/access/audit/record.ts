import { database, inTransaction } from "@/lib/platform/db/database";
import { storable } from "@/lib/platform/db/storable";
import { handedDown } from "@/lib/platform/handed-down";
import type { Caller } from "../accounts/caller";

export interface AuditEvent {
  /** Subject and verb, such as `token.revoke`. */
  action: string;
  /** One sentence for people, such as `Revoked the token "CI"`. */
  summary: string;
  app?: number;
  /** Never a secret. */
  details?: Record<string, unknown>;
}

/** Tells an app's webhooks of an entry. */
export const announcing = handedDown<typeof recordAudit>("webhooks");

export function recordAudit(caller: Caller, event: AuditEvent): Promise<void> {
  return inTransaction(async () => {
    await addEntry(caller, event);
    await announcing()(caller, event);
  });
}

async function addEntry(caller: Caller, event: AuditEvent): Promise<void> {
  await database()
    .insertInto("audit")
    .values({
      organisation: caller.organisation,
      app: event.app ?? null,
      at: Date.now(),
      actor_id: caller.id,
      actor_name: caller.name,
      action: event.action,
      summary: storable(event.summary),
      details: JSON.stringify(event.details ?? {}),
    })
    .execute();
}
