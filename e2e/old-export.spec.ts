import { discountExport } from "../lib/testing/rules";
import { expect, test } from "./support/fixtures";

test("the preview of an old export says what it would undo", async ({ page, api, app }) => {
  for (const discount of [10, 15])
    await api.post(`/api/apps/${app}/import?publish=true`, discountExport(discount));
  await page.goto(`/apps/${app}/rules`);
  await page.getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name: "Import…" }).click();
  const buffer = Buffer.from(JSON.stringify(discountExport(10)));
  const file = { name: "old.json", mimeType: "application/json", buffer };
  await page.locator("input[type=file]").setInputFiles(file);
  await expect(page.getByText(/undoes .* “Big order discount” \(version 2\)/)).toBeVisible();
});
