import type { Page } from "@playwright/test";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { startClient } from "../lib/testing/client-process";
import { condition, exportOf, group, leaf, rule, set } from "../lib/testing/rules";
import { expect, expectAccessible, test } from "./support/fixtures";
import { addPerson, signIn } from "./support/people";
import { chooseAction, confirmIn, listedNames, rowOf } from "./support/rule-list";

const HTML = `<img src=x onerror="alert(1)"> 'gift'`;
const CHINESE = "春季折扣";
const PERSIAN = "تخفیف ویژه";

const shop = exportOf(
  [
    rule(1, 1, { name: CHINESE, scenes: ["checkout"], folder: "Sales" }),
    rule(2, 4, { name: HTML, scenes: ["checkout", "<b>سبد</b>"] }),
    rule(3, 7, { name: "Everything" }),
  ],
  [
    ...[group(1, "and", [2, 3]), condition(2, "order.total >= 100"), set(3, { discount: 10 })],
    ...[group(4, "and", [5, 6]), condition(5, "order.total >= 500"), set(6, { gift: true })],
    leaf(7, "floe.Call", { rule: 2 }),
  ],
);

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

test("a newcomer starts a rule from the template of solutions", async ({ page, app, server }) => {
  await page.goto(`/apps/${app}`);
  await expect(page.getByText("No rules yet")).toBeVisible();
  await button(page, "Create the first rule").click();
  await page.getByLabel("Name").fill(PERSIAN);
  await page.getByLabel("Scenes").fill("checkout, basket");
  await page.getByRole("radio", { name: /first match/ }).check();
  await expectAccessible(page);
  await button(page, "Create rule").click();
  await expect(page.getByRole("treeitem", { name: /Otherwise/ })).toBeVisible();

  writeFileSync(join(server.store, `${app}/floe/drafts/9.json`), "{ broken");
  await page.goBack();
  await expect(rowOf(page, PERSIAN)).toContainText(/checkout.*basket.*never published/);
  await expect(page.getByRole("list", { name: "Unreadable files" })).toContainText("9.json");

  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByLabel("Name").fill(HTML);
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();
  await expect(page.getByRole("button", { name: HTML })).toBeVisible();
});

test("rules are filed by drag and by menu, found and duplicated", async ({ page, api, app }) => {
  await api.post(`/api/apps/${app}/import?publish=true`, shop);
  await page.goto(`/apps/${app}/rules`);
  await button(page, "New folder").click();
  await page.getByLabel("Name").fill("sales");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toContainText('There is already a folder "Sales"');
  await page.getByLabel("Name").fill(PERSIAN);
  await confirmIn(page, "Create folder");

  await rowOf(page, HTML).getByRole("checkbox").click();
  await rowOf(page, "Everything")
    .getByRole("checkbox")
    .click({ modifiers: ["Shift"] });
  await expectAccessible(page);
  await rowOf(page, "Everything").dragTo(rowOf(page, PERSIAN));
  await expect(page.getByText(/Moved 2 rules.*Version 2 is live/)).toBeVisible();

  await chooseAction(page, PERSIAN, "Move…");
  await page.getByLabel("Move to").click();
  await page.getByRole("option", { name: "Sales" }).click();
  await confirmIn(page, "Move");
  await chooseAction(page, "Sales", "Rename…");
  await page.getByRole("textbox", { name: "Name" }).fill('"Old" <i>');
  await confirmIn(page, "Rename");
  // No check of a plain installation objects to a move, so one answer stands in for such a check.
  const objections = [{ code: "busy", message: "A sale is on.", waiver: "confirm" }];
  const json = { error: { ...objections[0], details: { objections } } };
  await page.route("**/organise/move", (route) => route.fulfill({ status: 409, json }), {
    times: 1,
  });
  await rowOf(page, CHINESE).dragTo(page.getByRole("columnheader", { name: "Status" }));
  await page.getByRole("checkbox", { name: "I understand" }).click();
  await confirmIn(page, "Move");
  await expect(page.getByText("Version 5 is live")).toBeVisible();
  await chooseAction(page, CHINESE, "Duplicate");
  await expect(rowOf(page, "(copy)")).toContainText("never published");
  const { rules } = await api.get(`/api/apps/${app}/rules`);
  const inner = `"Old" <i>/${PERSIAN}`;
  expect(rules.map(({ folder }) => folder)).toEqual(["", inner, inner, ""]);

  await button(page, "Close all folders").click();
  await expect(rowOf(page, HTML)).toBeHidden();
  await page.getByLabel("Search rules").fill("سبد");
  await expect(listedNames(page)).toHaveText([HTML]);
});

