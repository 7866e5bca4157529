import { decision, input, literal, model, table } from "../lib/rules/imports/dmn/testing/xml";
import { card, expectSaved, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { expectRows, typeInto } from "./support/grid";
import { dialog, press } from "./support/shared-values";

const TERMS = model(
  `<businessKnowledgeModel name="Due"><encapsulatedLogic>
    <formalParameter name="from" typeRef="date"/><formalParameter name="days"/>
    ${literal('from + days * duration("P1D")')}
  </encapsulatedLogic></businessKnowledgeModel>`,
).replace(">", ' namespace="urn:terms">');

const INVOICE = model(
  '<import name="Terms" namespace="urn:terms"/>',
  input("Issued on", "date"),
  input("Net amount", "number"),
  decision(
    "Days to pay",
    table(
      ["Net amount"],
      [""],
      [
        ["< 1000", "14"],
        [">= 1000", "30"],
      ],
    ),
  ),
  decision("Due date", literal("Terms.Due(Issued on, Days to pay)"), "Days to pay"),
  decision("Lucky", literal("Math.random()").replace(">", ' expressionLanguage="javascript">')),
);

const fileOf = (name, text) => ({ name, mimeType: "", buffer: Buffer.from(text) });

test("a DMN model and its import become nodes that can be read, edited and tried", async ({
  page,
  app,
}) => {
  const panel = sidePanel(page);
  const result = panel.getByRole("region", { name: "Result" });
  await page.goto(`/apps/${app}/rules`);
  await press(page, "From a file");
  const chooser = page.locator("input[type=file]");
  await chooser.setInputFiles([fileOf("Terms.dmn", TERMS), fileOf("Invoice.dmn", INVOICE)]);
  await expect(dialog(page)).toContainText('"Lucky" is not imported. It is written in javascript');
  await expect(dialog(page).getByLabel("Name")).toHaveValue("Invoice");
  await expectAccessible(page);
  await press(page, "Create rule");
  await expect(card(page, "Lucky (not imported)")).toBeVisible();

  await card(page, "Days to pay").first().click();
  await press(page, "Open table");
  await expect(dialog(page)).toContainText("Written in FEEL");
  await typeInto(page, 2, 2, "if Net amount > 5000 then 60 else 30");
  await expectRows(page, "< 1000|14", ">= 1000|if Net amount > 5000 then 60 else 30");
  await press(page, "Done");

  await card(page, "Due date").first().click();
  await panel.getByText("Types and functions").click();
  await expect(panel.getByLabel("Types and functions", { exact: true })).toContainText(
    "let `Terms.Due`",
  );
  await panel
    .getByRole("textbox", { name: "Expression" })
    .fill("Terms.Due(Issued on, Days to pay + 1)");
  await expectSaved(page);
  await expectAccessible(page);

  await panel.getByRole("tab", { name: "Try" }).click();
  await panel.getByLabel("Net amount").fill("6000");
  await panel.getByLabel("Issued on").fill("2026-01-01");
  await panel.getByRole("button", { name: "Run", exact: true }).click();
  await expect(result).toContainText(/3 Mar 2026|2026-03-03/);
  await expect(result).toContainText(/row 2/i);
});
