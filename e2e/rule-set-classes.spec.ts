import { readFile } from "node:fs/promises";
import { exportOf, group, leaf, rule } from "../lib/testing/rules";
import { card, expectSaved, openEditor, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";

const FILES = {
  "pricing.drl": `package shop.pricing
import shop.Codes
rule "price"
when
  $p : Parcel(isHeavy(), service == Codes.EXPRESS, Zones.isLocal(zip))
then
  $p.setFee(Tier.GOLD.getRate());
end`,
  "labels.drl": `package shop.labels
rule "label"
when
  $p : Parcel()
then
  insert(Label.builder().zip($p.getZip()).build());
end`,
};

test("several files are uploaded, their classes described, and the rules tried", async ({
  page,
  api,
  app,
}) => {
  const nodes = [group(1, "and", [2]), leaf(2, "floe.RuleSet", { drl: "" })];
  await api.post(`/api/apps/${app}/import`, exportOf([rule(1, 1)], nodes));
  await openEditor(page, app, 1);
  await card(page, 2).click();
  const panel = sidePanel(page);
  await panel.getByRole("button", { name: "Load a file" }).click();
  await page
    .getByRole("dialog")
    .locator("input[type=file]")
    .setInputFiles(
      Object.entries(FILES).map(([name, text]) => ({
        name,
        mimeType: "text/plain",
        buffer: Buffer.from(text),
      })),
    );
  const problems = panel.getByRole("list", { name: "Problems here" });
  await expect(problems).toContainText("pricing.drl, line 5, column 58: The method Zones.isLocal");
  await panel.getByLabel("File", { exact: true }).selectOption("labels.drl");
  await expect(panel.getByRole("textbox", { name: "Rules" })).toContainText("Label.builder()");

  await panel.getByRole("button", { name: /^Parcel/ }).click();
  const form = page.getByRole("dialog", { name: "Describe the Java classes" });
  const classes = form.getByRole("navigation", { name: "Classes" });
  const choose = (name) => classes.getByRole("button", { name: new RegExp(`^${name}`) }).click();
  await form.getByLabel("Where Parcel.heavy comes from").selectOption("Is calculated");
  await form.getByLabel("Formula for Parcel.heavy").fill("grams >");
  await expect(form.getByLabel("Formula for Parcel.heavy")).toHaveAttribute("aria-invalid", "true");
  await form.getByLabel("Formula for Parcel.heavy").fill("grams > 1000");
  await form.getByRole("button", { name: "That is right" }).click();
  await form.getByLabel("A subclass of Parcel").fill("Crate");
  await page.keyboard.press("Enter");
  await expectAccessible(page);

  await choose("Codes");
  await form.getByLabel("Value of Codes.EXPRESS", { exact: true }).fill("007");
  await expect(form).toContainText("Is this a number or text in Java?");
  await form.getByLabel("Kind: Value of Codes.EXPRESS").selectOption("Text");
  await choose("Zones");
  await form.getByLabel("What isLocal does").selectOption("Calculates an answer");
  await form.getByLabel("Formula for Zones.isLocal").fill('LEFT(zip, 2) = "10"');
  await choose("Tier");
  await form.getByRole("radio", { name: "They are an enum" }).click();
  await form.getByLabel("Value of Tier.GOLD.rate", { exact: true }).fill("4.5");
  await form.getByLabel("Kind: Value of Tier.GOLD.rate").selectOption("Number");
  await choose("Label");
  await form.getByRole("button", { name: "That is right" }).click();
  await expect(classes.getByText("Described")).toHaveCount(5);

  const downloading = page.waitForEvent("download");
  await form.getByRole("button", { name: "Download as JSON" }).click();
  expect(JSON.parse(await readFile(await (await downloading).path(), "utf8"))).toMatchObject({
    classes: { Crate: { extends: ["Parcel"] }, Tier: { enum: { GOLD: { rate: 4.5 } } } },
    constants: { "Codes.EXPRESS": "007" },
  });
  await form.getByRole("button", { name: "Done" }).click();
  await expect(problems).toBeHidden();

  await panel.getByRole("tab", { name: "Try" }).click();
  await panel.getByRole("radio", { name: "JSON" }).click();
  const crates = [
    { grams: 4000, service: "007", zip: "10115" },
    { service: "7", zip: "20095", grams: 1 },
  ];
  await panel.getByRole("textbox", { name: "Facts as JSON" }).fill(JSON.stringify({ crates }));
  await panel.getByRole("button", { name: "Run", exact: true }).click();
  await expect(panel.getByRole("table", { name: "Changed facts" })).toContainText("4.5");
  await panel.getByRole("tab", { name: "Details" }).click();
  const fired = panel.getByRole("region", { name: "Rules fired in the last try" });
  await expect(fired.getByRole("listitem")).toHaveText([/price/, /label2 times/]);
  await fired.getByRole("button", { name: /price/ }).click();
  await expect(panel.getByRole("textbox", { name: "Rules" })).toContainText("isHeavy()");
  await expectSaved(page);
});
