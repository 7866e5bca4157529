import type { Page } from "@playwright/test";
import type { RuleNode } from "../engine/src/tree/model";
import type { Api } from "../lib/testing/api";
import { condition, exportOf, group, leaf, rule, set } from "../lib/testing/rules";
import {
  addNode,
  canvas,
  card,
  chooseFromMenu,
  drag,
  expectOutline,
  expectSaved,
  holdOver,
  openEditor,
  selectedCard,
  showAs,
  sidePanel,
} from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { addPerson, signIn } from "./support/people";

const OFFERS = [
  group(1, "any", [2, 5]),
  { ...group(2, "and", [3, 4]), name: "Large order" },
  condition(3, "order.total >= 100"),
  set(4, { discount: 10 }),
  set(5, { discount: 0 }),
];
const SHIPPING = [
  group(11, "and", [12, 13]),
  condition(12, "customer.member == true"),
  leaf(13, "shop.FreeShipping", {}),
];

function publishShop(api: Api, app: number) {
  const rules = [rule(1, 1, { name: "Offers" }), rule(2, 11, { name: "Shipping" })];
  return api.post(
    `/api/apps/${app}/import?publish=true`,
    exportOf(rules, [...OFFERS, ...SHIPPING]),
  );
}

const chip = (page: Page, name: string) =>
  page.getByRole("group", { name: "Palette" }).getByRole("button", { name, exact: true });

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

test("nodes are dragged into place, cycles are refused, and one history undoes it all", async ({
  page,
  api,
  app,
}) => {
  await publishShop(api, app);
  await openEditor(page, app, 1);
  await showAs(page, "Tree");
  await expect(card(page, 3)).toHaveText("Order total is at least 100");

  await holdOver(page, card(page, 4), "before", card(page, 3));
  await expect(page.getByText("Before “Order total is at least 100”")).toBeVisible();
  await page.mouse.up();
  await expectOutline(page, "1(2(4 3) 5)");
  await expect(card(page, 2)).toContainText("Changed");

  await drag(page, card(page, 5), "inside", card(page, 2));
  await expectOutline(page, "1(2(4 3 5))");
  await drag(page, card(page, 3), "guard", card(page, 4));
  await expectOutline(page, "1(2(4(?3) 5))");
  await expect(card(page, 4)).toContainText("Guarded");
  await expect(canvas(page).locator("path[stroke-dasharray]")).toBeVisible();

  await holdOver(page, card(page, 2), "after", card(page, 5));
  await expect(page.getByText("A node cannot go inside itself")).toBeVisible();
  await page.mouse.up();
  await holdOver(page, card(page, 5), "inside", card(page, 1));
  await press(page, "Escape");
  await page.mouse.up();
  await drag(page, chip(page, "Set"), "before", card(page, 5));
  await expectOutline(page, "1(2(4(?3) + 5))");

  await sidePanel(page).getByRole("textbox", { name: "Name" }).pressSequentially("Rush");
  await expect(selectedCard(page)).toContainText("Rush");
  await expectSaved(page);
  const { nodes } = await api.get(`/api/apps/${app}/rules/1`);
  expect(nodes).toContainEqual({ ...OFFERS[3], guard: 3 });
  expect(nodes.find((node: RuleNode) => node.name === "Rush").fields.numbers).toBe("decimal");

  await press(page, "Control+z");
  await expect(selectedCard(page)).not.toContainText("Rush");
  await press(page, "Control+z", "Control+z", "Control+z", "Control+z");
  await expectOutline(page, "1(2(3 4) 5)");
  await expect(page.getByText("Live", { exact: true })).toBeVisible();
  await page.getByRole("button", { name: "Redo" }).click();
  await expectOutline(page, "1(2(4 3) 5)");

  await page.getByRole("button", { name: "Rule actions" }).click();
  await page.getByRole("menuitem", { name: "Discard draft" }).click();
  await page.getByRole("button", { name: "Discard draft" }).click();
  await expectOutline(page, "1(2(3 4) 5)");
  expect((await api.get(`/api/apps/${app}/rules/1`)).hasDraft).toBe(false);
});

