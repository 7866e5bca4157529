import * as XLSX from "@e965/xlsx";
import type { Page } from "@playwright/test";
import { readFile, writeFile } from "node:fs/promises";
import { startClient } from "../lib/testing/client-process";
import { group, leaf, rule } from "../lib/testing/rules";
import { floe } from "../lib/testing/server";
import { card, expectSaved, openEditor, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { cell, expectRows } from "./support/grid";
import { SHOP_FACTS, stockShop } from "./support/inspector";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const checks = (page: Page) => page.getByRole("region", { name: "Checks" });

function workbook(rows: unknown[][]) {
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(rows), "Prices");
  return XLSX.write(book, { type: "buffer", bookType: "xlsx" });
}

test("a price list is uploaded, mended, tried and published, and a client uses it", async ({
  page,
  api,
  app,
  server,
}) => {
  await api.patch(`/api/apps/${app}/facts`, { facts: SHOP_FACTS });
  await page.goto(`/apps/${app}/rules`);
  await button(page, "From a file").click();
  const buffer = workbook([
    ["Delivery prices 2026"],
    [],
    ["Tier", "Basket", "price"],
    ["gold", "-", 0],
    ["silver", "< 100", 4.9],
    ["silver", "> 100", 2.5],
  ]);
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "Prices.xlsx", mimeType: "", buffer });
  await expect(page.getByRole("combobox", { name: "Fact of Tier" })).toHaveText("Tier");
  await page.getByRole("combobox", { name: "Fact of Basket" }).click();
  await page.getByRole("option", { name: "Order total" }).click();
  await expect(page.getByRole("group", { name: "Preview" })).toContainText("silver< 1004.9");
  await expectAccessible(page);
  await button(page, "Create rule").click();
  await card(page, "Look up").click();
  await button(page, "Open table").click();

  await expect(checks(page)).toContainText("No row matches when Tier is silver and Basket is 100.");
  await button(page, "Add a row for it").click();
  await expect(page.getByRole("textbox", { name: "Row 4, price" })).toBeFocused();
  await page.keyboard.type("3.75\n");
  await expect(checks(page)).toContainText("No gaps, overlaps or rows that never win.");
  await button(page, "Done").click();

  const panel = sidePanel(page);
  await panel.getByRole("tab", { name: "Try" }).click();
  await panel.getByLabel("Order total").fill("100");
  await panel.getByLabel("Tier").selectOption("silver");
  await button(page, "Run").click();
  await expect(panel.getByRole("table", { name: "Changed facts" })).toContainText("3.75");
  await panel.getByRole("tab", { name: "Details" }).click();
  await expect(panel).toContainText("Row 4 matched in the last try.");

  await button(page, "Publish").click();
  await page.getByRole("dialog").getByRole("button", { name: "Publish" }).click();
  await expect(page.getByText(/Version \d is live/)).toBeVisible();
  const client = await startClient({ app, store: server.store });
  const facts = { customer: { tier: "silver" }, order: { total: 100 } };
  const { runs } = await client.run({ id: 1, facts }).finally(() => client.stop());
  expect(runs[0].facts.price).toBe(3.75);
});

test("the grid works like a spreadsheet, inside the rule's undo history", async ({
  page,
  api,
  app,
}, info) => {
  const fields = {
    hitPolicy: "first",
    inputs: [{ expression: "customer.tier" }, { expression: "order.total" }],
    outputs: [{ key: "discountPercent" }],
    rows: [
      ["gold", ">= 100", "15"],
      ["silver", ">= 100", "10"],
    ],
  };
  await stockShop(api, app, [rule(1, 1)], [group(1, "and", [2]), leaf(2, "floe.Table", fields)]);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await openEditor(page, app, 1);
  await card(page, 2).click();
  await button(page, "Open table").click();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await cell(page, 3, 1).click();
  await page.keyboard.type("<b>金</b>");
  await press("Tab", "[", "1", ".", ".", "Tab", "5", "Enter", "x");
  await press("Escape");
  await expectRows(page, "gold|>= 100|15", "silver|>= 100|10", "<b>金</b>|[1..|5");
  await expect(cell(page, 3, 2)).toHaveAttribute("aria-invalid", "true");
  await expect(checks(page)).toContainText("Row 3, column 2 (order.total) holds “[1..”");
  await expectAccessible(page);
  await cell(page, 3, 2).dblclick();
  await page.keyboard.type("9]\n");

  await cell(page, 1, 2).hover();
  await page.mouse.down();
  await cell(page, 2, 3).hover();
  await page.mouse.up();
  await press("ControlOrMeta+x");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(">= 100\t15\n>= 100\t10");
  await expectRows(page, "gold||", "silver||", "<b>金</b>|[1..9]|5");
  await press("ControlOrMeta+z", "ControlOrMeta+End", "Home");
  await page.evaluate(() =>
    navigator.clipboard.writeText("gold\t< 100\t7\r\nsilver\t< 100\t=1 + 2\r\n"),
  );
  await press("ControlOrMeta+v", "Alt+ArrowUp");
  await expectRows(
    page,
    "gold|>= 100|15",
    "gold|< 100|7",
    "silver|< 100|=1 + 2",
    "silver|>= 100|10",
  );

  await cell(page, 4, 0).click();
  await cell(page, 4, 0).dragTo(cell(page, 1, 0));
  await cell(page, 3, 1).click({ button: "right" });
  await page.getByRole("menuitem", { name: "Delete row" }).click();
  await expectRows(page, "silver|>= 100|10", "gold|>= 100|15", "silver|< 100|=1 + 2");
  await expect(page.getByRole("textbox", { name: "Row 3, customer.tier" })).toBeFocused();
  await press("Alt+ArrowRight");
  await button(page, "Add column").click();
  await page.getByRole("combobox", { name: "Fact to test" }).click();
  await page.getByRole("option", { name: "Member" }).click();
  await page
    .getByRole("dialog", { name: "Add a column" })
    .getByRole("button", { name: "Add column" })
    .click();
  await expectRows(page, ">= 100|silver||10", ">= 100|gold||15", "< 100|silver||=1 + 2");

  await button(page, "Export").click();
  const downloading = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "CSV file" }).click();
  const [file, facts] = [info.outputPath("table.csv"), info.outputPath("facts.json")];
  await (await downloading).saveAs(file);
  await writeFile(facts, JSON.stringify({ customer: { tier: "silver" }, order: { total: 5 } }));
  expect(await readFile(file, "utf8")).toContain(`,"'=1 + 2"`);
  expect(JSON.parse(await floe(["run", file, "--facts", facts])).discountPercent).toBe(3);

  await button(page, "Columns").click();
  await page.getByRole("menuitem", { name: "Delete column" }).click();
  await expectRows(page, ">= 100||10", ">= 100||15", "< 100||=1 + 2");
  await button(page, "Import").click();
  await page.locator("input[type=file]").setInputFiles(file);
  await button(page, "Replace table").click();
  await expectRows(page, ">= 100|silver||10", ">= 100|gold||15", "< 100|silver||=1 + 2");

  await button(page, "Done").click();
  for (let step = 0; step < 3; step++) await button(page, "Undo").click();
  await expect(sidePanel(page).getByRole("group", { name: "Rows of the table" })).not.toContainText(
    "Member",
  );
  await expectSaved(page);
  await button(page, "Publish").click();
  await expect(page.getByRole("group", { name: "Changed rows" })).toContainText(
    "Added< 100silver=1 + 2",
  );
});
