import type { Page } from "@playwright/test";
import { apiOf } from "../lib/testing/api";
import { condition, discountExport, exportOf, group, rule, set } from "../lib/testing/rules";
import { startServer } from "../lib/testing/server";
import { expect, expectAccessible, test } from "./support/fixtures";
import { addPerson, signIn } from "./support/people";
import { chooseAction, confirmIn, listedNames, rowOf } from "./support/rule-list";

const NAME = `<b>"折扣"</b> تخفیف`;
const facts = { order: { total: 120 } };

const offer = exportOf(
  [rule(1, 1, { name: NAME, folder: "春季" })],
  [group(1, "and", [2, 3]), condition(2, "order.total >= 100"), set(3, { discount: 15 })],
);

async function openImport(page: Page, app: number) {
  await page.goto(`/apps/${app}/rules`);
  await page.getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name: "Import…" }).click();
}

test("a folder is exported with its draft, and imported beside a rule that has its id", async ({
  page,
  api,
  app,
}) => {
  await api.post(`/api/apps/${app}/import?publish=true`, offer);
  const { revision } = await api.get(`/api/apps/${app}/rules/1`);
  await api.put(`/api/apps/${app}/rules/1/draft`, { revision, nodes: [set(3, { discount: 20 })] });
  await page.goto(`/apps/${app}/rules`);
  await chooseAction(page, "春季", "Export…");
  await page.getByRole("checkbox", { name: "Include drafts" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    confirmIn(page, "Download"),
  ]);
  const file = await download.path();

  await openImport(page, app);
  const [chooser, preview] = [
    page.locator("input[type=file]"),
    page.getByRole("region", { name: "Preview" }),
  ];
  await chooser.setInputFiles({
    name: "notes.json",
    mimeType: "text/plain",
    buffer: Buffer.from('{"bases":[{"id":4}]}'),
  });
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(
    "Rule 4 has no root node",
  );
  await chooser.setInputFiles(file);
  await expect(preview).toContainText("No rule would change.");

  const { id: other } = await api.post("/api/apps", { name: "Other" });
  await api.post(`/api/apps/${other}/import?publish=true`, discountExport(10));
  await openImport(page, other);
  await chooser.setInputFiles(file);
  await expect(preview).toContainText("It takes the place of “Big order discount”");
  await page.getByRole("button", { name: "Show the change" }).click();
  await expect(preview).toContainText("10 → 20");
  await expectAccessible(page);
  await page.getByRole("checkbox", { name: "Give everything new ids" }).click();
  await page.getByRole("checkbox", { name: "Publish at once" }).click();
  await expect(preview).toContainText("This would add 1 rule.");
  await confirmIn(page, "Import and publish");

  await expect(listedNames(page)).toHaveText([NAME, "Big order discount"]);
  await expect(rowOf(page, NAME)).toContainText(/Live.*Draft/);
  const discount = async (id: number) =>
    (await api.post(`/api/apps/${other}/run`, { id, facts })).runs[0].facts.discount;
  expect([await discount(1), await discount(2)]).toEqual([10, 15]);
});

test("a rule is promoted to a server in controlled mode, whose token stays secret", async ({
  page,
}) => {
  const production = await startServer({ env: { FLOE_MODE: "controlled" } });
  const token = await production.token();
  const env = {
    FLOE_PUBLISH_TARGETS: `prod=${production.url}`,
    FLOE_PUBLISH_TOKENS: `prod=${token}`,
  };
  const staging = await startServer({ env });
  try {
    const [there, here] = [apiOf(production.url, token), apiOf(staging.url, await staging.token())];
    await there.post("/api/apps", { name: "Live shop" });
    await here.post("/api/apps", { name: "Shop" });
    await here.post("/api/apps/1/import?publish=true", offer);
    await signIn(page, await addPerson(staging, { role: "admin", name: "Pat" }));
    const response = await page.goto(`${staging.url}/apps/1/rules`);
    await chooseAction(page, NAME, "Promote…");
    await expect(page.getByRole("dialog")).toContainText(/“Live shop”.*add 1 rule/);
    await expectAccessible(page);
    await page.getByLabel("Note").fill("春季");
    await confirmIn(page, "Promote");
    await expect(page.getByText("as its version 1")).toBeVisible();

    expect((await there.post("/api/apps/1/run", { id: 1, facts })).runs[0].facts.discount).toBe(15);
    expect((await there.get("/api/apps/1/versions")).versions[0].note).toBe(
      "Promoted by Pat: 春季",
    );
    const refused = await there.send("POST", "/api/apps/1/rules", { name: "New" });
    expect(refused).toMatchObject({ status: 403, body: { error: { code: "controlled_mode" } } });
    expect((await response.text()) + staging.output()).not.toContain(token);
  } finally {
    await Promise.all([staging.stop(), production.stop()]);
  }
});
