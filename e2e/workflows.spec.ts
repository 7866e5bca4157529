import type { Page } from "@playwright/test";
import { condition, exportOf, group, rule, set } from "../lib/testing/rules";
import { sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";
import { addPerson, signIn } from "./support/people";
import {
  button,
  chooseFromWorkflowMenu,
  control,
  deploy,
  downloaded,
  drawLine,
  entitle,
  head,
  HTML,
  middleOf,
  pick,
  row,
  startHook,
  stateCard,
} from "./support/workflows";

const ROUTING = exportOf(
  [rule(1, 1, { name: "Route an expense" })],
  [
    group(1, "any", [2, 5]),
    group(2, "and", [3, 4]),
    condition(3, "amount <= 100"),
    set(4, { next_state: "approved" }),
    set(5, { next_state: "with_a_manager" }),
  ],
);
const RECEIPT = { name: "收据.pdf", mimeType: "application/pdf", buffer: Buffer.from("%PDF-1.7") };

const timeline = (page: Page) => page.getByRole("list", { name: "Timeline" });

async function addField(page: Page, title: string, type: string) {
  await button(page, "Add field").click();
  await entitle(page, title);
  await control(page, "Type").selectOption({ label: type });
  if (type === "File") {
    await button(page, "Add check").click();
    await page.getByRole("menuitem", { name: "Kind of file" }).click();
  }
  await button(page, "All fields").click();
}

async function drawExpenseFlow(page: Page, hookUrl: string) {
  await page.getByRole("tab", { name: "Fields" }).click();
  await addField(page, "Purpose", "Text");
  await addField(page, "Amount", "Number");
  await addField(page, "Receipt", "File");

  await head(page, "done").click();
  await control(page, "Title").fill("Approved");
  await row(page, "new", "Submit").click();
  for (const field of ["Purpose", "Amount", "Receipt"]) await pick(page, "Ask for a field", field);
  await sidePanel(page).getByRole("combobox", { name: "What happens" }).selectOption("rule");
  await expect(row(page, "new", "Submit").getByRole("img", { name: "Error" })).toBeVisible();
  await pick(page, "Rule", "Route an expense");

  const start = await middleOf(stateCard(page, "new"));
  await drawLine(page, row(page, "new", "Submit"), { x: start.x + 60, y: start.y + 150 });
  await entitle(page, "With a manager");
  await drawLine(page, head(page, "with_a_manager"), head(page, "approved"));
  await entitle(page, "Approve");
  await pick(page, "Who can take it", "manager");
  await sidePanel(page).getByRole("combobox", { name: "What happens" }).selectOption("hook_url");
  await control(page, "Address").fill(hookUrl);
  await pick(page, "Also send", "Amount");
  await button(page, "Add header").click();
  await page.getByRole("dialog").getByLabel("Name").fill("X-Key");
  await page.getByRole("dialog").getByLabel("Value").fill("opensesame");
  await button(page, "Save").click();

  await button(page, "Add state").click();
  await entitle(page, "Rejected");
  await page.getByRole("radio", { name: "An end" }).click();
  await expect(stateCard(page, "rejected")).toContainText("Problem");
  await button(page, "Deploy").click();
  await expect(page.getByRole("dialog").getByRole("button", { name: "Deploy" })).toBeDisabled();
  await page.getByRole("dialog").getByRole("button", { name: "Rejected" }).click();
  await expect(sidePanel(page)).toContainText("is unreachable");
  await drawLine(page, head(page, "with_a_manager"), head(page, "rejected"));
  await entitle(page, "Reject");
  await pick(page, "Who can take it", "manager");
  await page.getByRole("switch", { name: "A message is required" }).click();
  await button(page, "Tidy up").click();
}

test("an expense flow is drawn, deployed, submitted and approved from the inbox", async ({
  page,
  server,
  api,
  app,
}) => {
  const hook = await startHook({ state_name: "approved", response_message: "Paid on Friday" });
  const employee = await addPerson(server, { role: "viewer", name: "Employee" });
  const manager = await addPerson(server, {
    role: "viewer",
    name: "Manager",
    workflowRoles: ["manager"],
  });
  await api.post(`/api/apps/${app}/import?publish=true`, ROUTING);

  await page.goto(`/apps/${app}/workflows`);
  await expect(page.getByText("No workflows yet")).toBeVisible();
  await button(page, "New workflow").click();
  await page.getByLabel("Title").fill("Expense approval");
  await button(page, "Create").click();
  await expect(head(page, "new")).toBeVisible();
  await drawExpenseFlow(page, hook.url);
  await expectAccessible(page);
  await deploy(page, 1);

  await signIn(page, employee);
  await page.goto(`/apps/${app}/processes`);
  await button(page, "Start a process").click();
  await page.getByRole("link", { name: "Expense approval" }).click();
  await page.getByLabel("Amount").fill("1,250.50");
  await page
    .getByLabel("Receipt")
    .setInputFiles({ ...RECEIPT, name: "a.txt", mimeType: "text/plain" });
  await button(page, "Submit").click();
  await expect(page.getByLabel("Purpose")).toHaveAccessibleDescription("Fill this in.");
  await expect(page.getByLabel("Purpose")).toBeFocused();
  await expect(page.getByLabel("Receipt")).toHaveAccessibleDescription(/types: Pictures, PDF/);
  await expectAccessible(page);
  await page.getByLabel("Purpose").fill(`سفر به 北京 ${HTML}`);
  await page.getByLabel("Receipt").setInputFiles(RECEIPT);
  await button(page, "Submit").click();
  await expect(page.getByText("Waiting for: manager.")).toBeVisible();
  const processUrl = page.url();

  await signIn(page, manager);
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto("/inbox");
  await page.getByRole("button", { name: HTML }).click();
  const receipt = page.getByRole("link", { name: RECEIPT.name }).first();
  expect(await downloaded(page, () => receipt.click())).toBe("%PDF-1.7");
  await expectAccessible(page);
  await button(page, "Reject").click();
  await button(page, "Reject").click();
  await expect(page.getByLabel("Message")).toHaveAccessibleDescription("Write a message.");
  await button(page, "Cancel").click();
  await button(page, "Approve").click();
  await page.getByLabel("Message").fill("Have a good trip");
  await button(page, "Approve").click();
  await expect(page.getByText("No process is waiting for you")).toBeVisible();
  await expect(page.getByText("“Approve” is done.")).toBeVisible();

  await page.setViewportSize({ width: 1440, height: 900 });
  await page.goto(processUrl);
  await expect(head(page, "approved")).toHaveAttribute("aria-current", "step");
  await page.getByText("Decided by the rule").click();
  await expect(timeline(page).locator("> li")).toContainText([
    "Employee started it",
    /Employee chose Submit.*With a manager.*1250\.5.*收据\.pdf.*Route an expense, version 1.*amount <= 100 does not hold/,
    new RegExp(`Manager chose Approve.*Approved.*good trip.*Called ${hook.host}.*Paid on Friday`),
  ]);
  expect(hook.calls).toMatchObject([
    {
      headers: { "x-key": "opensesame" },
      body: { message: "Have a good trip", send_fields: [{ name: "amount", value: 1250.5 }] },
    },
  ]);
  await expectAccessible(page);
  hook.stop();
});

test("processes are filtered and exported, and a failed action is retried", async ({
  page,
  api,
  app,
}) => {
  const hook = await startHook("No", 400);
  const pay = { name: "pay", url: hook.url, access_role: ["cashier"] };
  const ask = { name: "ask", next_state: "due", required_fields: ["item"] };
  const states = [
    { name: "new", actions: [ask] },
    { name: "due", actions: [pay] },
    { name: "paid" },
  ];
  await api.post(`/api/apps/${app}/workflows`, {
    definition: {
      workflow_name: "bill",
      start_state: "new",
      end_state: "paid",
      fields: [{ name: "item" }],
      states,
    },
  });
  const route = `/api/apps/${app}/processes`;
  for (const item of ["Taxi", "=1+1", "Hotel"])
    await api.post(route, { workflow: "bill", action: "ask", fields: { item } });

  await page.goto(`/apps/${app}/processes`);
  const rows = page.getByRole("table", { name: "Processes" }).getByRole("link");
  await expect(rows).toHaveCount(3);
  await expectAccessible(page);
  await page.getByRole("searchbox").fill("hotel");
  await expect(rows).toHaveText([/Hotel/]);
  const csv = await downloaded(page, () => page.getByRole("link", { name: "Export CSV" }).click());
  expect(csv.trim().split("\r\n").slice(1)).toEqual([expect.stringContaining('"Hotel"')]);
  await rows.click();
  await button(page, "Pay").click();
  await expect(page.getByText("Pay failed, so nothing has changed")).toBeVisible();

  await page.goBack();
  await expect(page.getByRole("searchbox")).toHaveValue("hotel");
  await page.getByRole("link", { name: "Failed actions (1)" }).click();
  await expect(page.getByRole("table", { name: "Failed actions" })).toContainText("answered 400");
  Object.assign(hook.answer, { status: 200, body: "paid" });
  await button(page, "Retry").click();
  await expect(page.getByText("Nothing needs a retry")).toBeVisible();

  await page.getByRole("main").getByRole("link", { name: "Processes" }).click();
  await page.getByLabel("Status").selectOption("finished");
  await expect(rows).toHaveText([/Hotel/]);
  await page.getByLabel("Started on or before").fill("2001-01-01");
  await button(page, "Clear the filters").click();
  await expect(rows).toHaveCount(3);
  hook.stop();
});

test("a claim that is sent back keeps its receipt, and of two managers one is told", async ({
  page,
  server,
  api,
}) => {
  const { id: app } = await api.post("/api/example-app");
  await signIn(page, await addPerson(server, { role: "viewer", workflowRoles: ["manager"] }));
  await page.goto(`/apps/${app}/workflows/expense_approval`);
  await row(page, "draft", "Submit").click();
  await expect(control(page, "Title")).toBeDisabled();
  await chooseFromWorkflowMenu(page, "Start a process");
  await page.waitForURL(/processes\/new/);
  await page.getByLabel("Purpose").fill("Conference");
  await page.getByLabel("Amount").fill("900");
  await page.getByLabel("Receipt").setInputFiles(RECEIPT);
  await button(page, "Submit").click();
  await button(page, "Send back").click();
  await page.getByLabel("Message").fill("Only the ticket, please");
  await button(page, "Send back").click();
  await expect(page.getByLabel("Purpose")).toHaveValue("Conference");
  await page.getByLabel("Amount").fill("400");
  await button(page, "Submit").click();
  await expect(timeline(page)).toContainText("Amount: 900 400");

  await button(page, "Approve").click();
  const actions = `/api${new URL(page.url()).pathname}/actions`;
  await page.route(`**${actions}`, async (route) => {
    await api.post(actions, { action: "reject", message: "Over budget" });
    await route.continue();
  });
  await button(page, "Approve").click();
  await expect(page.getByText(/nothing was done|There is no action/)).toBeVisible();
  await expect(page.getByRole("heading", { name: "Now: Rejected" })).toBeVisible();
});
