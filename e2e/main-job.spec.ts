import { expect, test } from "@playwright/test";
import { startClient } from "../lib/testing/client-process";
import { startServer, type FloeServer } from "../lib/testing/server";
import { addNode, card, expectSaved, sidePanel } from "./support/editor";
import { pick } from "./support/inspector";

let server: FloeServer;
let application: Awaited<ReturnType<typeof startClient>> | undefined;

test.beforeEach(async () => {
  server = await startServer();
});
test.afterEach(async () => {
  await application?.stop();
  await server.stop();
});

test("a new admin builds, tries and publishes a rule, and a running application follows every version", async ({
  page,
}) => {
  const [panel, dialog] = [sidePanel(page), page.getByRole("dialog")];
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const discountFor = async (total: number) => {
    const { runs } = await application!.run({ scene: "basket", facts: { order: { total } } });
    return runs[0]?.facts.discountPercent;
  };
  async function publish(change: string) {
    await press("Publish");
    await expect(dialog.getByRole("list", { name: "Changes" })).toContainText(change);
    await press("Publish");
    await expect(dialog).toBeHidden();
  }

  await page.goto(server.url);
  const account = {
    Organisation: "Shop",
    "Your name": "Admin",
    Email: "admin@example.com",
    Password: "a long new password",
  };
  for (const [label, text] of Object.entries(account))
    await page.getByLabel(label, { exact: true }).fill(text);
  await press("Create account");
  // A new server builds the example and loads the editor's code first, which a busy machine feels.
  await page.waitForURL(/welcome/, { timeout: 60_000 });
  await expect(page.getByRole("heading", { name: "Order discount" })).toBeVisible();
  application = await startClient({ app: 1, store: server.store });

  await page.getByRole("main").getByRole("link", { name: "Rules" }).click();
  await press("New rule");
  await dialog.getByLabel("Name").fill("Basket discount");
  await dialog.getByLabel("Scenes").fill("basket");
  await press("Create rule");
  await addNode(page, "Condition");
  await pick(panel.getByRole("combobox", { name: "Fact" }), "Order total");
  await panel.getByLabel("Operator").selectOption("is at least");
  await panel.getByLabel("Value").fill("100");
  await addNode(page, "Set");
  await pick(panel.getByLabel("Fact to set"), "Discount percent");
  await panel.getByLabel("Value").fill("10");
  await expectSaved(page);

  await panel.getByRole("tab", { name: "Try" }).click();
  await panel.getByLabel("Order total").fill("120");
  await press("Run");
  await expect(panel.getByRole("table", { name: "Changed facts" })).toHaveText(
    "Discount percent10",
  );
  await expect(card(page, "Order total is at least 100")).toContainText("True");
  expect(await discountFor(120)).toBeUndefined();

  await publish("Added the rule “Basket discount”");
  await expect.poll(() => discountFor(120)).toBe(10);
  expect(await discountFor(99)).toBeUndefined();

  await card(page, "Set Discount percent to 10").click();
  await panel.getByRole("tab", { name: "Details" }).click();
  await panel.getByLabel("Value").fill("15");
  await publish("Discount percent: 10 → 15");
  await expect.poll(() => discountFor(120)).toBe(15);

  await page.getByRole("main").getByRole("link", { name: "History" }).click();
  await page.getByRole("button", { name: /^Roll back to version/ }).click();
  await expect(dialog).toContainText("Discount percent: 15 → 10");
  await press("Roll back");
  await expect.poll(() => discountFor(120)).toBe(10);
});
