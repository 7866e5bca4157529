import { readFileSync } from "node:fs";
import { apiOf } from "../lib/testing/api";
import { discountExport, exportOf, leaf, rule } from "../lib/testing/rules";
import { floe, startServer } from "../lib/testing/server";
import { openEditor } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";

const orders = (count: number) =>
  Array.from({ length: count }, (_, n) => ({ order: { total: n % 200 }, note: `"[{${n}` }));

async function raiseDiscount(api, app: number) {
  await api.post(`/api/apps/${app}/import?publish=true`, discountExport(10));
  await api.post(`/api/apps/${app}/import`, discountExport(15));
}

test("a newcomer sees what a change costs on the example's orders", async ({ page, api }) => {
  const { id: app } = await api.post("/api/example-app");
  const { revision, nodes } = await api.get(`/api/apps/${app}/rules/1`);
  const offer = nodes.find(({ id }) => id === 9);
  offer.fields.assignments[0].value = 12;
  await api.put(`/api/apps/${app}/rules/1/draft`, { revision, nodes: [offer] });

  await openEditor(page, app, 1);
  await page.getByRole("button", { name: "Back-test", exact: true }).click();
  await page.getByRole("button", { name: "Run back-test" }).click();
  await expect(page.getByRole("heading", { name: /of 2,000 cases change/ })).toBeVisible();
  await expect(page.getByRole("figure", { name: "Discount", exact: true })).toContainText(
    /[\d,.]+ → [\d,.]+/,
  );
  await expectAccessible(page);

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download CSV" }).click();
  expect(readFileSync(await (await download).path(), "utf8")).toContain('"discountPercent",10,12');

  await page
    .getByRole("button", { name: /^Explain row/ })
    .first()
    .click();
  const changedIn = (side: string) =>
    page.getByRole("region", { name: side }).getByRole("row", { name: "Discount percent" });
  await expect(changedIn("Published")).toContainText("10");
  await expect(changedIn("Draft")).toContainText("12");

  await page.reload();
  await page.getByRole("button", { name: "Back-test", exact: true }).click();
  await expect(page.getByRole("heading", { name: /of 2,000 cases change/ })).toBeVisible();
});

test("an uploaded file's doubts are asked about, and its bad rows named", async ({
  page,
  api,
  app,
}) => {
  await raiseDiscount(api, app);
  await openEditor(page, app, 1);
  await page.getByRole("button", { name: "Back-test", exact: true }).click();
  const buffer = Buffer.from("Order total;Name\n1.200;A\n50;B\nlots;C\n");
  await page
    .getByLabel(/Drop a file of past cases/)
    .setInputFiles({ name: "orders.csv", mimeType: "text/csv", buffer });
  await page.getByRole("button", { name: /Decimal comma/ }).click();
  await expect(page.getByRole("heading", { name: "1 of 2 cases changes (50%)" })).toBeVisible();
  await expect(page.getByText('Row 4, Order total: "lots" is not a number.')).toBeVisible();
});

test("the route takes large bodies and the log, and refuses plainly", async ({
  api,
  app,
  server,
}) => {
  await raiseDiscount(api, app);
  const url = `/api/apps/${app}/rules/1/backtest`;
  expect(await api.post(url, { facts: orders(50_000) })).toMatchObject({
    total: 50_000,
    changed: 25_000,
    results: [{ path: "discount", total: { before: 250_000, after: 375_000 } }],
  });
  expect(await api.post(url, { facts: [] })).toMatchObject({ total: 0, changed: 0 });
  for (const facts of [3, [3], [...orders(50_000), 3]]) {
    const { status, body } = await api.send("POST", url, { facts });
    expect([status, body.error.message]).toEqual([400, expect.stringContaining("facts")]);
  }

  await api.patch(`/api/apps/${app}/decisions/settings`, { enabled: true });
  for (const total of [50, 120])
    await api.post(`/api/apps/${app}/run`, { id: 1, facts: { order: { total } } });
  expect(await api.post(url)).toMatchObject({ total: 2, changed: 1 });
  const printed = await floe([
    "backtest",
    "--app",
    String(app),
    "--rule",
    "1",
    "--data",
    server.data,
  ]);
  expect(printed).toContain("Discount: 10 → 15");

  await api.post(`/api/apps/${app}/import`, exportOf([rule(1, 9)], [leaf(9, "shop.Pay", {})]));
  expect(await api.send("POST", url, { facts: [{}] })).toMatchObject({
    status: 422,
    body: { error: { code: "own_leaves" } },
  });
});

test("a second server on the same data follows a back-test and cancels it", async ({
  api,
  app,
  server,
}) => {
  const slow = leaf(1, "floe.Script", {
    language: "javascript",
    source: "let n = 0; while (n < 1e5) n++; output.n = n",
  });
  await api.post(`/api/apps/${app}/import`, exportOf([rule(1, 1)], [slow]));
  const second = await startServer({ data: server.data });
  try {
    const other = apiOf(second.url, api.token);
    const answer = api.send("POST", `/api/apps/${app}/rules/1/backtest`, {
      facts: orders(100_000),
    });
    const latest = async () => (await other.get(`/api/apps/${app}/rules/1/backtests`)).latest;
    await expect
      .poll(async () => (await latest())?.progress?.changed, { timeout: 60_000 })
      .toBeGreaterThan(0);
    await other.delete(`/api/apps/${app}/backtests/${(await latest()).id}`);
    expect(await answer).toMatchObject({ status: 409, body: { error: { code: "cancelled" } } });
  } finally {
    await second.stop();
  }
});
