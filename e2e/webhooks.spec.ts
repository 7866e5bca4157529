import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { discountExport } from "../lib/testing/rules";
import { expect, expectAccessible, test } from "./support/fixtures";

test("an admin adds a webhook, sees its deliveries, and sends one again", async ({
  page,
  api,
  app,
}) => {
  const calls = [];
  const receiver = createServer(async (request, response) => {
    calls.push([await text(request), request.headers]);
    response.writeHead(calls.length === 1 ? 410 : 200, { connection: "close" }).end();
  });
  await once(receiver.listen(0, "127.0.0.1").unref(), "listening");
  const host = `127.0.0.1:${receiver.address().port}`;

  await page.goto(`/apps/${app}/settings`);
  await page.getByRole("button", { name: "Add webhook" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Address").fill("https://receiver.invalid/floe");
  await dialog.getByRole("button", { name: "Add webhook" }).click();
  await expect(dialog.getByText("receiver.invalid is not allowed")).toBeVisible();
  await dialog.getByLabel("Address").fill(`http://${host}/floe`);
  await dialog.getByRole("button", { name: "Add webhook" }).click();
  const secret = await dialog.getByText(/^whsec_/).innerText();
  await dialog.getByRole("button", { name: "Done" }).click();

  await api.post(`/api/apps/${app}/import?publish=true`, discountExport(10));
  await page.getByRole("button", { name: "Deliveries" }).click();
  await expect(dialog.getByText("It answered 410.")).toBeVisible();
  await dialog.getByRole("button", { name: "Send again" }).click();
  await expect(dialog.getByText("Delivered", { exact: true })).toBeVisible();
  expect(new Webhook(secret).verify(...calls[1])).toMatchObject({
    type: "version.published",
    data: { app, version: 1 },
  });
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: `Actions for ${host}` }).click();
  await page.getByRole("menuitem", { name: "Pause" }).click();
  await expect(page.getByText("Paused", { exact: true })).toBeVisible();
  receiver.close();
});

test("the metrics count a rule's runs and errors, also those made in a worker", async ({
  api,
  app,
  server,
}) => {
  const path = `/api/apps/${app}`;
  await api.post(`${path}/import?publish=true`, discountExport(10));
  await api.send("POST", `${path}/run`, { id: 1, facts: { order: { total: "many" } } });
  // A body this large is not the answering thread's to parse.
  const large = { order: { total: 120 }, note: "x".repeat(300_000) };
  await api.post(`${path}/run/batch`, { id: 1, facts: [large, large] });
  const headers = { authorization: `Bearer ${api.token}` };
  const metrics = await (await fetch(`${server.url}/api/metrics`, { headers })).text();
  expect(metrics).toContain(`floe_rule_runs_total{app="${app}",rule="1",state="TRUE"} 2\n`);
  expect(metrics).toContain(`floe_rule_errors_total{app="${app}",rule="1"} 1\n`);
});
