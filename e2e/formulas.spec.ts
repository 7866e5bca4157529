import type { Page } from "@playwright/test";
import { group, leaf, rule } from "../lib/testing/rules";
import { card, expectSaved, openEditor, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { stockShop } from "./support/inspector";

const SAMPLE = { order: { total: 149.9, placedOn: "2026-12-01" }, customer: { tier: "Gold" } };

async function openNode(page: Page, api, app: number, node) {
  await stockShop(api, app, [rule(1, 1)], [group(1, "and", [2]), node]);
  await api.patch(`/api/apps/${app}/facts`, { samples: [{ name: "Ann", facts: SAMPLE }] });
  await openEditor(page, app, 1);
  await card(page, 2).click();
}

async function storedFields(page: Page, api, app: number) {
  await expectSaved(page);
  const { nodes } = await api.get(`/api/apps/${app}/rules/1`);
  return nodes.find(({ id }) => id === 2).fields;
}

test("a formula is completed, explained and worked out while it is typed or pasted", async ({
  page,
  api,
  app,
}) => {
  const assignments = [{ key: "discountPercent", formula: "order.total * 2" }];
  await openNode(page, api, app, leaf(2, "floe.Set", { assignments }));
  const row = sidePanel(page)
    .getByRole("group")
    .filter({ has: page.getByRole("textbox", { name: "Formula" }) })
    .last();
  const editor = row.getByRole("textbox", { name: "Formula" });
  const note = row.getByRole("status");
  await expect(editor).toHaveText("Order total * 2");
  await expect(note).toHaveText("For the sample: 299.8");

  await editor.fill("");
  await page.keyboard.type("=round(10% * order t");
  await expect(page.getByRole("option", { name: "Order total" })).toBeVisible();
  await page.getByRole("option", { name: "Order total" }).click();
  await page.keyboard.type("; 1");
  await expect(page.getByRole("tooltip").locator("strong")).toHaveText("[digits]");
  await expect(page.getByRole("tooltip")).toContainText("ROUND(2.675, 2) gives 2.68");
  await expect(note).toHaveText("For the sample: 15");
  await expectAccessible(page);
  await editor.blur();
  await expect(editor).toHaveText("ROUND(10% * Order total, 1)");
  expect((await storedFields(page, api, app)).assignments).toEqual([
    { key: "discountPercent", formula: "ROUND(10% * order.total, 1)" },
  ]);

  await editor.fill("Order totl * 2");
  await editor.blur();
  await expect(note).toContainText("Did you mean Order total?");
  await editor.fill("=IF(Tier = “gold”; Order total * 0,5; Order date + 30)");
  await expect(note).toHaveText("For the sample: 74.95");
  await expectSaved(page);
  const facts = { ...SAMPLE, customer: { tier: "silver" } };
  const { run } = await api.post(`/api/apps/${app}/rules/1/try`, { facts });
  expect(run.facts.discountPercent).toBe("2026-12-31");
});

test("a table's cells and columns take formulas, with AviatorScript a click away", async ({
  page,
  api,
  app,
}) => {
  const table = {
    hitPolicy: "first",
    inputs: [{ expression: "order.total", label: "Order total" }],
    outputs: [{ key: "discountPercent" }],
    rows: [[">= 100", "5"]],
    numbers: "decimal",
  };
  await openNode(page, api, app, leaf(2, "floe.Table", table));
  await page.getByRole("button", { name: "Open table" }).click();
  await page.getByRole("gridcell", { name: "5", exact: true }).click();
  const help = page.getByRole("dialog", { name: "Formula help" });
  await page.keyboard.type("=min(2^3; order t");
  await expect(help.getByRole("option", { name: "Order total" })).toBeVisible();
  await page.keyboard.press("Tab");
  await page.keyboard.type(" * 10%)");
  await expect(help).toContainText("For the sample: 8");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("gridcell", { name: "=MIN(2^3, Order total * 10%)" })).toBeVisible();
  await page.keyboard.press("Control+f");
  await page.keyboard.type("order total");
  await expect(page.getByText("1 of 1")).toBeVisible();
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "Settings of Order total" }).click();
  await page.getByRole("button", { name: "Write a formula" }).click();
  await page
    .getByRole("textbox", { name: "Formula to test" })
    .fill("Order total + MONTH(Order date)");
  await expect(page.getByText("For the sample: 161.9")).toBeVisible();
  await page.getByRole("button", { name: "Apply" }).click();
  await page
    .getByRole("combobox", { name: "Language of calculations" })
    .selectOption("AviatorScript");
  await expect(page.getByText("Nothing is translated")).toBeVisible();
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("button", { name: "Done" }).click();
  expect(await storedFields(page, api, app)).toMatchObject({
    formulas: true,
    numbers: "extended",
    timeZone: "UTC",
    inputs: [{ expression: "order.total + MONTH(order.placedOn)" }],
    rows: [[">= 100", "=MIN(2^3, order.total * 10%)"]],
  });
  const { run } = await api.post(`/api/apps/${app}/rules/1/try`, { facts: SAMPLE });
  expect(run.facts.discountPercent).toBe(8);
});
