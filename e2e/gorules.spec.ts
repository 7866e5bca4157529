import { SUB_DECISIONS } from "../lib/rules/imports/gorules/testing/examples";
import {
  choice,
  decision,
  expressions,
  modelOf,
  request,
  response,
  table,
} from "../lib/rules/imports/gorules/testing/models";
import { card, expectSaved, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { typeInto } from "./support/grid";
import { button } from "./support/workflows";

const lines = [{ weight: 4 }];
const ORDER = modelOf(
  [
    request(),
    decision("Line fees", "shop/fee.json", {
      inputField: "lines",
      executionMode: "loop",
      outputPath: "lines",
      passThrough: true,
    }),
    choice("Member or guest", ["tier != null", ""]),
    table(
      "Rates",
      ["tier"],
      ["rate"],
      [
        ["'gold'", "0.10"],
        ["", "0.05"],
      ],
    ),
    expressions("No discount", { rate: "0" }),
    expressions("Total", { total: "sum(map(lines, #.fee)) * (1 - rate)" }, { passThrough: false }),
    response(),
  ],
  [
    "request > Line fees > Member or guest",
    "Member or guest:0 > Rates > Total",
    "Member or guest:1 > No discount > Total > response",
  ],
  [
    { input: { tier: "gold", lines }, output: { total: 5.4 } },
    { input: { lines }, output: { total: 6 } },
  ],
);

test("a GoRules model is uploaded with the one that it calls, edited and tested", async ({
  page,
  api,
  app,
}) => {
  await page.goto(`/apps/${app}/rules`);
  await button(page, "From a file").click();
  const files = Object.entries({ ...SUB_DECISIONS, "Order.json": ORDER });
  await page
    .locator("input[type=file]")
    .setInputFiles(
      files.map(([name, json]) => ({ name, mimeType: "", buffer: Buffer.from(json) })),
    );
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByLabel("Name")).toHaveValue("Order");
  await expect(dialog).toContainText("2 tests");
  await expectAccessible(page);
  await button(page, "Create rule").click();

  await card(page, "Line fees").click();
  await expect(sidePanel(page).getByRole("switch", { name: "Repeat for each item" })).toBeChecked();
  await expect(sidePanel(page).getByRole("link", { name: "Open that rule" })).toBeVisible();
  await expectAccessible(page);
  const tests = `/api${new URL(page.url()).pathname}/tests`;
  const statuses = async () => (await api.get(tests)).outcomes.map(({ status }) => status);
  expect(await statuses()).toEqual(["passed", "passed"]);

  await card(page, "Total").click();
  await expect(sidePanel(page).getByRole("textbox", { name: "Expression" })).toContainText(
    "sum(map(",
  );
  await card(page, "Rates").click();
  await button(page, "Open table").click();
  await typeInto(page, 1, 2, "0.25");
  await button(page, "Done").click();
  await expectSaved(page);
  expect(await statuses()).toEqual(["failed", "passed"]);
});
