import { condition, discountExport, exportOf, group, rule, set } from "../lib/testing/rules";
import { card, openEditor } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";

test("publishing shows the change and the rules that share it, and refuses a broken draft", async ({
  page,
  api,
  app,
}) => {
  const rules = [rule(1, 1, { name: "Web" }), rule(2, 4, { name: "<b>Store</b> 商店" })];
  const nodes = [
    group(1, "and", [2, 3]),
    condition(2, "total >= 100"),
    set(3, { discount: 10 }),
    group(4, "and", [3]),
  ];
  await api.post(`/api/apps/${app}/import?publish=true`, exportOf(rules, nodes));
  const draft = (changed) => api.post(`/api/apps/${app}/import`, exportOf([rules[0]], changed));
  const dialog = page.getByRole("dialog");
  const publish = () => page.getByRole("button", { name: "Publish", exact: true }).click();

  await draft([condition(2, "total >= (")]);
  await openEditor(page, app, 1);
  await publish();
  await expect(dialog.getByRole("button", { name: "Publish" })).toBeDisabled();
  await dialog.getByRole("alert").getByRole("button").click();
  await expect(card(page, 2)).toHaveAttribute("aria-selected", "true");

  await draft([set(3, { discount: 15 })]);
  await page.reload();
  await publish();
  await expect(dialog.getByRole("list", { name: "Changes" })).toContainText("Discount: 10 → 15");
  await expect(dialog.getByRole("treeitem").filter({ hasText: "Changed" })).toHaveCount(1);
  await expect(dialog).toContainText(
    /Nothing runs this rule.*What changes.*No tests.*back-tested.*Start/s,
  );
  await expect(dialog).toContainText("shared with “<b>Store</b> 商店”");
  await expectAccessible(page);
  await dialog.getByLabel("Note").fill("Spring sale");
  await publish();
  await expect(page.getByText("Version 2 is live.")).toBeVisible();
  const { runs } = await api.post(`/api/apps/${app}/run`, { id: 2, facts: {} });
  expect(runs[0].facts.discount).toBe(15);
});

test("history says who and why, compares any two versions, and goes back to a named backup", async ({
  page,
  api,
  app,
}) => {
  for (const discount of [10, 15, 20]) {
    await api.post(
      `/api/apps/${app}/import?publish=true&note=Offer ${discount}`,
      discountExport(discount),
    );
  }
  const dialog = page.getByRole("dialog");
  await page.goto(`/apps/${app}/history`);
  await expect(page.getByRole("row", { name: /Offer 20/ })).toContainText(
    /3\s*Live.*Big order discount.*Command line/,
  );
  await expectAccessible(page);

  await page.getByRole("button", { name: "Changes in version 3" }).click();
  await expect(dialog).toContainText("Discount: 15 → 20");
  await dialog.getByLabel("From version").selectOption("1 · Offer 10");
  await expect(dialog).toContainText("Discount: 10 → 20");
  await dialog.getByRole("button", { name: "Close" }).click();

  await page.getByRole("checkbox", { name: "Pick version 2" }).click();
  await page.getByRole("checkbox", { name: "Pick version 1" }).click();
  await page.getByRole("button", { name: "Compare", exact: true }).click();
  await expect(dialog).toContainText("Discount: 10 → 15");
  await dialog.getByRole("button", { name: "Close" }).click();

  await page.getByRole("button", { name: "More for version 1" }).click();
  await page.getByRole("menuitem", { name: "Keep as a backup" }).click();
  await dialog.getByLabel("Name").fill("Launch prices");
  await dialog.getByRole("button", { name: "Keep backup" }).click();
  await page.getByRole("tab", { name: "Backups" }).click();
  await page
    .getByRole("row", { name: /Launch prices/ })
    .getByRole("button", { name: "Roll back" })
    .click();
  await expect(dialog).toContainText("Discount: 20 → 10");
  await dialog.getByRole("button", { name: "Roll back" }).click();
  await expect(page.getByText("Version 4 is live.")).toBeVisible();
  const { runs } = await api.post(`/api/apps/${app}/run`, {
    id: 1,
    facts: { order: { total: 100 } },
  });
  expect(runs[0].facts.discount).toBe(10);
});
