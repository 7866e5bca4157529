import { condition, group, leaf, rule, set } from "../lib/testing/rules";
import { card, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { stockShop } from "./support/inspector";
import { addPerson, signIn } from "./support/people";

const ODD = `<b>"北京"</b> تهران`;
const JANUARY = {
  start: Date.parse("2099-01-01T00:00:00Z"),
  end: Date.parse("2099-02-01T00:00:00Z"),
};
const OFFERS = [
  group(1, "any", [2, 5, 8]),
  { ...group(2, "and", [3, 4]), name: "Large order" },
  condition(3, "order.total >= 100"),
  set(4, { discountPercent: 10 }),
  { ...group(5, "and", [6, 7]), name: "Local" },
  condition(6, "customer.city == 'Paris'"),
  leaf(7, "floe.Set", { assignments: [{ key: "saving", expression: "coupon * 2" }] }),
  { ...set(8, { discountPercent: 5 }), name: "January sale", window: JANUARY },
];

test("Try runs the draft, and says what applied and why the rest did not", async ({
  page,
  api,
  app,
}) => {
  await stockShop(api, app, [rule(1, 1)], OFFERS);
  await page.goto(`/apps/${app}/rules/1`);
  const panel = sidePanel(page);
  const result = panel.getByRole("region", { name: "Result" });
  const steps = result.getByRole("list", { name: "Node by node" }).getByRole("listitem");
  const run = () => panel.getByRole("button", { name: "Run", exact: true }).click();

  await panel.getByRole("tab", { name: "Try" }).click();
  await panel.getByLabel("Order total").fill("8,0");
  await run();
  await expect(panel.getByLabel("Order total")).toBeFocused();
  await panel.getByRole("button", { name: "80", exact: true }).click();
  await run();
  await expect(result).toContainText("The rule did not apply");
  await expect(result.getByRole("list", { name: "Why" }).getByRole("listitem")).toHaveText([
    "“Order total is at least 100” is false: Order total is 80.",
    "“City is ‘Paris’” is false: City is missing.",
    /^“January sale” only runs from 1 Jan 2099, 01:00 CET/,
  ]);
  await expect(result).toContainText("It looked for City.");
  await expect(steps).toContainText([
    "Did not apply",
    "False",
    "False",
    "Skipped",
    "False",
    "False",
    "Skipped",
    "Skipped",
  ]);
  await expect(card(page, 3)).toContainText("False");
  await expectAccessible(page);

  await card(page, 4).click();
  await panel.getByRole("tab", { name: "Details" }).click();
  await expect(panel.getByRole("region", { name: "In the last try" })).toContainText(
    "Order total is 80",
  );
  await card(page, 3).click();
  await panel.getByLabel("Value").fill("50");
  await panel.getByRole("tab", { name: "Try" }).click();
  await expect(result).toContainText("The rule has changed since this result");
  await panel.getByLabel("City").fill(ODD);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(result).toContainText("The rule applied");
  await expect(result.getByRole("table", { name: "Changed facts" })).toHaveText("Discount10");
  await expect(steps.nth(4)).toContainText("“Large order” matched first");
  const live = await api.post(`/api/apps/${app}/run`, { id: 1, facts: { order: { total: 80 } } });
  expect(live.runs[0].state).toBe("FALSE");

  await panel.getByLabel("Order total").fill("20");
  await panel.getByRole("button", { name: "Clock: now" }).click();
  await page.getByLabel("Run as if it were").fill("2099-01-15");
  await page.keyboard.press("Escape");
  await run();
  await expect(result.getByRole("table", { name: "Changed facts" })).toHaveText("Discount5");
  await expect(steps.nth(5)).toContainText(ODD);

  await page.reload();
  await panel.getByRole("tab", { name: "Try" }).click();
  await expect(panel.getByLabel("City")).toHaveValue(ODD);
});

test("Try takes JSON and samples, starts from any node and explains a failure", async ({
  page,
  api,
  app,
}) => {
  await stockShop(api, app, [rule(1, 1)], OFFERS);
  await api.patch(`/api/apps/${app}/facts`, {
    samples: [{ name: "Parisian", facts: { order: { total: 500 }, customer: { city: "Paris" } } }],
  });
  await page.goto(`/apps/${app}/rules/1`);
  const panel = sidePanel(page);
  const result = panel.getByRole("region", { name: "Result" });
  const run = () => panel.getByRole("button", { name: "Run", exact: true }).click();

  await card(page, 5).click();
  await panel.getByRole("button", { name: "Try from here" }).click();
  await expect(panel.getByLabel("City")).toHaveValue("Paris");
  await expect(panel.getByLabel("Order total")).toBeHidden();
  await run();
  await expect(result).toContainText("This part failed");
  await expect(result).toContainText("“Set Saving to Coupon * 2” failed. Coupon is missing.");
  await expect(card(page, 7)).toContainText("Failed");

  await panel.getByRole("radio", { name: "JSON" }).click();
  const json = panel.getByRole("textbox", { name: "Facts as JSON" });
  await json.fill('{"coupon": 4 "saving": 1}');
  await expect(panel).toContainText("This is not valid JSON at line 1, column 14");
  await json.fill('{"coupon": 4, "saving": 1, "customer": {"city": "Paris"}}');
  await run();
  await expect(result.getByRole("table", { name: "Changed facts" })).toHaveText("Saving1 → 8");
  await expectAccessible(page);

  await panel.getByRole("button", { name: "Samples" }).click();
  await page.getByRole("menuitem", { name: "Save as a sample…" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("With a coupon");
  await page.getByRole("button", { name: "Save the sample" }).click();
  await panel.getByRole("button", { name: "Sample: With a coupon" }).click();
  await page.getByRole("menu").getByText("Parisian").click();
  await panel.getByRole("button", { name: "Try the whole rule" }).click();
  await run();
  await expect(result.getByRole("table", { name: "Changed facts" })).toHaveText("Discount10");
});

test("a viewer can try a rule, but not change it", async ({ page, api, app, server }) => {
  await stockShop(api, app, [rule(1, 1)], OFFERS);
  await page.context().clearCookies();
  await signIn(page, await addPerson(server, { role: "viewer" }));
  await page.goto(`/apps/${app}/rules/1?node=3`);
  const panel = sidePanel(page);
  await expect(panel.getByLabel("Value")).toBeDisabled();
  await panel.getByRole("button", { name: "Try from here" }).click();
  await panel.getByLabel("Order total").fill("100");
  await page.keyboard.press("Enter");
  await expect(panel.getByRole("region", { name: "Result" })).toContainText("This part applied");
});
