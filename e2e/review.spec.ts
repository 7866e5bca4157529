import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { apiOf } from "../lib/testing/api";
import { startClient } from "../lib/testing/client-process";
import { discountExport } from "../lib/testing/rules";
import { floe, startServer } from "../lib/testing/server";
import { card, expectSaved, openEditor, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { addPerson, signIn } from "./support/people";

const button = (within, name: string) => within.getByRole("button", { name, exact: true });

test("a raised discount is tested, back-tested, approved, run, rolled back and audited", async ({
  page,
  api,
  admin,
  server,
}) => {
  test.slow();
  const { id: app } = await api.post("/api/example-app");
  const editor = await addPerson(server, { role: "editor", name: "Shop editor" });
  const publisher = await addPerson(server, { role: "publisher", name: "Shop publisher" });
  const dialog = page.getByRole("dialog");
  const client = await startClient({ app, store: server.store });
  const facts = { order: { total: 150 }, customer: { tier: "basic" } };
  const discount = async () => (await client.run({ id: 1, facts })).runs[0].facts.discount;
  const runTests = (...more: string[]) => floe(["test", server.store, "--app", `${app}`, ...more]);

  try {
    await page.goto(`/apps/${app}/settings`);
    await page.getByRole("switch", { name: "Require approval" }).click();
    await expect(page.getByText("Changes now need approval.")).toBeVisible();

    await test.step("the editor sees a test fail and the cost, and submits", async () => {
      await signIn(page, editor);
      await openEditor(page, app, 1);
      await expect(button(page, "3 tests pass")).toBeVisible();
      await card(page, 9).click();
      await sidePanel(page).getByLabel("Value", { exact: true }).first().fill("12");
      await button(page, "1 of 3 tests fails").click();
      await expectSaved(page);
      await expect(
        sidePanel(page).getByRole("row", { name: "Discount 14.99 17.99" }),
      ).toBeVisible();
      await expectAccessible(page);

      const junit = join(server.data, "reports/rules.xml");
      await expect(runTests("--junit", junit)).rejects.toMatchObject({ code: 1 });
      expect(readFileSync(junit, "utf8")).toContain("discount: expected 14.99, got 17.99");
      expect(await runTests("--published")).toContain("6 tests pass.");

      await button(page, "Submit for review").click();
      await button(dialog, "Back-test it").click();
      await button(page, "Run back-test").click();
      await expect(dialog.last()).toContainText(/[\d,.]+ → [\d,.]+/, { timeout: 30_000 });
      await page.keyboard.press("Escape");
      await expect(dialog).toContainText(/Back-test: .*Discount: [\d,.]+ → [\d,.]+/);
      await button(dialog, "Accept new results").click();
      await expect(dialog.getByRole("heading", { name: "3 tests pass" })).toBeVisible();
      await dialog.getByLabel("Note").fill("Spring offer");
      await button(dialog, "Submit for review").click();
      await page.getByRole("link", { name: "In review" }).click();
      await expect(button(page, "Withdraw")).toBeVisible();
      await expect(button(page, "Approve")).toBeHidden();
    });

    await test.step("a publisher approves, and the client picks it up", async () => {
      await signIn(page, publisher);
      await page.goto(`/apps/${app}/rules`);
      await page.getByRole("link", { name: "Reviews 1 waiting for you" }).click();
      await page.getByRole("link", { name: 'Publish "Order discount"' }).click();
      await expect(page.getByRole("list", { name: "Changes" })).toContainText("10 → 12");
      await expect(page.getByRole("list", { name: "Tests" })).toContainText("14.9917.99");
      await expect(page.locator("section", { hasText: /^Back-test/ }).first()).toContainText("→");
      await page.getByLabel("Your comment").fill("<b>Within</b> budget");
      await button(page, "Comment").click();
      await expect(page.getByRole("list", { name: "Conversation" })).toContainText("<b>Within</b>");
      await expectAccessible(page);
      expect(await discount()).toBe(15);
      await button(page, "Approve").click();
      await button(dialog, "Approve and publish").click();
      await expect(page.getByText(/It went live as version \d/)).toBeVisible();
      await expect.poll(discount).toBe(18);
    });

    await test.step("an admin rolls back at once, and the audit shows each step", async () => {
      await signIn(page, admin);
      await page.goto(`/apps/${app}/history`);
      await button(page, "Roll back to version 1").click();
      await button(dialog, "Roll back").click();
      await expect.poll(discount).toBe(15);

      await page.goto("/audit");
      await page.getByLabel("App", { exact: true }).selectOption(String(app));
      await expect(page.getByRole("row")).toContainText([
        /Test admin.*Rolled the app back/,
        /Shop publisher.*Published "Order discount"/,
        /Shop publisher.*Approved review/,
        /Shop editor.*Submitted review/,
        /Shop editor.*Accepted new results/,
        /Test admin.*Began to require approval/,
      ]);
      await expectAccessible(page);
      await page.getByLabel("Who").selectOption({ label: "Shop editor" });
      await expect(page.getByRole("row")).toHaveCount(3);
      const download = page.waitForEvent("download");
      await page.getByRole("link", { name: "CSV" }).click();
      const lines = readFileSync(await (await download).path(), "utf8")
        .trim()
        .split("\n");
      expect(lines).toHaveLength(3);
    });
  } finally {
    await client.stop();
  }
});

test("a try becomes a test, and switching a rule off becomes a review", async ({
  page,
  api,
  app,
}) => {
  const samples = [{ name: "Small order", facts: { order: { total: 5 } } }];
  await api.patch(`/api/apps/${app}/facts`, { samples });
  await api.post(`/api/apps/${app}/import?publish=true`, discountExport(10));
  await api.put(`/api/apps/${app}/approval`, { required: true });

  await openEditor(page, app, 1);
  await page.getByRole("tab", { name: "Try" }).click();
  await button(page, "Run").click();
  await button(page, "Save as test").click();
  await button(page, "Show tests").click();
  await expect(page.getByRole("list", { name: "Tests" })).toHaveText("Small orderPasses");
  await expect(card(page, "Untested")).toHaveAttribute("data-node", "3");

  await page.goto(`/apps/${app}/rules`);
  await page
    .getByRole("row", { name: /Big order/ })
    .getByRole("button")
    .last()
    .click();
  await page.getByRole("menuitem", { name: "Switch off" }).click();
  await button(page, "Switch off").click();
  await button(page, "Submit for review").click();
  await button(page, "Open").click();
  await expect(page.getByRole("heading", { name: /^Switch off .*Big order/ })).toBeVisible();
  await expect(page.getByText("a publisher who had no part in it")).toBeVisible();
  expect((await api.get(`/api/apps/${app}/rules`)).rules).toMatchObject([{ enabled: true }]);
});

test("a scheduled change goes live once, although its server was killed", async () => {
  const data = mkdtempSync(join(tmpdir(), "floe-e2e-"));
  let server = await startServer({ data });
  try {
    const tokens = await Promise.all([server.token(), server.token("publisher")]);
    const [admin, publisher] = tokens.map((token) => apiOf(server.url, token));
    const app = `/api/apps/${(await admin.post("/api/apps", { name: "Shop" })).id}`;
    await admin.put(`${app}/approval`, { required: true });
    await admin.post(`${app}/import`, discountExport(15));
    const { review } = await admin.post(`${app}/reviews`, { rule: 1 });
    await publisher.post(`${app}/reviews/${review}/approve`);
    await publisher.put(`${app}/reviews/${review}/schedule`, { at: Date.now() + 3000 });
    await server.stop("SIGKILL");

    server = await startServer({ data });
    const again = apiOf(server.url, tokens[0]);
    await expect
      .poll(() => again.get(`${app}/reviews/${review}`), { timeout: 30_000 })
      .toMatchObject({ status: "published", version: 1 });
    const { entries } = await again.get("/api/audit?action=rules.publish");
    expect(entries).toMatchObject([{ details: { review, version: 1 } }]);
  } finally {
    await server.stop();
    rmSync(data, { recursive: true, force: true });
  }
});
