import type { Page } from "@playwright/test";
import { exportOf, group, leaf, rule } from "../lib/testing/rules";
import { card, expectSaved, openEditor, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";

const SHEET = `RuleSet,shop
,
RuleTable Discounts
NAME,CONDITION,CONDITION,ACTION
,$o : Order...,$o : Order...,$o
,tier == Tier.$param,total >= $param,applyDiscount($param)
Name,Tier,From,Discount
Gold <b>members</b>,GOLD,,5
Large orders,,Limits.LARGE,10
Silver members,SILVER,,2
`;

async function openRuleSet(page: Page, api, app: number, drl: string) {
  const nodes = [group(1, "and", [2]), leaf(2, "floe.RuleSet", { drl })];
  await api.post(`/api/apps/${app}/import`, exportOf([rule(1, 1)], nodes));
  await openEditor(page, app, 1);
  await card(page, 2).click();
  return sidePanel(page);
}

async function loadFile(page: Page, name: string, text: string) {
  const file = { name, mimeType: "text/plain", buffer: Buffer.from(text) };
  await page.getByRole("dialog").locator("input[type=file]").setInputFiles(file);
}

test("a Drools sheet is loaded, mapped and tried, and lists the rules that fired", async ({
  page,
  api,
  app,
}) => {
  const panel = await openRuleSet(page, api, app, "");
  await panel.getByRole("button", { name: "Load a file" }).click();
  await loadFile(page, "broken.csv", SHEET.replace("Limits.LARGE", "100 +"));
  await expect(page.getByRole("dialog")).toContainText(
    "Cell C9 (template in C6): Expected a value",
  );
  await loadFile(page, "discounts.csv", SHEET);

  const problems = panel.getByRole("list", { name: "Problems here" });
  await expect(problems).toContainText("Cell D8 (template in D6): The method applyDiscount");
  await expect(problems).toContainText("The constant Limits.LARGE");
  await panel.getByRole("button", { name: "Describe the classes" }).click();
  const form = page.getByRole("dialog", { name: "Describe the Java classes" });
  await form.getByLabel("What applyDiscount does").selectOption("Adds the number to");
  await form.getByLabel("Field for applyDiscount").fill("percentOff");
  await form.getByRole("button", { name: "That is right" }).click();
  await form.getByRole("button", { name: /^Tier/ }).click();
  await form.getByRole("radio", { name: "They are an enum" }).click();
  await form.getByRole("button", { name: /^Limits/ }).click();
  await form.getByLabel("Value of Limits.LARGE", { exact: true }).fill("100");
  await form.getByLabel("Kind: Value of Limits.LARGE").selectOption("Number");
  await form.getByRole("button", { name: "Done" }).click();
  await expect(problems).toBeHidden();
  await panel.getByRole("combobox", { name: "Where Order comes from" }).click();
  await page.keyboard.type("basket");
  await page.getByRole("option", { name: /basket/ }).click();

  await panel.getByRole("tab", { name: "Try" }).click();
  await panel.getByRole("radio", { name: "JSON" }).click();
  await panel
    .getByRole("textbox", { name: "Facts as JSON" })
    .fill('{"basket": {"tier": "GOLD", "total": 120}}');
  await panel.getByRole("button", { name: "Run", exact: true }).click();
  await expect(panel.getByRole("table", { name: "Changed facts" })).toContainText("15");

  await panel.getByRole("tab", { name: "Details" }).click();
  const fired = panel
    .getByRole("region", { name: "Rules fired in the last try" })
    .getByRole("listitem");
  await expect(fired).toHaveText(["1Gold <b>members</b>Row 8", "2Large ordersRow 9"]);
  await fired.last().getByRole("button").click();
  await expect(panel.getByRole("textbox", { name: "Rules" })).toBeFocused();
  await expectSaved(page);
  await expectAccessible(page);
});

test("errors show in place until they are mended, and undo takes back a loaded file", async ({
  page,
  api,
  app,
}) => {
  const panel = await openRuleSet(page, api, app, 'rule "Old" when Order() then end');
  await panel.getByRole("button", { name: "Load a file" }).click();
  await loadFile(
    page,
    "new.drl",
    'rule "New"\nwhen\n  $o : Order()\nthen\n  $order.setSeen(true);\nend',
  );
  const text = page.getByRole("textbox", { name: "Rules" });
  await expect(text.locator(".cm-line:has(.cm-lintRange-error)")).toContainText("$order.setSeen");
  await expect(panel).toContainText("Line 5, column 3: Unknown variable $order");

  await text.press("ControlOrMeta+z");
  await expect(text).toContainText("Old");

  await panel.getByRole("button", { name: "Open in a larger window" }).click();
  const dialog = page.getByRole("dialog", { name: "Rule set" });
  await text.fill("rule a timer (int: 1s) when then end");
  await expect(dialog).toContainText('Floe does not run the "timer" attribute');
  await text.fill("rule a when then end");
  await expect(dialog.getByRole("list", { name: "Problems here" })).toBeHidden();
});
