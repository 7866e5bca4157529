import type { Page } from "@playwright/test";
import { apiOf } from "../lib/testing/api";
import { exportOf, group, leaf, rule } from "../lib/testing/rules";
import { startServer } from "../lib/testing/server";
import { card, expectSaved } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { cell, typeInto } from "./support/grid";
import { addPerson, signIn } from "./support/people";

const FEES = {
  hitPolicy: "first",
  inputs: [{ expression: "zone" }],
  outputs: [{ key: "fee" }],
  rows: Array.from({ length: 10 }, (_, at) => [`z${at + 1}`, `${at + 1}`]),
};

async function openTable(page: Page, url: string) {
  await page.goto(url);
  await card(page, 2).click();
  await page.getByRole("button", { name: "Open table" }).click();
}

test("two people work in one table through two servers, and nobody loses an edit unseen", async ({
  page,
  browser,
  api,
  app,
  server,
}) => {
  const nodes = [group(1, "all", [2]), leaf(2, "floe.Table", FEES)];
  await api.post(`/api/apps/${app}/import?publish=true`, exportOf([rule(1, 1)], nodes));
  const second = await startServer({ data: server.data });
  const other = await browser.newPage();
  try {
    const editor = await addPerson(server, { role: "editor", name: "Second editor" });
    await signIn(other, { ...editor, url: second.url });
    await openTable(page, `/apps/${app}/rules/1`);
    await openTable(other, `${second.url}/apps/${app}/rules/1`);
    const dialog = page.getByRole("dialog");
    await expect(dialog.getByRole("status", { name: "Also here" })).toHaveText(/^Second editor is/);

    await Promise.all([typeInto(page, 2, 2, "22"), typeInto(other, 9, 2, "99")]);
    await expect(cell(page, 9, 2)).toHaveText("99");
    await expect(cell(other, 2, 2)).toHaveText("22");

    // A row arrives above the cell that is being typed in.
    await cell(page, 5, 2).click();
    await page.keyboard.type("55");
    await cell(other, 1, 1).click();
    await other.keyboard.press("Control+Shift+Enter");
    await typeInto(other, 1, 1, "z0");
    await expect(cell(page, 1, 1)).toHaveText("z0");
    await page.keyboard.press("Enter");
    await expect(cell(other, 6, 2)).toHaveText("55");
    await expect(cell(other, 6, 1)).toHaveText("z5");

    await typeInto(other, 3, 2, "20");
    const notice = dialog.getByRole("log", { name: "Replaced edits" });
    await expect(notice).toContainText(/Second editor replaced an edit of yours.*22 → 20/);
    await expectAccessible(page);
    await notice.getByRole("button", { name: "Put mine back" }).click();
    await expectSaved(page);
    await expect(other.getByRole("dialog")).toContainText("replaced an edit of yours");
    const saved = await apiOf(second.url, await server.token()).get(`/api/apps/${app}/rules/1`);
    expect(saved.nodes[1].fields.rows.map((row) => row[1]).join()).toBe(",1,22,3,4,55,6,7,8,99,10");

    await other.goto("about:blank");
    await expect(dialog.getByText("Second editor is")).toHaveCount(0, { timeout: 20_000 });
  } finally {
    await other.close();
    await second.stop();
  }
});
