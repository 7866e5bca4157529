import { admin, newApp, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { startPostgres, type TestPostgres } from "@/lib/testing/postgres";
import { discountExport } from "@/lib/testing/rules";
import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { startWebhooks } from "./deliver";
import { listDeliveries } from "./deliveries";
import { addWebhook, listWebhooks, removeWebhook } from "./webhooks";

let postgres: TestPostgres;
let url: string;
beforeAll(async () => {
  postgres = await startPostgres();
  url = await postgres.newDatabase();
});
afterAll(() => postgres.stop());
freshInstallation(() => ({ DATABASE_URL: url, FLOE_HOOK_ALLOW: "127.0.0.1" }));

it("queues, retries and lists a delivery on PostgreSQL", async () => {
  const statuses = [500, 200];
  const receiver = createServer((_, response) => response.writeHead(statuses.shift()).end());
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => receiver.close().closeAllConnections());
  const app = await newApp();
  const { id } = await addWebhook(admin, app, {
    url: `http://127.0.0.1:${receiver.address().port}`,
    events: ["version.published"],
  });
  await publishExport(app, discountExport(10));
  await startWebhooks();
  await vi.waitFor(async () => {
    expect((await listWebhooks(app)).webhooks).toMatchObject([{ status: "delivered" }]);
  }, 20_000);
  expect((await listDeliveries(app, id)).deliveries).toMatchObject([{ attempts: 2 }]);
  await removeWebhook(admin, app, id);
});