test("the keyboard alone builds, moves, converts, copies, collapses and finds", async ({
  page,
  api,
  app,
}) => {
  await publishShop(api, app);
  await openEditor(page, app, 1);
  await page.getByRole("tree").focus();
  await press(page, "ArrowDown", "ArrowRight", "ArrowLeft");
  await expectOutline(page, "1(2 5)");

  await press(page, "/");
  await page.getByRole("searchbox").pressSequentially("disc");
  await expect(page.getByText("1 of 2")).toBeVisible();
  await expectOutline(page, "1(2(3 4) 5)");
  await press(page, "Enter", "Escape", "Shift+ArrowRight");
  await expectOutline(page, "1(2(3 4 5))");
  await press(page, "Shift+ArrowUp", "Shift+ArrowLeft", "Shift+ArrowUp");
  await expectOutline(page, "1(5 2(3 4))");
  await press(page, "ArrowDown", "ArrowDown", "Shift+G");
  await expectOutline(page, "1(5 2(4(?3)))");
  await press(page, "r", "o");
  await expect(card(page, 3)).toContainText(/Off.*Reversed/);

  await press(page, "Home", "a");
  await expectAccessible(page);
  await page.keyboard.type("free");
  await press(page, "Enter");
  await expect(selectedCard(page)).toContainText("Free shipping");
  await press(page, "c");
  await page.keyboard.type("table");
  await press(page, "Enter");
  await expect(selectedCard(page)).toContainText("New table");
  await press(page, "w");
  await expectOutline(page, "1(5 2(4(?3)) +(+))");
  await press(page, "Enter");
  await expect(sidePanel(page).locator(":focus")).toBeVisible();
  await press(page, "Escape", "Delete", "Control+x");
  await expectOutline(page, "1(5)");
  await press(page, "Control+v", "Control+c");
  await expectOutline(page, "1(5 2(4(?3)))");

  await press(page, "?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Duplicate");
  await press(page, "Escape");
  await expect(page.getByRole("tree")).toBeFocused();
  await expectSaved(page);

  await openEditor(page, app, 2);
  await page.getByRole("tree").focus();
  await press(page, "Control+v");
  await expectOutline(page, "11(12 13 +(+(?+)))");
  await expect(selectedCard(page)).toContainText("Large order");
});

test("a node is linked from another rule, shows where it is used, and is detached", async ({
  page,
  api,
  app,
}) => {
  await publishShop(api, app);
  await openEditor(page, app, 1);
  await showAs(page, "Tree");
  await card(page, 2).locator("..").getByRole("button", { name: "Add to this group" }).click();
  await page.getByRole("option", { name: "Link an existing node" }).click();
  await page.getByRole("combobox", { name: "Search nodes" }).fill("member");
  await expect(page.getByRole("option")).toHaveText([/Customer member.*Shipping/]);
  await press(page, "Enter");
  await expect(card(page, 12)).toContainText("Shared");
  await expect(sidePanel(page).getByRole("link", { name: "Shipping" })).toBeVisible();

  await chooseFromMenu(page, card(page, 5), "Add a guard", "Link an existing node…");
  await page.getByRole("option", { name: "Customer member" }).click();
  await expect(card(page, 12)).toHaveCount(2);
  await chooseFromMenu(page, card(page, 12).last(), "Detach a copy");
  await expect(card(page, 12)).toHaveCount(1);
  await expect(selectedCard(page)).toHaveText(/^Only ifCustomer member is yesNew$/);

  await chooseFromMenu(page, card(page, 1), "Convert to", "Steps");
  await addNode(page, "Your own code…");
  await page.getByLabel("Class name").fill("shop.CreditScore");
  await press(page, "Enter");
  await expect(selectedCard(page)).toContainText("Credit score");
  await expectSaved(page);
  const { nodes } = await api.get(`/api/apps/${app}/rules/1`);
  expect(nodes[0].relation).toBe("all");
  expect(nodes[1].children).toEqual([3, 4, 12]);
  expect(nodes.at(-1)).toMatchObject({ leaf: "shop.CreditScore", kind: "flow" });
});