test("a rule that is off or deleted stops in a client, and comes back with its draft", async ({
  page,
  api,
  app,
  server,
}) => {
  const url = `/api/apps/${app}`;
  await api.post(`${url}/import?publish=true`, shop);
  const { revision } = await api.get(`${url}/rules/1`);
  await api.put(`${url}/rules/1/draft`, { revision, nodes: [set(3, { discount: 15 })] });
  const client = await startClient({ app, store: server.store });
  const running = async () =>
    (await client.run({ scene: "checkout", facts: {} })).runs.map(({ id }) => id);
  try {
    await page.goto(`/apps/${app}/rules`);
    await chooseAction(page, HTML, "Delete…");
    await expect(page.getByRole("dialog")).toContainText(`"Everything" calls "${HTML}"`);
    await expect(button(page, "Delete")).toBeDisabled();
    await button(page, "Cancel").click();
    await chooseAction(page, HTML, "Switch off…");
    await confirmIn(page, "Switch off");
    await expect(rowOf(page, HTML)).toContainText("Off");
    await expect.poll(running).toEqual([1]);

    await chooseAction(page, "Sales", "Delete…");
    await confirmIn(page, "Delete");
    await expect.poll(running).toEqual([]);

    await button(page, "Bin").click();
    await page.getByRole("checkbox", { name: `Select ${CHINESE}` }).click();
    await expectAccessible(page);
    await button(page, "Restore…").click();
    await button(page, "Restore").click();
    await expect(page.getByText("The bin is empty")).toBeVisible();
    await page.keyboard.press("Escape");
    await expect(rowOf(page, CHINESE)).toContainText(/Live.*Draft/);
    await expect.poll(running).toEqual([1]);
  } finally {
    await client.stop();
  }

  await signIn(page, await addPerson(server, { role: "editor" }));
  await page.reload();
  await chooseAction(page, HTML, "Switch on…");
  await expect(page.getByRole("dialog")).toContainText("Only a publisher or an admin");
  await expect(button(page, "Switch on")).toBeDisabled();
});

test("a scene shows its rules, and is tried as published and with drafts", async ({
  page,
  api,
  app,
}) => {
  const url = `/api/apps/${app}`;
  await api.post(`${url}/import?publish=true`, shop);
  const { revision } = await api.get(`${url}/rules/2`);
  await api.put(`${url}/rules/2/draft`, { revision, nodes: [condition(5, "order.total >= 50")] });
  await page.goto(`/apps/${app}/rules`);
  await rowOf(page, CHINESE).getByRole("link", { name: "checkout" }).click();
  const rules = page.getByRole("region", { name: "Rules of the scene" });
  await expect(rules.getByRole("link")).toHaveText([CHINESE, HTML]);

  await page.getByLabel("Order total").fill("120");
  await button(page, "Run").click();
  await expect(rules).toContainText("1 of 2 rules applied, as published.");
  await expect(rules.getByRole("list", { name: "Why" })).toContainText("500");
  await expectAccessible(page);
  await page.getByRole("switch", { name: "With drafts" }).click();
  await button(page, "Run").click();
  await expect(rules).toContainText("2 of 2 rules applied, with drafts.");

  await page.getByRole("button", { name: "<b>سبد</b>" }).click();
  await expect(rules.getByRole("link")).toHaveText([HTML]);
});

test("a long list draws only the rows in view", async ({ page, api, app }) => {
  const rules = Array.from({ length: 150 }, (_, at) => rule(at + 1, 1));
  await api.post(`/api/apps/${app}/import?publish=true`, exportOf(rules, [set(1, { a: 1 })]));
  await page.goto(`/apps/${app}/rules`);
  await listedNames(page).first().hover();
  await page.mouse.wheel(0, 10_000);
  await expect(rowOf(page, "Rule 150")).toBeInViewport();
  expect(await listedNames(page).count()).toBeLessThan(50);
});
