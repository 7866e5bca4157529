import { database } from "@/lib/platform/db/database";
import { WEBHOOK_EVENT_NAMES } from "@/lib/domain/webhook-events";
import { approve, submitDraft } from "@/lib/rules/reviews/decide";
import { publishReview } from "@/lib/rules/reviews/publish-review";
import { importRules, parseExport } from "@/lib/rules/transfer/import-rules";
import { rollBack } from "@/lib/rules/versions/rollback";
import { admin, edit, newApp, person, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport, set } from "@/lib/testing/rules";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { expect, it, onTestFinished, vi } from "vitest";
import { startWebhooks } from "./deliver";
import { listDeliveries, sendAgain, sendTest } from "./deliveries";
import { addWebhook, changeWebhook, listWebhooks, removeWebhook } from "./webhooks";

const installation = freshInstallation(() => ({ FLOE_HOOK_ALLOW: "127.0.0.1" }));

/** An app with a webhook, whose receiver answers with each of `statuses` and then with 204. */
async function hooked({ events = WEBHOOK_EVENT_NAMES, statuses = [] } = {}) {
  const calls = [];
  const receiver = createServer(async (request, response) => {
    calls.push({ headers: request.headers, body: await text(request) });
    response.writeHead(statuses.shift() ?? 204).end();
  });
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => receiver.close().closeAllConnections());
  const app = await newApp(discountExport(10));
  const url = `http://127.0.0.1:${receiver.address().port}/floe?key=hidden`;
  const { id, secret } = await addWebhook(admin, app, { url, events });
  const deliveries = async () => (await listDeliveries(app, id)).deliveries;
  const settled = (wanted) =>
    vi.waitFor(async () => expect(await deliveries()).toMatchObject(wanted), 10_000);
  return { app, id, secret, calls, deliveries, settled };
}

it("announces reviews, publishes and rollbacks, signed as the standard's library expects", async () => {
  const { app, secret, calls, settled } = await hooked();
  await startWebhooks();
  await edit(app, 1, [set(3, { discount: 15 })]);
  const { review } = await submitDraft(admin, app, { rule: 1, note: "Für den Frühling" });
  await approve(person("Checker"), app, review);
  await publishReview(admin, app, review, {});
  await rollBack(admin, app, { version: 1 });

  await settled(Array(4).fill({ status: "delivered", attempts: 1 }));
  const told = calls.map(({ body, headers }) => new Webhook(secret).verify(body, headers));
  expect(Object.fromEntries(told.map(({ type, data }) => [type, data]))).toMatchObject({
    "review.submitted": { app, review, by: "Admin", note: "Für den Frühling" },
    "review.approved": { review, by: "Checker" },
    "version.published": { version: 2, rules: [1], review },
    "version.rolled_back": { version: 3, restores: 1 },
  });
  expect(() => new Webhook(secret).verify(`${calls[0].body} `, calls[0].headers)).toThrow();
});

it("keeps a message over a restart, and tries again under the same id", async () => {
  const { app, calls, settled } = await hooked({ statuses: [503] });
  await publishExport(app, discountExport(20));
  await installation.restart();
  await startWebhooks();
  await settled([{ status: "delivered", attempts: 2, outcome: "It answered 204." }]);
  expect(calls[1].headers["webhook-id"]).toBe(calls[0].headers["webhook-id"]);
});

it("gives up after the last attempt or a 410, and sends again when asked", async () => {
  const { app, id, deliveries, settled } = await hooked({ statuses: [302, 410] });
  await startWebhooks();
  await sendTest(admin, app, id);
  await settled([{ status: "failed", attempts: 2, outcome: "It answered 410.", nextAt: null }]);
  await sendAgain(app, id, (await deliveries())[0].id);
  await settled([{ status: "delivered", attempts: 3 }]);

  const spent = await hooked({ statuses: [410, 500] });
  await sendTest(admin, spent.app, spent.id);
  await spent.settled([{ status: "failed" }]);
  await database().updateTable("webhook_deliveries").set({ attempts: 9 }).execute();
  await sendAgain(spent.app, spent.id, (await spent.deliveries())[0].id);
  await spent.settled([{ status: "failed", attempts: 10, outcome: "It answered 500." }]);
});

it("tells only of the chosen events of its own app, and of nothing while paused", async () => {
  const { app, id, deliveries } = await hooked({ events: ["version.published"] });
  await newApp(discountExport(5));
  await importRules(admin, app, parseExport(discountExport(7)), { publish: false });
  await submitDraft(admin, app, { rule: 1 });
  await changeWebhook(admin, app, id, { isPaused: true });
  await publishExport(app, discountExport(20));
  expect(await deliveries()).toEqual([]);
  await changeWebhook(admin, app, id, { isPaused: false });
  await publishExport(app, discountExport(30));
  expect(await deliveries()).toMatchObject([{ type: "version.published" }]);
});

it("calls only allowed hosts, also once the list has changed", async () => {
  const { app, id, calls, settled } = await hooked();
  const moved = (url) => changeWebhook(admin, app, id, { url });
  await expect(moved("https://receiver.invalid/")).rejects.toThrow("FLOE_HOOK_ALLOW");
  await expect(moved("receiver.invalid")).rejects.toThrow("beginning with https://");
  vi.stubEnv("FLOE_HOOK_ALLOW", "");
  await installation.restart();
  await startWebhooks();
  await sendTest(admin, app, id);
  await settled([{ status: "failed", outcome: expect.stringContaining("is not allowed") }]);
  expect(calls).toEqual([]);
});

it("keeps a webhook to its app, and its secrets out of the list and the audit", async () => {
  const { app, id, secret } = await hooked();
  await expect(listDeliveries(await newApp(), id)).rejects.toThrow("does not exist");
  expect(JSON.stringify(await listWebhooks(app))).not.toContain(secret);
  await sendTest(admin, app, id);
  await removeWebhook(admin, app, id);
  expect(await database().selectFrom("webhook_deliveries").selectAll().execute()).toEqual([]);
  const audit = JSON.stringify(await database().selectFrom("audit").selectAll().execute());
  expect(audit).toContain("Removed the webhook to 127.0.0.1");
  expect(audit).not.toMatch(/hidden|whsec_/);
});
