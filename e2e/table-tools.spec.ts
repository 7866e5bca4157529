import { exportOf, group, leaf, rule } from "../lib/testing/rules";
import { card, openEditor } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { expectRows, typeInto } from "./support/grid";

test("a table is mended, searched, filtered and sorted, and its checks are honest", async ({
  page,
  api,
  app,
}) => {
  const fields = {
    hitPolicy: "first",
    inputs: [{ expression: "country" }, { expression: "kg" }],
    outputs: [{ key: "fee" }],
    rows: [
      ["FR", "[0..1]", "5"],
      ["DE", "-", "4"],
      ["FR", "[2..5]", "8"],
      ["DE", "> 20", "9"],
    ],
  };
  const nodes = [group(1, "all", [2]), leaf(2, "floe.Table", fields)];
  await api.post(`/api/apps/${app}/import`, exportOf([rule(1, 1)], nodes));
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const checks = page.getByRole("region", { name: "Checks" });
  const note = page.getByRole("status", { name: "Rows shown" });
  await openEditor(page, app, 1);
  await card(page, 2).click();
  await press("Open table");

  await press("Move it above row 2");
  await expectRows(page, "FR|[0..1]|5", "DE|> 20|9", "DE|-|4", "FR|[2..5]|8");
  await expect(checks).not.toContainText("Never wins");
  await expect(checks).toContainText("Values of country that no row names");

  await page.keyboard.press("Control+f");
  await page.keyboard.type("fr");
  await expect(page.getByText("1 of 2")).toBeVisible();
  await page.getByLabel("Replace with").fill("BE");
  await press("Replace all");
  await expectAccessible(page);
  await page.getByLabel("Replace with").press("Escape");

  await press("Filter");
  await page.getByRole("dialog", { name: "Filter" }).getByLabel("country").pressSequentially("be");
  await page.keyboard.press("Escape");
  await expect(note).toContainText("The filter hides 2 rows");
  await expect(page.getByRole("rowheader")).toHaveText(["1", "4", ""]);
  await typeInto(page, 2, 3, "3");
  await press("Show all rows");
  await expectRows(page, "BE|[0..1]|5", "DE|> 20|9", "DE|-|4", "BE|[2..5]|3");

  await press("Sort");
  await page.getByRole("menuitem", { name: "Lowest first" }).click();
  await expect(page.getByRole("rowheader")).toHaveText(["4", "3", "1", "2", ""]);
  await expect(note).toContainText(/can change results. Rows 2 and 3 both match.*row 3 would be/);
  await press("Sort");
  await page.getByRole("menuitem", { name: "Highest first" }).click();
  await expect(note).toContainText("would change no result");
  await press("Keep this order");
  await expectRows(page, "DE|> 20|9", "BE|[0..1]|5", "DE|-|4", "BE|[2..5]|3");
  await expect(note).toHaveCount(0);

  await page.getByLabel("When rows match").selectOption({ label: "List all matches" });
  await expect(checks).toContainText("No band matches when country is BE and kg is 1.5.");
});
