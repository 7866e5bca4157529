import type { Caller } from "@/lib/access/accounts/caller";
import { database, inTransaction } from "@/lib/platform/db/database";
import { enqueue } from "@/lib/platform/jobs/jobs";
import { notFound } from "@/lib/platform/refusal";
import { DELIVER, queueDelivery } from "./announce";
import { DELIVERIES_KEPT } from "./deliver";
import type { DeliveryStatus } from "./tables";
import { webhookRow } from "./webhooks";

export interface Delivery {
  id: number;
  type: string;
  body: string;
  status: DeliveryStatus;
  attempts: number;
  outcome: string | null;
  createdAt: number;
  nextAt: number | null;
}

/** The newest first. */
export async function listDeliveries(app: number, id: number): Promise<{ deliveries: Delivery[] }> {
  await webhookRow(app, id);
  const deliveries = await database()
    .selectFrom("webhook_deliveries")
    .select(["id", "type", "body", "status", "attempts", "outcome"])
    .select(["created_at as createdAt", "next_at as nextAt"])
    .where("webhook", "=", id)
    .orderBy("id", "desc")
    .limit(DELIVERIES_KEPT)
    .execute();
  return { deliveries };
}

export function sendTest(caller: Caller, app: number, id: number): Promise<void> {
  return inTransaction(async () => {
    await webhookRow(app, id);
    await queueDelivery(id, "test", { app, summary: "A test from Floe", by: caller.name });
  });
}

/** With the same `webhook-id`, so a receiver that has had it can tell. */
export function sendAgain(app: number, webhook: number, id: number): Promise<void> {
  return inTransaction(async () => {
    await webhookRow(app, webhook);
    const delivery = await database()
      .updateTable("webhook_deliveries")
      .set({ status: "waiting", next_at: null })
      .where((on) => on.and({ webhook, id }))
      .returning(["ref", "attempts"])
      .executeTakeFirst();
    if (!delivery) throw notFound(`Delivery ${id}`);
    await enqueue(DELIVER, delivery);
  });
}
