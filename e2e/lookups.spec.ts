import * as XLSX from "@e965/xlsx";
import type { Page } from "@playwright/test";
import { startClient } from "../lib/testing/client-process";
import { exportOf, rule, set } from "../lib/testing/rules";
import { addNode, card, expectSaved, openEditor, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { cell } from "./support/grid";
import { pick } from "./support/inspector";
import {
  addFacts,
  chooseFile,
  dialog,
  newList,
  newRule,
  press,
  publish,
} from "./support/shared-values";

let application: Awaited<ReturnType<typeof startClient>> | undefined;
test.afterEach(() => application?.stop());

/** What a rule sets in the application's own process. A rule's scene is its name. */
async function answer(scene: string, facts: object, ts?: number) {
  const { runs, error } = await application!.run({ scene, facts, ts });
  return error ?? runs[0]?.facts;
}

function priceWorkbook(change: (rows: unknown[][]) => unknown = () => {}) {
  const rows = Array.from({ length: 200 }, (_, at) => [`A-${at + 1}`, at + 0.5]);
  change(rows);
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([["SKU", "Price"], ...rows]), "Prices");
  return XLSX.write(book, { type: "buffer", bookType: "xlsx" });
}

async function setToFormula(page: Page, fact: string, formula: string) {
  const panel = sidePanel(page);
  await addNode(page, "Set");
  await pick(panel.getByLabel("Fact to set"), fact);
  await panel.getByLabel("Set it").selectOption("formula");
  await panel.getByRole("textbox", { name: "Formula" }).fill(formula);
}

async function ifDomain(page: Page, operator: string) {
  const panel = sidePanel(page);
  await addNode(page, "Condition");
  await pick(panel.getByRole("combobox", { name: "Fact", exact: true }), "Email domain");
  await panel.getByLabel("Operator").selectOption(operator);
  await pick(panel.getByRole("combobox", { name: "List", exact: true }), "Blocked domains");
}

test("three rules share a price list, a VAT rate and a block-list; next month's prices replace them, and are rolled back", async ({
  page,
  app,
  server,
}) => {
  test.slow();
  const panel = sidePanel(page);
  application = await startClient({ app, store: server.store });
  await addFacts(page, app, {
    SKU: "Text",
    Quantity: "Number",
    "Email domain": "Text",
    Total: "Number",
    Refused: "Yes or no",
  });
  await page.getByRole("link", { name: "Look-ups" }).click();
  await press(page, "New constant");
  await dialog(page).getByLabel("Name").fill("VAT");
  await dialog(page).getByLabel("Value").fill("19%");
  await press(page, "Create");
  await expect(page.getByRole("row", { name: /VAT/ })).toContainText("19%");
  await newList(page, app, "Price list", "January.xlsx", priceWorkbook());
  const domains = Array.from({ length: 5000 }, (_, at) => `spam${at}.example`);
  await newList(page, app, "Blocked domains", "blocked.txt", domains.join("\n"));

  await newRule(page, app, "Quote");
  await setToFormula(
    page,
    "Total",
    "=ROUND(XLOOKUP(SKU, Price list[SKU], Price list[Price]) * (1 + VAT), 2)",
  );
  await publish(
    page,
    "Published with it, in the same version",
    "“VAT” is a new constant: 19%",
    "200 rows",
  );

  await newRule(page, app, "Sign-up");
  await ifDomain(page, "is in the list");
  await setToFormula(page, "Refused", "TRUE");
  await panel.getByRole("tab", { name: "Try" }).click();
  await panel.getByLabel("Email domain").fill("shop.example");
  await press(page, "Run");
  await expect(panel).toContainText("Blocked domains has no such value");
  await publish(page, "The rule needs “Blocked domains”");

  await newRule(page, app, "Checkout");
  await ifDomain(page, "is not in the list");
  await setToFormula(page, "Total", "=Quantity * VLOOKUP(SKU, Price list, 2, FALSE) * (1 + VAT)");
  await publish(page, "Email domain is not in");

  const order = { sku: "a-11", quantity: 2, emailDomain: "shop.example" };
  const blocked = { ...order, emailDomain: "SPAM0.Example" };
  const totals = async () => [
    (await answer("Quote", order))?.total,
    (await answer("Checkout", order))?.total,
  ];
  await expect.poll(totals).toEqual([12.5, 24.99]);
  expect(await answer("Sign-up", order)).toEqual(order);
  expect(await answer("Sign-up", blocked)).toEqual({ ...blocked, refused: true });
  expect(await answer("Checkout", blocked)).toEqual(blocked);

  await page.goto(`/apps/${app}/lookups`);
  await expect(page.getByRole("row", { name: /Price list/ })).toContainText("Quote, Checkout");
  await expectAccessible(page);
  await page.getByRole("link", { name: "Price list" }).click();
  await press(page, "Replace from a file");
  const february = priceWorkbook((rows) => rows.splice(10, 2, ["A-11", 20], ["B-1", 3]));
  await chooseFile(page, "February.xlsx", february);
  await expect(dialog(page)).toContainText("1 row changed · 1 row added · 1 row removed");
  await expect(dialog(page)).toContainText("10.5 → 20");
  await press(page, "Replace");
  await expectSaved(page);
  expect(await totals()).toEqual([12.5, 24.99]);
  await publish(
    page,
    /Rules that use “Price list”\s*Quote, Checkout/,
    "10.5 → 20",
    "has not been back-tested",
  );
  await expect.poll(totals).toEqual([23.8, 47.6]);

  await page.getByRole("main").getByRole("link", { name: "History" }).click();
  await page.getByRole("button", { name: /^Roll back to version/ }).click();
  await expect(dialog(page)).toContainText("20 → 10.5");
  await press(page, "Roll back");
  await expect.poll(totals).toEqual([12.5, 24.99]);
});

