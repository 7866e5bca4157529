import type { Page } from "@playwright/test";
import { condition, exportOf, group, rule, set } from "../lib/testing/rules";
import {
  addAt,
  addNode,
  canvas,
  card,
  chooseFromMenu,
  dragOnto,
  expectOutline,
  expectSaved,
  holdOver,
  openEditor,
  plus,
  showAs,
  sidePanel,
} from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { pick, SHOP_FACTS } from "./support/inspector";

const arrowsFrom = (page: Page, node: number) => page.locator(`[data-arrow="${node}"]`);
const chip = (page: Page, name: string) =>
  page.getByRole("group", { name: "Palette" }).getByRole("button", { name, exact: true });

test("promotions added in a row do not hold each other back, and Try lights the path", async ({
  page,
  api,
  app,
}) => {
  const panel = sidePanel(page);
  await api.patch(`/api/apps/${app}/facts`, { facts: SHOP_FACTS });
  const { id } = await api.post(`/api/apps/${app}/rules`, { name: "Offers", scenes: ["basket"] });
  await openEditor(page, app, id);
  await expect(page.getByRole("treeitem")).toHaveText(["Steps"]);
  async function setDiscount(value: string) {
    await pick(panel.getByLabel("Fact to set"), "Discount");
    await panel.getByLabel("Value").fill(value);
  }
  for (const [least, discount] of [
    ["500", "20"],
    ["100", "10"],
  ]) {
    await addNode(page, "If / Then / Otherwise");
    await pick(panel.getByRole("combobox", { name: "Fact" }), "Order total");
    await panel.getByLabel("Operator").selectOption("is at least");
    await panel.getByLabel("Value").fill(least);
    await addNode(page, "Set");
    await setDiscount(discount);
  }
  await addAt(page, "Add to Otherwise", "Set");
  await setDiscount("1");
  await expectSaved(page);
  await page.getByRole("button", { name: "Fit to view" }).click();
  await expect(page.getByRole("note", { name: "What comes in" })).toHaveText(/basket.*Order total/);
  await expect(page.getByRole("note", { name: "What comes out" })).toHaveText(/Gives Discount/);

  const { nodes } = await api.get(`/api/apps/${app}/rules/${id}`);
  const groups = nodes.filter((node) => node.type === "group").map((node) => node.relation);
  expect(groups).toEqual(["all", "any", "true", "all", "any", "true", "all"]);

  await panel.getByRole("tab", { name: "Try" }).click();
  await panel.getByLabel("Order total").fill("120");
  await panel.getByRole("button", { name: "Run", exact: true }).click();
  await expect(panel.getByRole("table", { name: "Changed facts" })).toHaveText("Discount10");
  await expect(page.locator("[data-arrow][data-lit]")).toHaveText(["No", "Yes"]);
  await expect(card(page, "Set Discount to 10")).toContainText("Done");
  await expect(card(page, "Set Discount to 20")).toContainText("Skipped");
  await expectAccessible(page);

  // An If goes as a whole, also when it is taken by its condition.
  await dragOnto(page, card(page, "at least 100"), plus(page, /^Add before “If .* 500”/));
  await expect(card(page, "Set Discount")).toHaveText([/to 10/, /to 1$/, /to 20/]);
  await card(page, "at least 500").click();
  await page.keyboard.press("Delete");
  await expect(card(page, "Set Discount")).toHaveCount(2);
});

test("steps are dragged onto arrows, alone or together, and settings stay in sight", async ({
  page,
  api,
  app,
}) => {
  const nodes = [
    group(1, "all", [2, 3, 4, 7]),
    set(2, { a: 1 }),
    set(3, { b: 2 }),
    group(4, "and", [5, 6], { name: "Large order" }),
    condition(5, "order.total >= 100", { inverse: true }),
    set(6, { c: 3 }),
    group(7, "all", [8, 9], { parallel: true, window: { start: Date.UTC(2030, 0, 1) } }),
    set(8, { d: 4 }, { guard: 5 }),
    set(9, { e: 5 }),
  ];
  await api.post(`/api/apps/${app}/import?publish=true`, exportOf([rule(1, 1)], nodes));
  await openEditor(page, app, 1);
  await page.getByRole("button", { name: "Fit to view" }).click();
  await expect(arrowsFrom(page, 5)).toHaveCount(4);
  await expect(card(page, 5).first()).toContainText(/Reversed.*Shared/);
  await expect(card(page, 7)).toContainText("Parallel");
  await expect(canvas(page).getByText("From 1 Jan 2030, 01:00 CET")).toBeVisible();

  await card(page, 2).click();
  await card(page, 3).click({ modifiers: ["Shift"] });
  await holdOver(page, card(page, 2), "inside", plus(page, "Add at the end of “Large order”"));
  await expect(page.getByText("2 steps")).toBeVisible();
  await page.mouse.up();
  await expectOutline(page, "1(4(5 6 2 3) 7(8(?5) 9))");

  await holdOver(page, card(page, 4), "inside", plus(page, "Add before “Set B to 2”"));
  await expect(page.getByText("A node cannot go inside itself")).toBeVisible();
  await page.mouse.up();
  await dragOnto(page, chip(page, "Table"), plus(page, "Add before “Set C to 3”"));
  await expectOutline(page, "1(4(5 + 6 2 3) 7(8(?5) 9))");
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await expectOutline(page, "1(2 3 4(5 6) 7(8(?5) 9))");

  await chooseFromMenu(page, card(page, 1), "Convert to", "All must be true");
  await dragOnto(page, card(page, 2), plus(page, "Add after everything else"));
  await expectOutline(page, "+(1(3 4(5 6) 7(8(?5) 9)) 2)");

  await showAs(page, "Outline");
  await page.reload();
  await expect(page.getByRole("radio", { name: "Outline" })).toBeChecked();
  await expect(arrowsFrom(page, 5)).toHaveCount(0);
});

