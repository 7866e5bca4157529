import { isHostAllowed } from "@/lib/domain/workflows/hook-address";
import { database, inTransaction } from "@/lib/platform/db/database";
import { handle } from "@/lib/platform/jobs/handler";
import { enqueue } from "@/lib/platform/jobs/jobs";
import { startJobs } from "@/lib/platform/jobs/runner";
import { httpRequest } from "@/lib/workflows/outside/http-request";
import { signedWith } from "@/lib/workflows/outside/signature";
import { workflowSettings } from "@/lib/workflows/settings";
import { DELIVER } from "./announce";
import type { DeliveryStatus } from "./tables";

export const DELIVERIES_KEPT = 100;

/** Seconds before each further attempt: about a day in all. */
const WAITS = [1, 5, 30, 300, 1800, 7200, 18_000, 28_800, 28_800];

interface Message {
  ref: string;
  body: string;
  url: string;
  secret: string;
  paused_at: number | null;
}

interface Attempt {
  status: DeliveryStatus;
  outcome: string;
}

export function startWebhooks(): Promise<void> {
  return startJobs([
    handle(DELIVER, ({ ref, attempts }, stopping) => deliver(ref, attempts, stopping)),
  ]);
}

/** Why Floe will not call an address, if it will not. */
export function objectionTo(address: URL): string | undefined {
  if (isHostAllowed(address, workflowSettings().allowedHosts)) return undefined;
  return `Calling ${address.host} is not allowed. Ask whoever runs Floe to add it to FLOE_HOOK_ALLOW.`;
}

async function deliver(ref: string, before: number, stopping: AbortSignal): Promise<void> {
  const message = await database()
    .selectFrom("webhook_deliveries")
    .innerJoin("webhooks", "webhooks.id", "webhook")
    .select(["ref", "body", "webhook", "url", "secret", "paused_at"])
    .where((on) => on.and({ ref, attempts: before, status: "waiting" }))
    .executeTakeFirst();
  if (!message) return;
  const { status, outcome } = await attempt(message, stopping);
  const [attempts, wait] = [before + 1, WAITS[before]];
  const nextAt = status === "waiting" && wait ? Date.now() + wait * 1000 : null;
  const isSpent = status === "waiting" && nextAt === null;
  await inTransaction(async () => {
    const { numUpdatedRows } = await database()
      .updateTable("webhook_deliveries")
      .set({ status: isSpent ? "failed" : status, outcome, attempts, next_at: nextAt })
      .where((on) => on.and({ ref, attempts: before }))
      .executeTakeFirst();
    if (numUpdatedRows > 0 && nextAt) await enqueue(DELIVER, { ref, attempts }, { at: nextAt });
    await forgetOld(message.webhook);
  });
}

async function attempt(message: Message, stopping: AbortSignal): Promise<Attempt> {
  const { ref, body, url, secret } = message;
  const address = new URL(url);
  const objection = message.paused_at === null ? objectionTo(address) : "The webhook was paused.";
  if (objection) return { status: "failed", outcome: objection };
  const headers = {
    "user-agent": "Floe",
    "content-type": "application/json",
    ...signedWith(secret, ref, body),
  };
  const { timeoutMs } = workflowSettings();
  const answer = await httpRequest(address, { method: "post", headers, body, timeoutMs, stopping });
  if ("unanswered" in answer) return { status: "waiting", outcome: `It ${answer.unanswered}.` };
  const said = `It answered ${answer.status}`;
  if (answer.status < 300) return { status: "delivered", outcome: `${said}.` };
  const remedy = answer.status < 400 ? ", and Floe follows no redirect. Use the final address" : "";
  return { status: answer.status === 410 ? "failed" : "waiting", outcome: `${said}${remedy}.` };
}

async function forgetOld(webhook: number): Promise<void> {
  const newest = database()
    .selectFrom("webhook_deliveries")
    .select("id")
    .where("webhook", "=", webhook)
    .orderBy("id", "desc")
    .limit(DELIVERIES_KEPT);
  await database()
    .deleteFrom("webhook_deliveries")
    .where("webhook", "=", webhook)
    .where("status", "!=", "waiting")
    .where("id", "not in", newest)
    .execute();
}
