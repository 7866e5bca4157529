import { exportOf, group, leaf, rule } from "../lib/testing/rules";
import { expect, test } from "./support/fixtures";

test("a long import shows its progress, and cancelling it changes nothing", async ({
  page,
  api,
  app,
}) => {
  // Each of its tests loops until the run's time is up.
  const source = "while (true) { string.length('' + now()); }";
  const loops = Array.from({ length: 500 }, (_, n) =>
    leaf(n + 2, "floe.Script", { language: "aviator", source }, { onError: "TRUE" }),
  );
  const quick = exportOf([rule(1, 1)], [group(1, "all", [])]);
  await api.post(`/api/apps/${app}/import?publish=true`, quick);
  const expected = { state: "NONE", facts: [] };
  await api.post(`/api/apps/${app}/rules/1/tests`, { name: "Any", facts: {}, ts: 0, expected });
  const slow = exportOf(
    [rule(1, 1)],
    [
      group(
        1,
        "all",
        loops.map(({ id }) => id),
      ),
      ...loops,
    ],
  );

  await page.goto(`/apps/${app}/rules`);
  await page.getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name: "Import…" }).click();
  const buffer = Buffer.from(JSON.stringify(slow));
  const dialog = page.getByRole("dialog");
  await dialog
    .locator("input[type=file]")
    .setInputFiles({ name: "slow.json", mimeType: "application/json", buffer });
  await dialog.getByLabel("Publish at once").check();

  const notice = page.locator("[data-sonner-toast]", { hasText: "Running test 1 of 1" });
  await expect(notice).toBeVisible({ timeout: 30_000 });
  await notice.getByText("Cancel").click();
  await expect(dialog.getByText("This was cancelled, and nothing was changed.")).toBeVisible();
  await expect(notice).toBeHidden();
  expect(await api.post(`/api/apps/${app}/run`, { id: 1 })).toMatchObject({ version: 1 });
});
