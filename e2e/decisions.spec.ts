import { startClient } from "../lib/testing/client-process";
import { discountExport } from "../lib/testing/rules";
import { card, openEditor } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";

test("decisions are logged masked, found, opened in their version and counted", async ({
  page,
  api,
  app,
  server,
}) => {
  await api.post(`/api/apps/${app}/import?publish=true`, discountExport(10));
  await page.goto(`/apps/${app}/decisions`);
  await page.getByRole("link", { name: "Set up the log" }).click();
  await page.getByRole("switch", { name: "Log decisions" }).click();
  await page.getByLabel("Mask a fact").click();
  await page.keyboard.type("customer.email");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Save log settings" }).click();
  await expect(page.getByText("Decisions are being logged.")).toBeVisible();

  const facts = (total: number) => ({
    order: { total },
    customer: { email: "someone@example.com" },
  });
  await api.post(`/api/apps/${app}/run`, { id: 1, facts: facts(50) });
  await openEditor(page, app, 1);
  await page.getByRole("button", { name: "How often each node passed" }).click();
  await expect(card(page, 2)).toContainText("Never passed");
  await expect(card(page, 3)).toContainText("Never reached");
  await expect(page.locator('[data-arrow="2"]')).toHaveText(["Yes · 0", "No · 1"]);

  const token = await server.token("runner");
  const client = await startClient({
    app,
    url: server.url,
    token,
    cacheDir: false,
    decisions: true,
  });
  await client.run({ scene: "checkout", facts: facts(120), traceId: "order-77" });
  await client.stop();
  await api.post(`/api/apps/${app}/import?publish=true`, discountExport(99));

  await page.goto(`/apps/${app}/decisions`);
  const rows = page.getByRole("table", { name: "Decisions" }).locator("tbody tr");
  await expect(rows).toHaveCount(2);
  await expect(page.getByText("someone@example.com")).toHaveCount(0);
  await expectAccessible(page);
  await page.getByRole("searchbox", { name: "Search decisions" }).fill("order-77");
  await expect(rows).toHaveCount(1);
  await rows.getByRole("button", { name: "Big order discount" }).click();
  await expect(page.getByRole("heading", { name: "Big order discount, version 1" })).toBeVisible();
  await expect(card(page, 3)).toContainText(/10.*Done/);
  await expectAccessible(page);
});
