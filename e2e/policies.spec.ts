import type { Locator, Page } from "@playwright/test";
import { startClient } from "../lib/testing/client-process";
import { addAt, addNode, card, expectSaved, selectedCard, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { pick } from "./support/inspector";

// Whole policies from an empty app. Nothing is typed here that a spreadsheet's user would not type.

const press = (within: Page | Locator, name: string) =>
  within.getByRole("button", { name, exact: true }).click();
const row = (page: Page, name: string) => sidePanel(page).getByRole("group", { name, exact: true });
const pickFact = (within: Locator, name: string) =>
  pick(within.getByRole("combobox", { name: "Fact", exact: true }).first(), name);

const asCells = (rows: string[][]) => rows.map((cells) => cells.join("\t")).join("\n");

async function learnCells(page: Page, rows: string[][], list?: string) {
  const dialog = page.getByRole("dialog");
  await press(page, "Learn from a sample");
  await dialog.getByRole("textbox", { name: "Sample as JSON or cells" }).fill(asCells(rows));
  if (list) await dialog.getByLabel("The rows are the items of a list named").fill(list);
  await dialog.getByLabel("Keep it as a sample named").fill("Typical");
  await dialog.getByRole("button", { name: /^Add \d+ facts?/ }).click();
  await expect(dialog).toBeHidden();
}

async function newRule(page: Page, app: number, name: string) {
  await page.goto(`/apps/${app}/rules`);
  await page.getByRole("button", { name: "New rule" }).first().click();
  await page.getByRole("dialog").getByLabel("Name").fill(name);
  await press(page, "Create rule");
}

async function compare(within: Locator, fact: string, operator: string, value?: string) {
  await pickFact(within, fact);
  await within.getByLabel("Operator").selectOption(operator);
  if (value) await within.getByLabel("Value").fill(value);
}

async function setRow(within: Locator, fact: string, how: string, text: string) {
  await pick(within.getByLabel("Fact to set"), fact);
  await within.getByLabel("Set it").selectOption(how);
  await within.getByRole("textbox", { name: /^(Value|Formula)$/ }).fill(text);
}

async function setColumn(page: Page, opener: Locator, fact: string, kind?: string) {
  const dialog = page.getByRole("dialog", { name: /column/i });
  await opener.click();
  if (kind) await dialog.getByRole("radio", { name: kind }).click();
  await pick(dialog.getByRole("combobox", { name: /^Fact to/ }), fact);
  await dialog.getByRole("button", { name: /^(Apply|Add column)$/ }).click();
  await expect(dialog).toBeHidden();
}

async function tryIt(page: Page) {
  await expectSaved(page);
  await sidePanel(page).getByRole("tab", { name: "Try" }).click();
  await press(page, "Run");
}

/** Publishes the open rule, and gives what an application in another process gets from it. */
async function publishAndRun(page: Page, client: object, requests: object[]) {
  await sidePanel(page).getByRole("tab", { name: "Problems" }).click();
  await expect(sidePanel(page)).toContainText("No problems");
  await press(page, "Publish");
  await expect(page.getByRole("dialog").getByRole("list", { name: "Changes" })).toBeVisible();
  await press(page.getByRole("dialog"), "Publish");
  await expect(page.getByText(/Version \d is live/)).toBeVisible();
  const id = Number(page.url().match(/rules\/(\d+)/)![1]);
  const application = await startClient({ ...client });
  const answers = [];
  for (const request of requests) answers.push(await application.run({ id, ...request }));
  await application.stop();
  return answers.map(({ runs, error }) => error ?? runs[0].facts);
}

test("a basket: no alcohol under 18, 10% off shoes, and three for two", async ({
  page,
  app,
  server,
}) => {
  const panel = sidePanel(page);
  await page.goto(`/apps/${app}/facts`);
  await learnCells(page, [["Birth date"], ["17 May 1990"]]);
  const lines = [
    ["Name", "Category", "Price", "Quantity"],
    ["Trainers", "shoes", "€79.90", "1"],
    ["Socks", "clothes", "€4.50", "3"],
  ];
  await learnCells(page, lines, "Basket");
  await newRule(page, app, "Basket offers");

  await addNode(page, "Condition");
  await pickFact(row(page, "Comparison 1"), "Basket");
  await compare(row(page, "Item comparison 1"), "Item category", "is", "Alcohol");
  await press(panel, "Add a comparison");
  await pickFact(row(page, "Comparison 2"), "Birth date");
  await row(page, "Comparison 2").getByLabel("Look at").selectOption("age in years");
  await compare(row(page, "Comparison 2"), "Birth date", "is less than", "18");
  await expect(card(page, "Basket has any item where Item category is “Alcohol”")).toBeVisible();
  await expectAccessible(page);
  await addNode(page, "Set");
  await setRow(row(page, "Row 1"), "Refused", "to the value", "yes");

  await addAt(page, "Add to Otherwise", "For each");
  await pick(panel.getByLabel("List"), "Basket");
  await addAt(page, "Add to Otherwise", "Set");
  await addAt(page, /^Add at the end of “For each/, "Set");
  await setRow(
    row(page, "Row 1"),
    "Item saving",
    "to a formula",
    "=INT(Item quantity/3)*Item price",
  );
  await expect(row(page, "Row 1")).toContainText("€0.00");
  await addNode(page, "Condition");
  await compare(row(page, "Comparison 1"), "Item category", "is", "shoes");
  await addNode(page, "Set");
  const tenth = "ROUND((Item price * Item quantity - Item saving) * 10%; 2)";
  await setRow(row(page, "Row 1"), "Item saving", "increase it by", tenth);

  // The canvas follows the panel, so for a moment this Set's card too reads "Set a fact".
  await expect(card(page, "rounded to 2 decimals")).toBeVisible();
  await press(page, "Fit to view");
  await card(page, "Set a fact").click();
  await expect(selectedCard(page)).toContainText("Set a fact");
  await pick(row(page, "Row 1").getByLabel("Fact to set"), "Discount");
  await row(page, "Row 1").getByLabel("Set it").selectOption("to a count or sum of a list");
  await pick(row(page, "Row 1").getByLabel("List"), "Basket");
  await pick(row(page, "Row 1").getByLabel("Field", { exact: true }), "saving");

  await tryIt(page);
  const changes = panel.getByRole("table", { name: "Changed facts" });
  await expect(changes).toContainText("Basket 2 (Socks): saving€4.50");
  await expect(changes).toContainText("Discount€12.49");
  const steps = panel.getByRole("list", { name: "Node by node" });
  await expect(steps).toContainText("Item category is “shoes”");
  await press(panel, "Next item");
  await expect(steps).toContainText("Item category is “clothes”");
  await press(panel, "Add an item");
  await panel.getByLabel("Category of item 3").fill("alcohol");
  await panel.getByLabel("Birth date").fill("1 Jan 2020");
  await press(page, "Run");
  await expect(changes).toHaveText("Refusedyes");
  await expect(steps).toContainText("1 of 3 items matches: item 3 (alcohol)");
  await expectAccessible(page);

  const wine = { category: "alcohol", price: 12, quantity: 7 };
  const shoes = { category: "Shoes", price: 33.35, quantity: 4 };
  const ts = Date.UTC(2026, 2, 14, 12);
  const [minor, adult, sober] = await publishAndRun(page, { app, store: server.store }, [
    { ts, facts: { birthDate: "2008-03-15", basket: [shoes, wine] } },
    { ts, facts: { birthDate: "2008-03-14", basket: [shoes, wine] } },
    { ts, facts: { birthDate: "2008-03-15", basket: [] } },
  ]);
  expect(minor).toEqual({ birthDate: "2008-03-15", basket: [shoes, wine], refused: true });
  expect(adult).toMatchObject({ basket: [{ saving: 43.36 }, { saving: 24 }], discount: 67.36 });
  expect(sober).toEqual({ birthDate: "2008-03-15", basket: [], discount: 0 });
});

test("a loan: points and reasons, then approve, refer or decline", async ({
  page,
  app,
  server,
}) => {
  const panel = sidePanel(page);
  await page.goto(`/apps/${app}/facts`);
  await learnCells(page, [
    ["Age", "Income", "Years employed"],
    ["31", "£42,000", "1"],
  ]);
  await newRule(page, app, "Loan");

  await addNode(page, "Scorecard");
  await press(page, "Open table");
  await setColumn(page, page.getByRole("button", { name: /^Settings of/ }).first(), "Age");
  await setColumn(page, page.getByRole("button", { name: /^Settings of/ }).last(), "reasons");
  await setColumn(page, page.getByRole("button", { name: "Add column" }), "Income", "Condition");
  await setColumn(page, page.getByRole("button", { name: "Add column" }), "points", "Result");
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const bands = [
    ["< 25", "", "5", "Under 25"],
    [">= 25", "", "20", ""],
    ["", "< 30000", "5", "Low income"],
    ["", ">= 30000", "25", ""],
    ["", ">= 60000", "15", ""],
  ];
  await page.evaluate((text) => navigator.clipboard.writeText(text), asCells(bands));
  await page.getByRole("gridcell").first().click();
  await page.keyboard.press("ControlOrMeta+v");
  await press(page, "Done");

  await addAt(page, "Add at the end of the rule", "Condition");
  await compare(row(page, "Comparison 1"), "Years employed", "is at least", "2");
  await addNode(page, "Set");
  await setRow(row(page, "Row 1"), "Points", "increase it by", "30");
  await addAt(page, "Add to Otherwise", "Set");
  await setRow(row(page, "Row 1"), "Reasons", "add to this list", "Under two years in work");

  await addAt(page, "Add at the end of the rule", "Condition");
  await compare(row(page, "Comparison 1"), "Points", "is at least", "70");
  await addNode(page, "Set");
  await setRow(row(page, "Row 1"), "Decision", "to the value", "approve");
  await addAt(page, "Add to Otherwise", "Set");
  await setRow(row(page, "Row 1"), "Decision", "to a formula", 'IF(Points>=40,"refer","decline")');

  await tryIt(page);
  await expect(panel.getByRole("table", { name: "Changed facts" })).toContainText(
    "Decision“refer”",
  );
  const applicants = [
    { age: 25, income: 30000, yearsEmployed: 2 },
    { age: 24, income: 60000, yearsEmployed: 1.5 },
    { age: 19, income: 900, yearsEmployed: 0 },
  ];
  const requests = applicants.map((facts) => ({ facts }));
  expect(await publishAndRun(page, { app, store: server.store }, requests)).toMatchObject([
    { points: 75, decision: "approve", reasons: [] },
    { points: 45, decision: "refer", reasons: ["Under 25", "Under two years in work"] },
    {
      points: 10,
      decision: "decline",
      reasons: ["Under 25", "Low income", "Under two years in work"],
    },
  ]);
});

test("an offer in the birthday month, within 30 days of sign-up, on weekends in Berlin", async ({
  page,
  app,
  server,
}) => {
  const panel = sidePanel(page);
  await page.goto(`/apps/${app}/facts`);
  for (const [label, type] of [
    ["Birthday", "Date"],
    ["Signed up", "Date"],
    ["Discount", "Percentage"],
  ]) {
    await press(page, "Add a fact");
    await page.getByRole("dialog").getByLabel("Label").fill(label);
    await page.getByRole("dialog").getByLabel("Type").selectOption(type);
    await press(page, "Save");
    await expect(page.getByRole("dialog")).toBeHidden();
  }
  await pick(page.getByLabel("The app's time zone"), "Berlin");
  await expect(page.getByLabel("The app's time zone")).toHaveText("Europe/Berlin");
  await newRule(page, app, "Birthday offer");

  await addNode(page, "Condition");
  const [month, recent, weekend] = [1, 2, 3].map((at) => row(page, `Comparison ${at}`));
  await pickFact(month, "Birthday");
  await month.getByLabel("Look at").selectOption("its month");
  await month.getByLabel("Operator").selectOption("is the current month");
  await press(panel, "Add a comparison");
  await compare(recent, "Today", "is within … days after");
  await recent.getByLabel("Days").fill("30");
  await pick(recent.getByLabel("Other date"), "Signed up");
  await press(panel, "Add a comparison");
  await pickFact(weekend, "Today");
  await weekend.getByLabel("Look at").selectOption("its weekday");
  await weekend.getByLabel("Operator").selectOption("is Saturday or Sunday");
  await expect(panel.getByLabel("Time zone of the dates")).toHaveText("Europe/Berlin");
  await expectAccessible(page);
  await addNode(page, "Set");
  await setRow(row(page, "Row 1"), "Discount", "to the value", "15%");
  await expect(card(page, "Set Discount to 15%")).toBeVisible();

  await panel.getByRole("tab", { name: "Try" }).click();
  await panel.getByLabel("Birthday").fill("2 March 1990");
  await panel.getByLabel("Signed up").fill("20 Feb 2026");
  await press(panel, "Clock: now");
  await page.getByLabel("Run as if it were").fill("2026-03-13");
  await page.keyboard.press("Escape");
  await tryIt(page);
  await expect(panel.getByRole("list", { name: "Node by node" })).toContainText(
    "the current weekday is Friday",
  );

  const at = (time: string, signedUp = "2026-02-12", birthday = "1990-03-02") => ({
    ts: Date.parse(time),
    facts: { birthday, signedUp },
  });
  const answers = await publishAndRun(page, { app, store: server.store }, [
    at("2026-03-13T23:30:00Z"),
    at("2026-03-13T22:30:00Z"),
    at("2026-03-15T12:00:00Z"),
    at("2026-03-15T23:30:00Z", "2026-03-01"),
    at("2026-03-14T12:00:00Z", "2026-03-01", "1990-04-02"),
    at("2026-02-28T23:30:00Z"),
  ]);
  const discounts = answers.map(({ discount = 0 }) => discount);
  expect(discounts).toEqual([0.15, 0, 0, 0, 0, 0.15]);
});

test("a formula knows what earlier steps set, and that only one branch sets it", async ({
  page,
  app,
}) => {
  const panel = sidePanel(page);
  await page.goto(`/apps/${app}/facts`);
  await learnCells(page, [["Club member"], ["No"]]);
  await learnCells(
    page,
    [
      ["Unit price", "Qty"],
      ["€59.00", "1"],
      ["€7.95", "4"],
    ],
    "Basket",
  );
  await newRule(page, app, "Quote");
  const first = row(page, "Row 1");
  await addNode(page, "Set");
  await setRow(first, "Goods", "to a formula", "=SUMPRODUCT(Basket[Unit price], Basket[Qty])");
  await addNode(page, "If / Then / Otherwise");
  await pickFact(row(page, "Comparison 1"), "Club member");
  await addNode(page, "Set");
  await setRow(first, "Club saving", "to a formula", "=LET(rate, 5%, Goods * rate)");
  await expect(first).toContainText("4.54");
  await addAt(page, "Add at the end of the rule", "Set");
  await setRow(first, "To pay", "to a formula", "=Goods - Club saving");
  await expect(panel).toContainText("Club saving is set on only some of the ways");

  await tryIt(page);
  await expect(panel.getByRole("list", { name: "Why" })).toContainText("Club saving has no value");
  await expect(panel.getByRole("table", { name: "Changed facts" })).toHaveText("Goods€90.80");
  await expectAccessible(page);
});
