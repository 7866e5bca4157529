import type { Page } from "@playwright/test";
import { workbookOf } from "../lib/rules/imports/sheets/testing/workbook-of";
import { card } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

test("a rate card is shown as it was read, its questions are answered, and more is pasted", async ({
  page,
  api,
  app,
}) => {
  const facts = [
    { path: "zone", label: "Zone", type: "text" },
    { path: "weight", label: "Weight", type: "number" },
  ];
  await api.patch(`/api/apps/${app}/facts`, { facts });
  await page.goto(`/apps/${app}/rules`);
  await button(page, "From a file").click();
  const rows = [
    ["Parcel rates 2026"],
    ["Zone", "up to 1 kg", "up to 5 kg", "over 5 kg"],
    ["North", 4, 6, 9],
    ["Islands", 9, 14, 20],
    ["South", 5, 8, 12],
    ["South", 5, 8, 13],
    ["* Prices include VAT"],
  ];
  const buffer = workbookOf({ Rates: rows }, { hidden: [3] });
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "Parcels.xlsx", mimeType: "", buffer });

  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Row 4 of the sheet: hidden.");
  await expect(dialog).toContainText("Cell D6 never gives its 13: cell D5 comes first");
  await expect(button(page, "Create rule")).toBeDisabled();
  await expectAccessible(page);
  await button(page, "Keep as rules").click();
  await expect(page.getByRole("checkbox", { name: "Use row 4" })).toBeChecked();
  await page.getByRole("checkbox", { name: "Use row 5" }).click();
  await expect(dialog).toContainText("Tried 9 rules: each gives its own result");
  await button(page, "Create rule").click();

  await card(page, "Look up").click();
  await button(page, "Open table").click();
  const grid = page.getByRole("grid");
  await expect(grid).toContainText("(1..5]");
  await page.getByRole("textbox", { name: /^Row 1, / }).evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "Far north, by boat\t0~2,5\t7,50\nAny\tover 2,5\t9");
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(grid).toContainText('"Far north, by boat"');
  await expect(grid).toContainText("[0..2.5]");
  await expect(grid).toContainText("> 2.5");
});