test("odd names, badges, a missing node and a cycle all show as they are", async ({
  page,
  api,
  app,
}) => {
  const names = [
    `<img src=x onerror="alert(1)">`,
    `O'Neil's "best" 折扣规则`,
    "تخفیف مشتریان وفادار",
  ];
  const nodes: RuleNode[] = [
    { ...group(1, "any", [2, 3, 99]), name: names[0] },
    { ...group(2, "and", [4, 1]), name: names[1], onError: "FALSE" },
    {
      ...condition(3, "a > 1"),
      name: names[2],
      inverse: true,
      window: { start: Date.UTC(2030, 0, 1) },
    },
    condition(4, "a >"),
  ];
  await api.post(`/api/apps/${app}/import`, exportOf([rule(1, 1, { name: names[0] })], nodes));
  await openEditor(page, app, 1);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(names[0]);
  for (const [index, name] of names.entries())
    await expect(card(page, index + 1).first()).toContainText(name);
  await expect(card(page, 2)).toContainText("On error: false");
  await expect(card(page, 3).getByTitle("From 1 Jan 2030, 01:00 CET")).toHaveText("Time window");
  await expect(card(page, 4)).toContainText("Problem");
  await expectAccessible(page);

  await chooseFromMenu(page, card(page, "Loops back"), "Delete");
  await chooseFromMenu(page, card(page, "Node 99 is missing"), "Delete");
  await expectOutline(page, "1(2(4) 3)");
});

test("a viewer tries a rule and sees its path, but can change nothing", async ({
  page,
  api,
  app,
  server,
}) => {
  await publishShop(api, app);
  await page.context().clearCookies();
  await signIn(page, await addPerson(server, { role: "viewer" }));
  await page.emulateMedia({ colorScheme: "dark" });
  await openEditor(page, app, 1);
  await expect(page.getByText("View only")).toBeVisible();
  await expect(canvas(page).getByRole("button", { name: "Add" })).toHaveCount(0);
  await card(page, 3).click();
  await press(page, "Delete", "Shift+ArrowDown");
  await expectOutline(page, "1(2(3 4) 5)");

  await page.getByRole("tab", { name: "Try" }).click();
  await sidePanel(page).getByLabel("Order total").fill("50");
  await sidePanel(page).getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.getByRole("treeitem")).toHaveText([
    /Done$/,
    /False$/,
    /False$/,
    /Skipped$/,
    /Done$/,
  ]);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Clear the path" }).click();
  await expect(card(page, 3)).not.toContainText("False");
});

test("in a rule of 2,000 nodes, search, the minimap and a drag reach what is out of view", async ({
  page,
  api,
  app,
}) => {
  const offers = Array.from({ length: 500 }, (_, index) => 10 + index * 4);
  const nodes = offers.flatMap((id) => [
    { ...group(id, "and", [id + 1, id + 2, id + 3]), name: `Offer ${id}` },
    condition(id + 1, `order.total >= ${id}`),
    condition(id + 2, "customer.member == true"),
    set(id + 3, { discount: 5 }),
  ]);
  await api.post(
    `/api/apps/${app}/import`,
    exportOf([rule(1, 1)], [group(1, "any", offers), ...nodes]),
  );
  await openEditor(page, app, 1);
  expect(await page.getByRole("treeitem").count()).toBeLessThan(60);

  await page.getByRole("button", { name: "Find a node" }).click();
  await page.getByRole("searchbox").fill("Offer 1810");
  await expect(card(page, 1810)).toBeInViewport();
  await page.getByRole("img", { name: "Minimap" }).click({ position: { x: 60, y: 4 } });
  await expect(card(page, 10)).toBeInViewport();

  await holdOver(page, card(page, 11), "after", card(page, 12));
  const { x, y, width, height } = (await canvas(page).boundingBox())!;
  await page.mouse.move(x + width / 2, y + height - 4);
  await expect(card(page, 10)).not.toBeInViewport();
  await press(page, "Escape");
  await page.mouse.up();

  await page.getByRole("button", { name: "Collapse all" }).click();
  await expect(card(page, "Order total")).toHaveCount(0);
});
