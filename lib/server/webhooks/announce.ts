import type { Caller } from "@/lib/access/accounts/caller";
import type { AuditEvent } from "@/lib/access/audit/record";
import type { WebhookEvent } from "@/lib/domain/webhook-events";
import { database } from "@/lib/platform/db/database";
import { enqueue, type JobKind } from "@/lib/platform/jobs/jobs";
import { randomUUID } from "node:crypto";

/** `attempts` are those made before, so that a job which "Send again" overtook does nothing. */
export const DELIVER: JobKind<{ ref: string; attempts: number }> = { name: "webhooks.deliver.v1" };

/** By the audit's action, since the audit already misses nothing, even after a crash. */
const ANNOUNCED: Record<string, WebhookEvent> = {
  "rules.publish": "version.published",
  "rules.import": "version.published",
  "rules.organise": "version.published",
  "rules.rollback": "version.rolled_back",
  "review.submit": "review.submitted",
  "review.approve": "review.approved",
  "review.reject": "review.rejected",
  "review.withdraw": "review.withdrawn",
  "review.void": "review.outdated",
  "review.fail": "review.publish_failed",
  "workflow.submit": "review.submitted",
  "workflow.approve": "review.approved",
  "workflow.reject": "review.rejected",
  "workflow.withdraw": "review.withdrawn",
  "workflow.deploy": "workflow.deployed",
};

/** Queues an audit entry for the app's webhooks that want it, in the entry's own transaction. */
export async function announce(caller: Caller, event: AuditEvent): Promise<void> {
  const { action, app, summary, details = {} } = event;
  const {
    version,
    rules,
    restores,
    review,
    workflow,
    note = details.text ?? details.comment,
  } = details;
  const type = ANNOUNCED[action];
  // Importing drafts and organising unpublished rules make no version.
  if (!type || app === undefined || (action.startsWith("rules.") && !version)) return;
  const data = { app, summary, by: caller.name, version, rules, restores, review, workflow, note };
  const webhooks = await database()
    .selectFrom("webhooks")
    .select(["id", "events"])
    .where("app", "=", app)
    .where("paused_at", "is", null)
    .execute();
  for (const { id, events } of webhooks) {
    if ((JSON.parse(events) as string[]).includes(type)) await queueDelivery(id, type, data);
  }
}

export async function queueDelivery(webhook: number, type: string, data: object): Promise<void> {
  const [ref, now] = [`msg_${randomUUID()}`, Date.now()];
  const body = JSON.stringify({ type, timestamp: new Date(now).toISOString(), data });
  await database()
    .insertInto("webhook_deliveries")
    .values({ ref, webhook, type, body, status: "waiting", attempts: 0, created_at: now })
    .execute();
  await enqueue(DELIVER, { ref, attempts: 0 });
}
