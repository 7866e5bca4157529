import {
  bigint,
  createIndexes,
  createTables,
  integer,
  serial,
  text,
  type Migrations,
  type Rows,
} from "@/lib/platform/db/migration";

export type DeliveryStatus = "waiting" | "delivered" | "failed";

const FIRST = {
  webhooks: {
    id: serial,
    app: bigint,
    url: text,
    secret: text,
    /** JSON: the events that it is told of. */
    events: text,
    paused_at: bigint.optional(),
  },
  webhook_deliveries: {
    id: serial,
    /** Sent as `webhook-id`, the same with every attempt. */
    ref: text.unique(),
    webhook: bigint.goesWith("webhooks.id"),
    type: text,
    body: text,
    status: text.as<DeliveryStatus>(),
    attempts: integer,
    /** How the last attempt went. */
    outcome: text.optional(),
    created_at: bigint,
    next_at: bigint.optional(),
  },
};

export type WebhookTables = Rows<typeof FIRST>;

declare module "@/lib/platform/db/schema" {
  interface Tables extends WebhookTables {}
}

export const webhookMigrations: Migrations = {
  "webhooks-001": async (db, kind) => {
    await createTables(db, kind, FIRST);
    await createIndexes(db, {
      webhooks_by_app: ["webhooks", "app"],
      deliveries_by_webhook: ["webhook_deliveries", "webhook", "id"],
    });
  },
};
