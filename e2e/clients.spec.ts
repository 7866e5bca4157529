import { join } from "node:path";
import { apiOf } from "../lib/testing/api";
import { startClient } from "../lib/testing/client-process";
import { condition, exportOf, group, leaf, rule } from "../lib/testing/rules";
import { startServer } from "../lib/testing/server";
import { addNode, card, expectSaved, openEditor, sidePanel } from "./support/editor";
import { test as base, expect, expectAccessible } from "./support/fixtures";

const test = base.extend({
  server: [
    async ({}, provide) => {
      const server = await startServer({ env: { ICE_CLIENT_TIMEOUT: "5" } });
      await provide(server);
      await server.stop();
    },
    { scope: "worker" },
  ],
});

const leavesOf = (who: string, more = "") => `await import("zod").then(({ z }) => [
  defineLeaf({
    name: "shop.Grant", kind: "result", label: "Grant credit",
    fields: z.object({ amount: z.number().meta({ title: "Credit" }) }),
    run(roam, fields) {
      roam.put("granted", fields.amount + " to " + roam.getDeep("customer.name") + " by ${who}");
      return true;
    },
  }), ${more}
])`;
const SURVEY = `defineLeaf({ name: "shop.Survey", kind: "none", label: "Send a survey", run() {} })`;
const CREDIT = exportOf(
  [rule(1, 1, { name: "Credit for big orders" })],
  [
    group(1, "and", [2, 3]),
    condition(2, "order.total >= 100"),
    leaf(3, "shop.Grant", { amount: 5 }),
  ],
);

test("two clients come online, run a draft, follow a rollout, and one goes offline", async ({
  page,
  api,
  app,
  server,
}) => {
  await api.post(`/api/apps/${app}/import?publish=true`, CREDIT);
  await page.goto(`/apps/${app}/clients`);
  await expect(page.getByText("No client has connected")).toBeVisible();

  const common = { app, heartbeatMs: 500 };
  const overHttp = { url: server.url, cacheDir: join(server.data, "cache") };
  const [laned, remote] = await Promise.all([
    startClient({ ...common, store: server.store, lane: "blue" }, leavesOf("blue", SURVEY)),
    server.token("runner").then((token) => {
      return startClient({ ...common, ...overHttp, token }, leavesOf("http"));
    }),
  ]);
  try {
    const rows = page.getByRole("table", { name: "Clients" }).getByRole("row");
    const remoteRow = rows.filter({ hasText: "over HTTP" });
    const rollout = page.getByRole("status", { name: "Rollout" });
    await expect(rows.filter({ hasText: "blue" })).toContainText("Online");
    await expect(remoteRow).toContainText("Online");
    await expect(rollout).toContainText("Version 1 is on both clients");
    await expectAccessible(page);
    const address = await remoteRow.getByRole("button").innerText();

    await test.step("the catalog draws the form, and a draft runs on each client", async () => {
      await openEditor(page, app, 1);
      const panel = sidePanel(page);
      await card(page, "Grant credit").click();
      await panel.getByLabel("Credit", { exact: true }).fill("7");
      await panel.getByRole("tab", { name: "Try" }).click();
      await panel.getByLabel("Order total").fill("120");
      await panel.getByLabel("Customer name").fill("Ada");
      for (const [target, who] of [
        ["lane:blue", "blue"],
        [`address:${address}`, "http"],
      ]) {
        await panel.getByLabel("Run on").selectOption(target);
        await expect(panel).toContainText("Real side effects will happen");
        await panel.getByRole("button", { name: "Run on client" }).click();
        await expect(panel.getByRole("table", { name: "Changed facts" })).toContainText(
          `7 to Ada by ${who}`,
        );
      }
      await expect(card(page, 3)).toContainText("Done");
    });

    const dialog = page.getByRole("dialog");
    const openPublish = () => page.getByRole("button", { name: "Publish", exact: true }).click();
    const publish = dialog.getByRole("button", { name: /^Publish/ });
    await test.step("a publish rolls out", async () => {
      await openPublish();
      await publish.click();
      await expect(rollout).toContainText("Version 2 is on both clients");
      const facts = { order: { total: 120 }, customer: { name: "Bo" } };
      expect((await remote.run({ id: 1, facts })).runs[0].facts.granted).toBe("7 to Bo by http");
    });

    await test.step("a leaf that one client lacks needs confirmation, and is refused there", async () => {
      await addNode(page, "Send a survey");
      await expectSaved(page);
      await openPublish();
      await expect(dialog).toContainText(`The client ${address} lacks the leaf class shop.Survey`);
      await expect(publish).toBeDisabled();
      await dialog.getByLabel("I understand").check();
      await publish.click();
      await expect(rollout).toContainText("Version 3 is on 1 of 2 clients: 1 refused it");
      await rollout.getByRole("link").click();
      await remoteRow.getByRole("button").click();
      await expect(dialog).toContainText("It refused version 3, and still runs version 2");
      await expect(dialog.getByRole("treeitem")).toHaveCount(3);
      await expectAccessible(page);
      await dialog.getByRole("button", { name: "Close" }).click();
    });

    await remote.stop("SIGKILL");
    await expect(remoteRow).toContainText("Offline", { timeout: 20_000 });
    await expect(rollout).toContainText("Version 3 is on the only client");
  } finally {
    await Promise.all([laned.stop(), remote.stop()]);
  }
});

test("a client over HTTP is served through any server on the store", async ({
  server,
  api,
  app,
}) => {
  await api.post(`/api/apps/${app}/import?publish=true`, CREDIT);
  const other = await startServer({ data: server.data });
  const options = { app, url: other.url, token: api.token, cacheDir: false, heartbeatMs: 500 };
  const client = await startClient(options, leavesOf("http"));
  try {
    const facts = { order: { total: 120 } };
    const { run } = await api.post(`/api/apps/${app}/rules/1/mock`, { facts });
    expect(run.state).toBe("TRUE");
    await api.post(`/api/apps/${app}/rollback`, { version: 0 });
    await expect.poll(() => client.run({ id: 1, facts })).toEqual({ version: 2, runs: [] });
    const listed = await apiOf(other.url, api.token).get(`/api/apps/${app}/clients`);
    expect(listed.clients).toHaveLength(1);
  } finally {
    await other.stop();
    await client.stop();
  }
});
