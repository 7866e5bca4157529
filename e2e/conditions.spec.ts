import { condition, group, leaf, rule, set } from "../lib/testing/rules";
import { card, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { pick, stockShop } from "./support/inspector";

const ODD = `<img src=x> "it's" 北京 تهران`;
const BOOK = [group(1, "and", [2, 3]), condition(2, "order.total >= 1"), set(3, { offer: "none" })];

async function draftNode(api, app: number, id: number) {
  const { nodes } = await api.get(`/api/apps/${app}/rules/1`);
  return nodes.find((node) => node.id === id);
}

test("a condition is built without code, goes beyond the builder and comes back", async ({
  page,
  api,
  app,
}) => {
  await stockShop(api, app, [rule(1, 1)], BOOK);
  await page.goto(`/apps/${app}/rules/1`);
  await card(page, 2).click();
  const panel = sidePanel(page);
  const row = (place: string) =>
    panel.getByRole("group", { name: `Comparison ${place}`, exact: true });
  const stored = async () => (await draftNode(api, app, 2)).fields.expression;

  await row("1").getByLabel("Operator").selectOption("is less than");
  await row("1").getByLabel("Value").fill("1.200");
  await expect(row("1")).toContainText("Which do you mean?");
  await expect(panel).toContainText("Give a value for Order total.");
  await row("1").getByRole("button", { name: "1200" }).click();
  await expect(card(page, 2)).toContainText("Order total is less than 1200");
  await row("1").getByLabel("Value").fill(" 1,200.50 ");

  await panel.getByRole("button", { name: "Add a comparison" }).click();
  await pick(row("2").getByRole("combobox", { name: "Fact" }), "date");
  await expect(row("2").getByLabel("Operator")).not.toContainText("is at least");
  await row("2").getByLabel("Value").fill("03/04/2026");
  await row("2").getByRole("button", { name: "3 Apr 2026" }).click();

  await panel.getByRole("button", { name: "Add a group" }).click();
  await pick(row("3.1").getByRole("combobox", { name: "Fact" }), "tier");
  await row("3.1").getByLabel("Value").selectOption("gold");
  await panel
    .getByRole("group", { name: "Group 3" })
    .getByRole("button", { name: "Add a comparison" })
    .click();
  await pick(row("3.2").getByRole("combobox", { name: "Fact" }), "city");
  await row("3.2").getByLabel("Operator").selectOption("is one of");
  await row("3.2").getByLabel("Values").fill(`Paris, ${ODD}`);
  await page.keyboard.press("Enter");
  await expect(row("3.2").getByRole("listitem")).toHaveText(["Paris", ODD]);
  const built =
    "order.total != nil && order.total < 1200.5 && date.day(order.placedOn) >= date('2026-04-03') && " +
    `(customer.tier == 'gold' || include(seq.list('Paris', '${ODD.replace("'", "\\'")}'), customer.city))`;
  await expect.poll(stored).toBe(built);
  await expectAccessible(page);

  await panel.getByRole("radio", { name: "AviatorScript" }).click();
  const code = panel.getByRole("textbox", { name: "Condition" });
  await code.fill("");
  await code.pressSequentially("order.to");
  await page.getByRole("option", { name: /order\.total/ }).click();
  await code.pressSequentially(" * 2 >");
  await expect(panel.locator(".cm-lintRange-error")).toBeVisible();
  await code.pressSequentially(" math.ab");
  await page.getByRole("option", { name: /math\.abs/ }).click();
  await code.pressSequentially("5");
  await expect.poll(stored).toBe("order.total * 2 > math.abs(5)");
  await expectAccessible(page);

  await page.reload();
  await card(page, 2).click();
  await expect(panel).toContainText("This goes beyond what the builder can show");
  await panel.getByRole("button", { name: "Return to the builder's version" }).click();
  await expect(row("1").getByLabel("Value")).toHaveValue("1200.5");
  await expect.poll(stored).toBe(built);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(code).toHaveText("order.total * 2 > math.abs(5)");
  await code.press("ControlOrMeta+Shift+z");
  await expect(row("3.2")).toBeVisible();
});

test("a Set takes typed values, facts and formulas, and slips are listed as problems", async ({
  page,
  api,
  app,
}) => {
  await stockShop(api, app, [rule(1, 1)], BOOK);
  await page.goto(`/apps/${app}/rules/1`);
  await card(page, 3).click();
  const panel = sidePanel(page);
  const row = (at: number) => panel.getByRole("group", { name: `Row ${at}` });
  async function addRow(at: number, fact: string) {
    await panel.getByRole("button", { name: "Set another fact" }).click();
    await pick(row(at).getByLabel("Fact to set"), fact);
  }

  await row(1).getByLabel("Value").fill(`@${ODD}`);
  await addRow(2, "discount");
  await row(2).getByLabel("Value").fill("15%");
  await row(2).getByRole("button", { name: "15", exact: true }).click();
  await addRow(3, "level");
  await row(3).getByLabel("Set it").selectOption("to another fact");
  await pick(row(3).getByLabel("Other fact"), "tier");
  await addRow(4, "saving");
  await row(4).getByLabel("Set it").selectOption("to a formula");
  const formula = row(4).getByRole("textbox", { name: "Formula" });
  await formula.fill("order.totl * Discount / 100 + bonus");

  await panel.getByRole("tab", { name: "Problems" }).click();
  const problems = panel.getByRole("list", { name: "Problems" }).getByRole("listitem");
  await expect(problems).toContainText([
    "Did you mean Order total",
    "“bonus” is not in the fact list",
  ]);
  await expectAccessible(page);
  await problems.last().getByRole("button", { name: "Add it to the fact list" }).click();
  await expect(problems).toHaveCount(1);
  await problems.getByRole("button", { name: /^Set Offer/ }).click();
  await formula.fill("order.total * discountPercent / 100");

  const facts = { order: { total: 200 }, customer: { tier: "gold" } };
  await expect
    .poll(async () => (await api.post(`/api/apps/${app}/rules/1/try`, { facts })).run.facts)
    .toEqual({ ...facts, offer: `@${ODD}`, discountPercent: 15, level: "gold", saving: 30 });
});

test("the inspector edits the rule, a group, a call, a script and an application's own leaf", async ({
  page,
  api,
  app,
}) => {
  const script = leaf(4, "floe.Script", { language: "aviator", source: "1" });
  const nodes = [
    group(1, "and", [2, 3, 4, 5]),
    condition(2, "order.total >= 1"),
    leaf(3, "floe.Call", { rule: 2 }),
    script,
    leaf(5, "shop.Score", { min: 1 }),
    set(6, { a: 1 }),
  ];
  await stockShop(
    api,
    app,
    [rule(1, 1), rule(2, 2, { name: ODD }), rule(3, 6, { name: "Shipping" })],
    nodes,
  );
  await page.goto(`/apps/${app}/rules/1`);
  const panel = sidePanel(page);

  await panel.getByLabel("Rule name").fill("Winter sale");
  await panel.getByLabel("Scenes").fill("checkout, 结账");
  await page.keyboard.press("Enter");
  await panel.getByText("Type", { exact: true }).click();
  await panel.getByLabel("Rule type").fill("pricing");
  await panel.getByText("Debug logging").click();
  await panel.getByRole("checkbox", { name: "The facts after the run" }).click();
  await panel.getByText("Time window").click();
  await expect(panel.getByLabel("Time zone")).toHaveText("Europe/Berlin");
  await panel.getByLabel("From", { exact: true }).pressSequentially("01012027");
  await pick(panel.getByLabel("Time zone"), "Tokyo");
  await expect(panel.getByLabel("Time of the start")).toHaveValue("08:00");
  await expectAccessible(page);

  await card(page, 1).click();
  await panel.getByRole("radio", { name: /^First match/ }).check();
  await panel.getByRole("switch", { name: /^Start all nodes at once/ }).click();
  await panel.getByLabel("Name").fill(ODD);
  await panel.getByRole("switch", { name: /^Reverse the answer/ }).click();
  await panel.getByRole("switch", { name: /^Switched on/ }).click();
  await panel.getByText("If it fails").click();
  await panel.getByLabel("On an error").selectOption("Count as false");
  await panel.getByText("Time window").click();
  await panel.getByLabel("Until").fill("2027-01-31");
  await expect(panel.getByLabel("Time of the end")).toHaveValue("23:59");
  await panel.getByLabel("Time of the end").fill("08:59");
  await expectAccessible(page);

  await page.getByRole("button", { name: "Fit to view" }).click();
  await card(page, 2).click();
  await expect(panel.getByRole("link", { name: ODD })).toHaveAttribute(
    "href",
    `/apps/${app}/rules/2`,
  );
  await card(page, 3).click();
  await pick(panel.getByLabel("Rule to run"), "ship");
  await expect(card(page, 3)).toContainText("Run the rule “Shipping”");
  await card(page, 4).click();
  await panel.getByRole("textbox", { name: "Script" }).fill("order.total / 2");
  await pick(panel.getByLabel("Put the result in"), "half");
  await card(page, 5).click();
  await panel.getByRole("textbox", { name: "Fields as JSON" }).fill('{"min": 600,}');
  await expect(panel).toContainText("This is not valid JSON at line 1, column 13");
  await panel.getByRole("textbox", { name: "Fields as JSON" }).fill('{"min": 600}');
  await panel.getByText("For developers").click();
  await expect(panel).toContainText("Node 5 · shop.Score");

  const [start, end] = [Date.parse("2026-12-31T23:00:00Z"), Date.parse("2027-01-30T23:59:59.999Z")];
  await expect
    .poll(() => api.get(`/api/apps/${app}/rules/1`))
    .toMatchObject({
      rule: {
        name: "Winter sale",
        scenes: ["checkout", "结账"],
        type: "pricing",
        debug: 4,
        window: { start },
      },
      nodes: [
        {
          name: ODD,
          relation: "any",
          parallel: true,
          inverse: true,
          off: true,
          onError: "FALSE",
          window: { end },
        },
        { id: 2 },
        { fields: { rule: 3 } },
        { fields: { source: "order.total / 2", key: "half" } },
        { fields: { min: 600 } },
      ],
    });
});

test("the fact list is learned from a sample and edited", async ({ page, api, app }) => {
  await page.goto(`/apps/${app}/facts`);
  await expect(page.getByText("No facts yet")).toBeVisible();
  await page.getByRole("button", { name: "Learn from a sample" }).click();
  const dialog = page.getByRole("dialog");
  const sample = { order: { total: 120.5, placedOn: "2026-01-31" }, 客户: { tier: ODD }, noise: 1 };
  await dialog.getByRole("textbox", { name: "Sample as JSON" }).fill("{order: 1}");
  await expect(dialog).toContainText("This is not valid JSON at line 1, column 2");
  await dialog.getByRole("textbox", { name: "Sample as JSON" }).fill(JSON.stringify(sample));
  await dialog.getByRole("checkbox", { name: "Noise" }).click();
  await dialog.getByLabel("Keep it as a sample named").fill("Typical");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Add 3 facts" }).click();

  await page.getByRole("button", { name: "Edit 客户 tier" }).click();
  await dialog.getByLabel("Label").fill(ODD);
  await dialog.getByLabel("Allowed values").fill("gold, طلا");
  await page.keyboard.press("Enter");
  await dialog.getByRole("button", { name: "Save" }).click();
  const rows = page.getByRole("table", { name: "Facts" }).getByRole("row");
  await expect(rows.last()).toContainText(ODD);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Remove Order total" }).click();
  await expect(rows).toHaveCount(3);
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(rows).toHaveCount(4);
  expect(await api.get(`/api/apps/${app}/facts`)).toEqual({
    facts: [
      { path: "order.placedOn", label: "Order placed on", type: "date" },
      { path: "客户.tier", label: ODD, type: "text", allowed: ["gold", "طلا"] },
      { path: "order.total", label: "Order total", type: "number" },
    ],
    samples: [{ name: "Typical", facts: sample }],
  });
});
