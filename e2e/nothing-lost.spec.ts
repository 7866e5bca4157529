import type { Page } from "@playwright/test";
import type { RuleNode } from "../engine/src/tree/model";
import type { Api } from "../lib/testing/api";
import { condition, exportOf, group, rule, set } from "../lib/testing/rules";
import {
  card,
  expectSaved,
  openEditor,
  saveStatus,
  selectedCard,
  sidePanel,
} from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";

const SAVES = "**/rules/*/draft";

// Node 2 is in both rules.
test.beforeEach(async ({ api, app }) => {
  const rules = [rule(1, 1, { name: "Offers" }), rule(2, 11, { name: "Shipping" })];
  const offers = [
    group(1, "and", [2, 3]),
    condition(2, "order.total >= 100"),
    set(3, { discount: 10 }),
  ];
  const shipping = [group(11, "and", [2, 12]), set(12, { fee: 0 })];
  await api.post(`/api/apps/${app}/import?publish=true`, exportOf(rules, [...offers, ...shipping]));
});

async function rename(page: Page, node: number, name: string) {
  await card(page, node).click();
  await sidePanel(page).getByRole("textbox", { name: "Name" }).fill(name);
}

/** The names in a rule's draft on the server, by node. */
async function names(api: Api, app: number, id: number) {
  const { nodes }: { nodes: RuleNode[] } = await api.get(`/api/apps/${app}/rules/${id}`);
  return Object.fromEntries(nodes.filter(({ name }) => name).map(({ id, name }) => [id, name]));
}

async function renameElsewhere(api: Api, app: number, id: number, node: number, name: string) {
  const { revision, nodes } = await api.get(`/api/apps/${app}/rules/${id}`);
  const renamed = { ...nodes.find(({ id }: RuleNode) => id === node), name };
  await api.put(`/api/apps/${app}/rules/${id}/draft`, { revision, nodes: [renamed] });
}

test("edits outlive a failed save, a reload and a closed tab", async ({
  page,
  context,
  api,
  app,
}) => {
  // Not by page.route, which misses the save that a page sends as it closes.
  await page.addInitScript(() => {
    const send = fetch;
    window.fetch = (url, init) =>
      init?.method === "PUT" ? Promise.reject(new TypeError()) : send(url, init);
  });
  await openEditor(page, app, 1);
  await rename(page, 3, "First");
  await expect(saveStatus(page)).toHaveText("Not saved");
  await expect(page.getByRole("alert").filter({ hasText: "kept in this browser" })).toBeVisible();

  await page.reload();
  await expect(card(page, 3)).toContainText("First");
  await expect(saveStatus(page)).toHaveText("Not saved");
  await rename(page, 1, "Second");
  await page.close();
  expect(await names(api, app, 1)).toEqual({});

  const next = await context.newPage();
  await openEditor(next, app, 1);
  await expect(card(next, 1)).toContainText("Second");
  await expectSaved(next);
  expect(await names(api, app, 1)).toEqual({ 1: "Second", 3: "First" });
});

test("Back between two rules keeps each edit in its own rule, and Saved waits for the server", async ({
  page,
  api,
  app,
}) => {
  await openEditor(page, app, 1);
  await card(page, 2).click();
  await sidePanel(page).getByRole("link", { name: "Shipping" }).click();

  let answer = () => {};
  const answered = new Promise<void>((resolve) => (answer = resolve));
  await page.route("**/rules/2/draft", async (route) => {
    const response = await route.fetch();
    await answered;
    await route.fulfill({ response });
  });
  await rename(page, 12, "For shipping");
  await expect.poll(() => names(api, app, 2)).toEqual({ 12: "For shipping" });
  await expect(saveStatus(page)).toHaveText("Saving…");
  await rename(page, 11, "Just before Back");
  await page.goBack();
  answer();

  await rename(page, 3, "For offers");
  await page.goForward();
  await expect(card(page, 11)).toContainText("Just before Back");
  await expectSaved(page);
  expect(await names(api, app, 1)).toEqual({ 3: "For offers" });
  expect(await names(api, app, 2)).toEqual({ 11: "Just before Back", 12: "For shipping" });
});

test("an edit made after the sign-in ended is saved on signing in again", async ({
  page,
  api,
  app,
  admin,
}) => {
  await openEditor(page, app, 1);
  await card(page, 3).click();
  // The sign-in ends after the edit and before its save.
  await page.route(SAVES, (route) => route.abort());
  await sidePanel(page).getByRole("textbox", { name: "Name" }).fill("Late");
  await page.context().clearCookies();
  await page.unroute(SAVES);
  const dialog = page.getByRole("dialog", { name: "Sign in again" });
  await dialog.getByLabel("Password", { exact: true }).fill(admin.password);
  await dialog.getByRole("button", { name: "Sign in" }).click();
  await expectSaved(page);
  expect(await names(api, app, 1)).toEqual({ 3: "Late" });
});

test("two people's edits join, and where they overlap the second chooses", async ({
  page,
  api,
  app,
}) => {
  const dialog = page.getByRole("dialog", { name: "changed this rule while you were editing" });
  // As if each edit came before the other person's could be brought in.
  await page.route("**/presence?*", (route) => route.abort());
  await openEditor(page, app, 1);
  await renameElsewhere(api, app, 1, 1, "Theirs");
  await rename(page, 3, "Mine");
  await expect(card(page, 1)).toContainText("Theirs");
  await expectSaved(page);
  expect(await names(api, app, 1)).toEqual({ 1: "Theirs", 3: "Mine" });

  await renameElsewhere(api, app, 1, 3, "Theirs again");
  await rename(page, 3, "Mine again");
  await expect(dialog).toContainText("You both changed the same thing");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Decide later" }).click();
  await expect(saveStatus(page)).toHaveText("Not saved");
  await page.getByRole("button", { name: "Choose…" }).click();
  await dialog.getByRole("button", { name: "Use their change" }).click();
  await expect(card(page, 3)).toContainText("Theirs again");

  await renameElsewhere(api, app, 1, 3, "Theirs once more");
  await rename(page, 3, "Mine at last");
  await dialog.getByRole("button", { name: "Keep my change" }).click();
  await expectSaved(page);
  expect(await names(api, app, 1)).toEqual({ 1: "Theirs", 3: "Mine at last" });
});

test("the second rule to draft a shared node is told, and chooses", async ({ page, api, app }) => {
  const dialog = page.getByRole("dialog", { name: "Another rule has a draft" });
  await renameElsewhere(api, app, 2, 2, "Theirs");
  await openEditor(page, app, 1);
  await rename(page, 2, "Mine");
  await expect(dialog.getByRole("link", { name: "Shipping" })).toBeVisible();
  await dialog.getByRole("button", { name: "Detach a copy" }).click();
  await expectSaved(page);
  await expect(selectedCard(page)).not.toContainText("Shared");
  const own = await names(api, app, 1);
  expect([Object.values(own), own[2]]).toEqual([["Mine"], undefined]);

  await page.getByRole("button", { name: "Undo" }).click();
  await dialog.getByRole("button", { name: "Keep it shared" }).click();
  await expectSaved(page);
  expect(await names(api, app, 1)).toEqual({ 2: "Mine" });
  expect(await names(api, app, 2)).toEqual({ 2: "Theirs" });
});