test("graduated commission is built from one list of thresholds", async ({ page, app, server }) => {
  const panel = sidePanel(page);
  application = await startClient({ app, store: server.store });
  await addFacts(page, app, { "Monthly sales": "Number", Commission: "Number" });
  await newRule(page, app, "Commission");
  await addNode(page, "Tiers");
  await panel.getByRole("textbox", { name: "Amount" }).fill("Monthly sales");
  const bands = [
    ["0", "5%"],
    ["10,000", "8%"],
    ["25,000", "12%"],
  ];
  for (const [at, [from, rate]] of bands.entries()) {
    if (at > 0) await press(page, "Add a band");
    const band = panel.getByRole("group", { name: `Band ${at + 1}` });
    await band.getByLabel("From").fill(from);
    await band.getByLabel("Rate").fill(rate);
  }
  await pick(panel.getByLabel("Fact to set"), "Commission");
  await expect(
    card(page, "Work out Commission from Monthly sales in 3 graduated bands"),
  ).toBeVisible();
  await expectAccessible(page);

  await panel.getByRole("tab", { name: "Try" }).click();
  await panel.getByLabel("Monthly sales").fill("12,000");
  await press(page, "Run");
  await expect(panel.getByRole("table", { name: "Changed facts" })).toContainText("660");
  await panel.getByRole("tab", { name: "Details" }).click();
  await expect(panel).toContainText("2000 at 8% gives 160");
  await publish(page);

  const commission = async (monthlySales: number) =>
    (await answer("Commission", { monthlySales }))?.commission;
  await expect.poll(() => commission(30_000)).toBe(2300);
  expect([await commission(0), await commission(10_000), await commission(10_000.1)]).toEqual([
    0, 500, 500.008,
  ]);

  await panel.getByRole("group", { name: "Band 2" }).getByLabel("Rate").fill("9%");
  await publish(page, "From 10,000: 8% → 9%");
  await expect.poll(() => commission(30_000)).toBe(2450);
});

test("a list is typed into its grid, and a mistyped cell is named and holds publishing back", async ({
  page,
  app,
}) => {
  await page.goto(`/apps/${app}/lookups`);
  await press(page, "New list");
  await dialog(page).getByLabel("Name").fill("Shipping");
  await dialog(page).getByRole("radio", { name: "Type or paste it" }).click();
  await dialog(page).getByLabel("Columns").fill("Country, Fee");
  await press(page, "Create");
  await cell(page, 1, 1).click();
  for (const [country, fee] of [
    ["DE", "$1,200.50"],
    ["FR", "1O"],
  ]) {
    await page.keyboard.type(country);
    await page.keyboard.press("Tab");
    await page.keyboard.type(`${fee}\n`);
  }
  await expect(cell(page, 1, 2)).toHaveText("1200.5");
  await expect(page.getByText("Row 2, column Fee holds “1O”")).toBeVisible();
  await expectAccessible(page);
  await expectSaved(page);
  await press(page, "Publish");
  await expect(dialog(page)).toContainText("Row 2, column Fee");
  await expect(dialog(page).getByRole("button", { name: "Publish" })).toBeDisabled();
  await press(page, "Cancel");

  await cell(page, 2, 2).click();
  await page.keyboard.type("10\n");
  await page.keyboard.press("Control+z");
  await expect(cell(page, 2, 2)).toHaveText("1O");
  await page.keyboard.press("Control+y");
  await publish(page, "“Shipping” is a new list", "2 rows");
});

test("a rule runs only at weekends by the clock in Berlin", async ({ page, api, app, server }) => {
  const panel = sidePanel(page);
  const exported = exportOf([rule(1, 1, { scenes: ["Offer"] })], [set(1, { offer: true })]);
  await api.post(`/api/apps/${app}/import?publish=true`, exported);
  application = await startClient({ app, store: server.store });
  await openEditor(page, app, 1);
  await panel.getByText("Time window").click();
  await panel.getByLabel("Only on certain days or hours").check();
  await press(page, "Saturday");
  await press(page, "Sunday");
  await pick(panel.getByLabel("By the clock in"), "Berlin");
  await panel.getByText("Months, and days").click();
  await expectAccessible(page);
  await publish(page, "Always → On Saturday and Sunday (Berlin time)");
  const offerAt = async (moment: string) => (await answer("Offer", {}, Date.parse(moment))).offer;
  await expect.poll(() => offerAt("2026-01-02T22:59:00Z")).toBeUndefined();
  expect(await offerAt("2026-01-02T23:00:00Z")).toBe(true);
});