test("every arrow takes a step, and a selection is copied whole", async ({ page, api, app }) => {
  const nodes = [
    group(1, "any", [2, 4, 7]),
    set(2, { a: 1 }, { guard: 3 }),
    condition(3, "order.total >= 100"),
    group(4, "and", [5, 6], { name: "Sale", window: { end: 1 }, onError: "FALSE" }),
    condition(5, "order.total >= 50"),
    set(6, { b: 2 }),
    set(7, { c: 3 }),
  ];
  await api.post(`/api/apps/${app}/import?publish=true`, exportOf([rule(1, 1)], nodes));
  await page.emulateMedia({ colorScheme: "dark" });
  await openEditor(page, app, 1);
  async function expectThenUndo(outline: string) {
    await expectOutline(page, outline);
    await page.keyboard.press("Control+z");
    await expectOutline(page, "1(2(?3) 4(5 6) 7)");
    await page.getByRole("button", { name: "Fit to view" }).click();
  }
  await page.getByRole("button", { name: "Fit to view" }).click();
  await expect(page.getByRole("note", { name: "What comes in" })).toContainText("Order total");
  await expectAccessible(page);

  await dragOnto(page, card(page, 7), plus(page, "Add before everything else"));
  await expectThenUndo("+(7 1(2(?3) 4(5 6)))");
  await dragOnto(page, card(page, 7), plus(page, "Add after the guard of “Set A to 1”"));
  await expectThenUndo("1(+(?3 7 2) 4(5 6))");
  await dragOnto(page, chip(page, "Set"), plus(page, "Add inside the time window of “Sale”"));
  await expectThenUndo("1(2(?3) +(+ 4(5 6)) 7)");
  await addAt(page, "Add inside the error handling of “Sale”", "Set");
  await canvas(page).getByRole("tree").focus();
  await expectThenUndo("1(2(?3) +(+ 4(5 6)) 7)");

  await card(page, 6).click();
  await card(page, 7).click({ modifiers: ["Shift"] });
  await page.keyboard.press("Control+c");
  await card(page, 5).click();
  await page.keyboard.press("Control+v");
  await expectOutline(page, "1(2(?3) 4(5 + + 6) 7)");
  await expect(card(page, /Set [BC]/)).toHaveText([/B to 2/, /C to 3/, /B to 2/, /C to 3/]);

  await canvas(page).getByRole("button", { name: "Add", exact: true }).click();
  const rarer = page.getByRole("group", { name: "More" }).getByRole("option");
  await expect(rarer.filter({ hasText: "All must be true" })).toContainText("first No");
});

test("a drop anywhere on a long arrow goes where that arrow leads", async ({ page, api, app }) => {
  const nodes = [
    group(1, "all", [2, 7]),
    group(2, "and", [3, 4, 5, 6]),
    ...[3, 4, 5].map((id) => condition(id, `order.total >= ${id}`)),
    set(6, { a: 1 }),
    set(7, { b: 2 }),
  ];
  await api.post(`/api/apps/${app}/import?publish=true`, exportOf([rule(1, 1)], nodes));
  await openEditor(page, app, 1);
  await page.getByRole("button", { name: "Fit to view" }).click();
  await chip(page, "Set").hover();
  await page.mouse.down();
  const { x, y, height } = await card(page, 3).boundingBox();
  await page.mouse.move(x - 20, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await expectOutline(page, "1(2(3 4 5 6) + 7)");
});
