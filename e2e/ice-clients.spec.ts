import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { canvas, card, expectSaved, openEditor, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";

const FIELDS = { account: "long", price: "double", count: "int", codes: "list" };
const PAY = {
  type: 6,
  clazz: "shop.Pay",
  iceFields: Object.entries(FIELDS).map(([field, type]) => ({ field, type })),
};
const confField = '{"account":123456789012345678,"price":19.90}';
const BONUS = {
  bases: [{ id: 1, name: "Bonus", confId: 1 }],
  confs: [
    { id: 1, type: 1, sonIds: "2" },
    { id: 2, type: 6, confName: "shop.Pay", confField },
  ],
};

/** The files that Ice's Java client writes. The function that it gives stops it cleanly. */
function javaClient(store: string, app: number, loadedVersion: number) {
  const folder = join(store, "clients", String(app));
  const beat = { lastHeartbeat: Date.now(), loadedVersion };
  const record = { address: "java_1", app, leafNodes: [PAY], startTime: 1, ...beat };
  const files = { "m_java_1.json": record, "b_java_1.json": beat, "_latest.json": record };
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), JSON.stringify(content));
  return () => ["m", "b"].forEach((file) => rmSync(join(folder, `${file}_java_1.json`)));
}

test("values reach Ice's clients as written, and one that does not fit is held back", async ({
  page,
  api,
  app,
  server,
}) => {
  await api.post(`/api/apps/${app}/import?publish=true`, BONUS);
  javaClient(server.store, app, 1);
  await openEditor(page, app, 1);
  const [panel, dialog] = [sidePanel(page), page.getByRole("dialog")];
  const box = (name: string) => panel.getByLabel(name, { exact: true });
  await card(page, "123456789012345678").click();
  await expect(box("Account")).toHaveValue("123456789012345678");
  await expect(box("Price")).toHaveValue("19.90");
  await box("Account").fill("");
  await box("Account").pressSequentially("123456789012345679");
  await box("Codes").fill("1.10, 007");
  await box("Codes").press("Enter");
  await box("Count").pressSequentially("12 apples");
  await expectSaved(page);

  await page.reload();
  await card(page, 2).click();
  await expect(box("Count")).toHaveValue("12 apples");
  await expect(panel).toContainText('This has to be a whole number, but is the text "12 apples".');
  await box("Count").fill("3000000000");
  await expectSaved(page);
  await expect(card(page, 2)).toContainText("Warning");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Publish", exact: true }).click();
  await expect(dialog).toContainText("2,147,483,647, but is 3000000000");
  await expect(dialog).toContainText("123456789012345679");
  await expect(dialog.getByRole("button", { name: /^Publish/ })).toBeDisabled();
  await page.keyboard.press("Escape");

  await panel.getByRole("radio", { name: "JSON" }).click();
  const json = panel.getByRole("textbox", { name: "Fields as JSON" });
  await expect(json).toContainText('"price": 19.90');
  await json.fill((await json.innerText()).replace("3000000000", "3"));
  await expect(card(page, 2)).not.toContainText("Warning");
  await expectSaved(page);
  await api.post(`/api/apps/${app}/rules/1/publish`, {});
  const stored = JSON.parse(readFileSync(join(server.store, `${app}/confs/2.json`), "utf8"));
  expect(stored.confField).toBe(
    '{"price":19.90,"account":123456789012345679,"codes":["1.10","007"],"count":3}',
  );
});

test("a node that Ice's clients drop is marked everywhere, until they are forgotten", async ({
  page,
  api,
  app,
  server,
}) => {
  await api.post(`/api/apps/${app}/import?publish=true`, BONUS);
  javaClient(server.store, app, 1);
  await openEditor(page, app, 1);
  await canvas(page).getByRole("button", { name: "Add", exact: true }).click();
  const mark = "Your clients cannot run this";
  await expect(page.getByRole("option", { name: /^If/ })).toContainText(mark);
  await expect(page.getByRole("option", { name: /^Pay/ })).not.toContainText(mark);
  await page.keyboard.press("Escape");

  const check = { id: 3, type: 5, confName: "floe.Condition", confField: '{"expression":"a > 1"}' };
  const guarded = { ...BONUS, confs: [{ id: 1, type: 1, sonIds: "3,2" }, check] };
  await api.post(`/api/apps/${app}/import?publish=true&confirm=missing_leaves`, guarded);
  const stop = javaClient(server.store, app, 2);
  await openEditor(page, app, 1);
  await expect(card(page, 3)).toContainText("Warning");
  await sidePanel(page)
    .getByRole("tab", { name: /Problems/ })
    .click();
  await expect(sidePanel(page)).toContainText("The client java_1 cannot run this node.");
  await page.getByRole("status", { name: "Rollout" }).getByRole("link").click();
  await expect(page.getByRole("row", { name: /java_1/ })).toContainText("Cannot run every node");

  stop();
  await page.goto("/apps");
  await expect(page.getByRole("listitem").filter({ hasText: `App ${app} ·` })).toContainText(
    "Client problem",
  );
  await page.goto(`/apps/${app}/rules`);
  await expect(page.getByRole("row", { name: /Bonus/ })).toContainText("Client problem");
  await page.getByRole("link", { name: "See which nodes and clients" }).click();
  await expect(page.getByRole("list", { name: "Rules with a client problem" })).toContainText(
    "java_1 (offline)",
  );
  await expectAccessible(page);
  await page.getByRole("button", { name: "Forget java_1" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Forget" }).click();
  await expect(page.getByText("No client has connected")).toBeVisible();
});
