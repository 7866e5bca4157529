import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { WEBHOOK_EVENT_NAMES, type WebhookEvent } from "@/lib/domain/webhook-events";
import { hookAddress } from "@/lib/domain/workflows/hook-address";
import { database, inTransaction } from "@/lib/platform/db/database";
import { idText } from "@/lib/platform/http/input";
import { badInput, notFound, Refusal } from "@/lib/platform/refusal";
import { newSecret } from "@/lib/workflows/outside/signature";
import type { Selectable } from "kysely";
import { z } from "zod";
import { objectionTo } from "./deliver";
import type { DeliveryStatus, WebhookTables } from "./tables";

const MOST_WEBHOOKS = 20;

export const webhookParams = z.object({ webhook: idText });

export const newWebhook = z.object({
  url: z.string().trim().max(2000),
  events: z.array(z.enum(WEBHOOK_EVENT_NAMES)).min(1, "choose at least one event").max(100),
});

export const webhookChange = newWebhook.extend({ isPaused: z.boolean() }).partial();

export interface Webhook {
  id: number;
  url: string;
  events: WebhookEvent[];
  isPaused: boolean;
  /** The newest delivery's. Null before the first. */
  status: DeliveryStatus | null;
}

export async function listWebhooks(app: number): Promise<{ webhooks: Webhook[] }> {
  const rows = await database()
    .selectFrom("webhooks")
    .select((on) => [
      "id",
      "url",
      "events",
      "paused_at",
      on
        .selectFrom("webhook_deliveries")
        .select("status")
        .whereRef("webhook", "=", "webhooks.id")
        .orderBy("webhook_deliveries.id", "desc")
        .limit(1)
        .as("status"),
    ])
    .where("app", "=", app)
    .orderBy("id")
    .execute();
  const webhooks = rows.map(({ id, url, events, paused_at, status }) => ({
    id,
    url,
    events: JSON.parse(events) as WebhookEvent[],
    isPaused: paused_at !== null,
    status,
  }));
  return { webhooks };
}

export async function webhookRow(
  app: number,
  id: number,
): Promise<Selectable<WebhookTables["webhooks"]>> {
  const row = await database()
    .selectFrom("webhooks")
    .selectAll()
    .where((on) => on.and({ app, id }))
    .executeTakeFirst();
  if (!row) throw notFound(`Webhook ${id}`);
  return row;
}

/** The secret is given this once. */
export function addWebhook(
  caller: Caller,
  app: number,
  given: z.infer<typeof newWebhook>,
): Promise<{ id: number; secret: string }> {
  return inTransaction(async () => {
    const url = checkedAddress(given.url);
    if ((await listWebhooks(app)).webhooks.length >= MOST_WEBHOOKS) {
      const message = `An app can have ${MOST_WEBHOOKS} webhooks. Remove one first.`;
      throw new Refusal(422, "too_many", message);
    }
    const added = await database()
      .insertInto("webhooks")
      .values({ app, url, secret: newSecret(), events: JSON.stringify(given.events) })
      .returning(["id", "secret"])
      .executeTakeFirstOrThrow();
    await audit(caller, "create", "Added", { id: added.id, app, url });
    return added;
  });
}

export function changeWebhook(
  caller: Caller,
  app: number,
  id: number,
  change: z.infer<typeof webhookChange>,
): Promise<void> {
  return inTransaction(async () => {
    const row = await webhookRow(app, id);
    const url = change.url === undefined ? row.url : checkedAddress(change.url);
    const events = change.events ? JSON.stringify(change.events) : row.events;
    const isPaused = change.isPaused ?? row.paused_at !== null;
    await database()
      .updateTable("webhooks")
      .set({ url, events, paused_at: isPaused ? (row.paused_at ?? Date.now()) : null })
      .where("id", "=", id)
      .execute();
    await audit(caller, "update", change.isPaused ? "Paused" : "Changed", { id, app, url });
  });
}

export function removeWebhook(caller: Caller, app: number, id: number): Promise<void> {
  return inTransaction(async () => {
    const row = await webhookRow(app, id);
    await database().deleteFrom("webhooks").where("id", "=", id).execute();
    await audit(caller, "delete", "Removed", row);
  });
}

function checkedAddress(url: string): string {
  const address = hookAddress({ url });
  if (!address) throw badInput("Write the whole address, beginning with https:// or http://.");
  const objection = objectionTo(address);
  if (objection) throw new Refusal(422, "host_not_allowed", objection);
  return address.href;
}

/** It names the host alone, since the rest of an address may be a secret. */
function audit(
  caller: Caller,
  verb: string,
  done: string,
  { id, app, url }: { id: number; app: number; url: string },
): Promise<void> {
  const summary = `${done} the webhook to ${new URL(url).host}`;
  return recordAudit(caller, { action: `webhook.${verb}`, app, summary, details: { webhook: id } });
}
