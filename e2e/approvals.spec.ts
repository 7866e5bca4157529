import { expect, type Page } from "@playwright/test";
import { expectAccessible } from "./support/fixtures";
import { PHONE, test } from "./support/office";
import {
  button,
  chooseFromWorkflowMenu,
  control,
  deploy,
  drawLine,
  entitle,
  head,
  pick,
  row,
  startHook,
  stateCard,
} from "./support/workflows";

const pdf = (name: string) => ({
  name,
  mimeType: "application/pdf",
  buffer: Buffer.from("%PDF-1.7"),
});
const now = (page: Page, state: string) =>
  expect(page.getByRole("heading", { name: `Now: ${state}` })).toBeVisible();
const tasks = (page: Page) => page.getByRole("list", { name: "Tasks" }).getByRole("listitem");
const option = (page: Page, name: string) =>
  page.getByRole("option", { name }).and(page.locator("[cmdk-item]")).click();

async function create(page: Page, app: number, title: string, template?: string) {
  await page.goto(`/apps/${app}/workflows`);
  await button(page, "New workflow").click();
  await page.getByLabel("Title").fill(title);
  if (template) await page.getByLabel("Start from").selectOption(template);
  await button(page, "Create").click();
  await expect(head(page, template ? "request" : "new")).toBeVisible();
}

async function addField(page: Page, title: string, type: string) {
  await page.getByRole("tab", { name: "Fields" }).click();
  await button(page, "Add field").click();
  await entitle(page, title);
  await control(page, "Type").selectOption({ label: type });
  if (type === "Money") {
    await control(page, "Currency").click();
    await page.keyboard.insertText("EUR");
    await option(page, "EUR");
  }
  await button(page, "All fields").click();
}

async function ask(page: Page, whom: string, role?: string) {
  await button(page, "Ask someone").click();
  await page.getByRole("menuitem", { name: whom }).click();
  if (!role) return;
  await control(page, "Role").last().click();
  await option(page, role);
}

async function leads(page: Page, state: string, action: string, to: string) {
  await row(page, state, action).click();
  await control(page, "Leads to").selectOption({ label: to });
}

async function choose(page: Page, action: string, message?: string) {
  await button(page, action).click();
  if (message) await page.getByLabel("Message").fill(message);
  await button(page, action).click();
}

test("a purchase flow is drawn on an empty canvas, tried, and worked from links in mail", async ({
  office,
  app,
  pageOf,
}) => {
  test.slow();
  const page = await pageOf(office.admin);
  await create(page, app, "Buying");
  await addField(page, "Item", "Text");
  await addField(page, "Amount", "Money");
  await head(page, "done").click();
  await control(page, "Title").fill("Approved");
  await button(page, "Add state").click();
  await entitle(page, "Rejected");
  await page.getByRole("radio", { name: "An end" }).click();
  await button(page, "Add approval").click();
  await entitle(page, "Manager");
  await ask(page, "The requester's manager");
  await button(page, "Add approval").click();
  await entitle(page, "Finance and legal");
  await ask(page, "A role", "finance");
  await ask(page, "A role", "legal");
  await control(page, "Due after").fill("2");
  await button(page, "Tidy up").click();
  await drawLine(page, row(page, "new", "Submit"), head(page, "manager"));
  for (const field of ["Item", "Amount"]) await pick(page, "Ask for a field", field);
  for (const state of ["finance_and_legal", "manager"]) {
    await leads(page, state, "Reject", "Rejected");
    await leads(page, state, "Approve", "Approved");
  }
  await button(page, "Add condition").click();
  await control(page, "Fact").click();
  await option(page, "Amount");
  await control(page, "Operator").selectOption({ label: "is more than" });
  await control(page, "Value").fill("1000");
  await control(page, "Then it leads to").selectOption({ label: "Finance and legal" });
  await button(page, "Tidy up").click();
  await expect(stateCard(page, "manager")).toContainText(/If .?Amount.* is more than .*1,000/);
  await expectAccessible(page);

  await button(page, "Try").click();
  const trial = page.getByRole("dialog", { name: "Try this draft" });
  await trial.getByLabel("Requester").click();
  await option(page, "Ann");
  await button(page, "Start the trial").click();
  await trial.getByLabel("Item").fill("Van");
  await trial.getByLabel("Amount").fill("5000");
  await button(page, "Submit").click();
  await trial.getByLabel("Act as").click();
  await option(page, "bo@");
  await choose(page, "Approve");
  await button(page, "To the next timer").click();
  await expect(trial).toContainText("The task of finance is overdue.");
  await expectAccessible(page);
  await button(page, "Close").click();
  await deploy(page, 1);

  const ann = await pageOf(office.ann);
  await ann.goto(`/apps/${app}/processes/new?workflow=buying`);
  await ann.getByLabel("Item").fill("Van");
  await ann.getByLabel("Amount").fill("12,500.50");
  await button(ann, "Submit").click();
  await expect(tasks(ann)).toHaveText([/Bo.*manager.*Waiting/]);
  await expect(button(ann, "Approve")).toHaveCount(0);

  const phone = await pageOf(undefined, PHONE);
  await phone.goto(await office.linkFor(office.bo, "Waiting for you: Buying from Ann"));
  await phone.getByLabel("Email").fill(office.bo.email);
  await phone.getByLabel("Password", { exact: true }).fill(office.bo.password);
  await button(phone, "Sign in").click();
  await expect(phone.getByText("€12,500.50").first()).toBeAttached();
  await expect(phone).toHaveTitle(/^\(1\) Inbox/);
  await now(phone, "Manager");
  await expectAccessible(phone);
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await choose(phone, "Approve");
  await expect(phone).toHaveTitle(/^Inbox/);

  const [fi, le] = [await pageOf(office.fi), await pageOf(office.le)];
  await fi.goto(await office.linkFor(office.fi, "Waiting for you: Buying from Ann"));
  await le.goto(await office.linkFor(office.le, "Waiting for you: Buying from Ann"));
  await expect(fi.getByRole("link", { name: /^Inbox ?1 waiting/ })).toBeVisible();
  await button(le, "Approve").click();
  await le.getByLabel("Message").fill("The contract is fine");
  await button(fi, "Claim").click();
  await expect(button(fi, "Release")).toBeVisible();
  await choose(fi, "Approve");
  await expect(le.getByText("1 of 2 approvals")).toBeVisible({ timeout: 15_000 });
  await expect(le.getByLabel("Message")).toHaveValue("The contract is fine");
  await button(le, "Approve").click();
  await ann.goto(await office.linkFor(office.ann, "News of your request: Buying, Approved"));
  await now(ann, "Approved");
});

test("the leave template keeps its days in every zone, and a deputy approves", async ({
  office,
  app,
  pageOf,
}) => {
  const page = await pageOf(office.bo);
  await create(page, app, "Leave", "Leave");
  await deploy(page, 1);
  await page.goto("/settings/account");
  await page.getByLabel("Deputy").click();
  await option(page, "le@");
  await page.getByLabel("First day away").fill("2020-01-01");
  await page.getByLabel("Last day away").fill("2099-01-01");
  await button(page, "Name the deputy").click();
  await expect(page.getByText("Le stands in")).toBeVisible();

  const ann = await pageOf(office.ann, { timezoneId: "Europe/Berlin" });
  await ann.goto(`/apps/${app}/processes/new?workflow=leave`);
  await ann.getByLabel("Kind").selectOption("Sick leave");
  await expect(ann.getByLabel("Sick note")).toBeAttached();
  await ann.getByLabel("Kind").selectOption("Holiday");
  await expect(ann.getByLabel("Sick note")).toHaveCount(0);
  await ann.getByLabel("First day").fill("2027-01-11");
  await ann.getByLabel("Last day").fill("2027-01-10");
  await button(ann, "Submit").click();
  await expect(ann.getByLabel("Last day")).toHaveAccessibleDescription(/cannot be before/);
  await ann.getByLabel("Last day").fill("2027-01-18");
  await expect(ann.getByLabel("Weekdays")).toHaveText("6");
  await button(ann, "Submit").click();

  const le = await pageOf(office.le, { timezoneId: "America/Los_Angeles" });
  await le.goto(await office.linkFor(office.le, "Waiting for you: Leave from Ann"));
  await expect(le.getByRole("definition").nth(1)).toHaveText("Jan 11, 2027");
  await expect(le.getByText("You stand in for Bo")).toBeVisible();
  await choose(le, "Approve");
  await office.linkFor(office.ann, "News of your request: Leave, Approved");
  await button(page, "End the absence").click();
  await expect(button(page, "Name the deputy")).toBeVisible();
});

test("the expense template is filled in on a phone, sent back and approved", async ({
  office,
  app,
  pageOf,
}) => {
  const bo = await pageOf(office.bo);
  await create(bo, app, "Expense", "Expense");
  await deploy(bo, 1);
  const ann = await pageOf(office.ann, PHONE);
  await ann.goto(`/apps/${app}/processes/new?workflow=expense`);
  await ann.getByLabel("Purpose").fill("Trade fair");
  for (const [index, amount] of ["480.10", "45", "80.20"].entries()) {
    await button(ann, "Add a line").click();
    const line = ann.getByRole("group", { name: `Line ${index + 1}` });
    await line.getByLabel("Day").fill("2027-01-11");
    await line.getByLabel("Category").selectOption("Travel");
    await line.getByLabel("Amount").fill(amount);
  }
  await expect(ann.getByLabel("Total")).toHaveText("€605.30");
  await button(ann, "Submit").click();
  await expect(ann.getByLabel("Receipts")).toHaveAccessibleDescription("Choose at least one file.");
  await ann.getByLabel("Receipts").setInputFiles([pdf("train.pdf"), pdf("bar.pdf")]);
  await expectAccessible(ann);
  await button(ann, "Submit").click();

  await bo.goto(await office.linkFor(office.bo, "Waiting for you: Expense from Ann"));
  await expect(bo.getByRole("table", { name: "Lines" })).toContainText("€605.30");
  await choose(bo, "Send back", "Not the bar");
  await ann.goto(await office.linkFor(office.ann, "Waiting for you: Expense from Ann"));
  await button(ann, "Remove line 2").click();
  await button(ann, "Remove bar.pdf").click();
  await button(ann, "Submit").click();
  await bo.getByRole("button", { name: /Expense.*Trade fair/ }).click({ timeout: 20_000 });
  await expect(bo.getByRole("definition").last()).toHaveText(/^train.pdf[^.]*$/);
  await choose(bo, "Approve");
  const fi = await pageOf(office.fi);
  await fi.goto(await office.linkFor(office.fi, "Waiting for you: Expense from Ann"));
  await expect(fi.getByRole("table", { name: "Lines" }).first()).toContainText("€560.30");
  await choose(fi, "Approve");
  await office.linkFor(office.ann, "News of your request: Expense, Approved");
});

test("the committee template carries a motion by two votes of three", async ({
  office,
  app,
  pageOf,
}) => {
  const page = await pageOf(office.admin);
  await create(page, app, "Committee", "Committee");
  await deploy(page, 1);
  await page.goto(`/apps/${app}/processes/new?workflow=committee`);
  await page.getByLabel("Motion").fill("Move offices");
  await button(page, "Submit").click();
  await page.getByLabel("Comment").fill("Please vote by Friday");
  await button(page, "Add comment").click();
  for (const [member, vote] of [
    [office.bo, "Reject"],
    [office.fi, "Approve"],
    [office.le, "Approve"],
  ] as const) {
    const own = await pageOf(member);
    await own.goto(await office.linkFor(member, "Waiting for you: Committee from Admin"));
    await expect(own.getByText("Please vote by Friday")).toBeVisible();
    await choose(own, vote, "My view");
    await expect(own.getByText(`“${vote}” is done.`)).toBeVisible();
  }
  await page.reload();
  await now(page, "Approved");
});

test("an admin finds stranded work, moves it to an approved version, and cancels it", async ({
  office,
  app,
  pageOf,
}) => {
  test.slow();
  const page = await pageOf(office.admin);
  await create(page, app, "Purchase", "Purchase");
  await deploy(page, 1);
  const fields = { item: "Desk", amount: 900, supplier: "Acme" };
  await office.api.post(`/api/apps/${app}/processes`, {
    workflow: "purchase",
    action: "submit",
    fields,
  });
  await page.goto(`/apps/${app}/settings`);
  await page.getByRole("switch", { name: "A second person approves" }).click();
  await expect(page.getByRole("switch", { name: "A second person approves" })).toBeChecked();
  await page.goto(`/apps/${app}/workflows/purchase`);
  await head(page, "manager").click();
  await ask(page, "A role", "finance");
  await control(page, "Who must approve").selectOption("Any one of them");
  await button(page, "Submit for approval").click();
  await page.getByRole("dialog").getByRole("button", { name: "Submit for approval" }).click();
  await expect(button(page, "Withdraw")).toBeVisible();

  const bo = await pageOf(office.bo);
  await bo.goto(
    await office.linkFor(office.bo, 'To review: a new version of the workflow "purchase"'),
  );
  await button(bo, "Review").click();
  await expect(bo.getByRole("list", { name: "Changes" })).toContainText(
    /Changed the state "Manager".*manager or finance/,
  );
  await button(bo, "Approve and deploy").click();
  await expect(bo.getByText("Version 2 is deployed.")).toBeVisible();

  await page.goto(`/apps/${app}/processes/overview`);
  await expect(page.getByRole("table", { name: "Stranded" })).toContainText(
    "Nobody can do the task",
  );
  await page.goto(`/apps/${app}/workflows/purchase`);
  await chooseFromWorkflowMenu(page, "Versions");
  await expect(page.getByRole("row").last()).toContainText("Retired");
  await button(page, "Actions for version 1").click();
  await page.getByRole("menuitem", { name: "Move its processes" }).click();
  await expect(page.getByText("1 would move, and 0 would stay.")).toBeVisible();
  await page.getByLabel("Reason").fill("Finance can help");
  await button(page, "Move them").click();
  await expect(page.getByText("1 moved to version 2")).toBeVisible();

  await page.goto(`/apps/${app}/processes`);
  await page.getByRole("link", { name: /Desk/ }).click();
  await tasks(page).first().getByRole("button", { name: "Reassign" }).click();
  await page.getByLabel("Give it to").click();
  await option(page, "le@");
  await page.getByLabel("Reason").fill("No manager");
  await page.getByRole("dialog").getByRole("button", { name: "Reassign" }).click();
  await expect(tasks(page)).toHaveText([/^Le/, /^finance/]);
  await button(page, "Process actions").click();
  await page.getByRole("menuitem", { name: "Cancel process" }).click();
  await page.getByLabel("Reason").fill("Bought elsewhere");
  await button(page, "Cancel process").click();
  await now(page, "Cancelled");
  await expect(page.getByRole("list", { name: "Timeline" })).toContainText(
    /Finance can help.*No manager.*Bought elsewhere/,
  );
  await page.goto("/settings/organisation");
  await page.getByLabel("Holidays").fill("2027-12-25\n2027-12-26");
  await page.getByRole("checkbox", { name: "Sat" }).click();
  await button(page, "Save the calendar").click();
  await expect(page.getByText("The calendar is saved.")).toBeVisible();
  expect((await office.api.get("/api/directory")).calendar).toMatchObject({
    weekdays: [1, 2, 3, 4, 5, 6],
    holidays: ["2027-12-25", "2027-12-26"],
  });
});

test("an HTTP step and a step that starts another workflow are drawn and run", async ({
  office,
  app,
  pageOf,
}) => {
  const service = await startHook({ result: { score: 720 } });
  const page = await pageOf(office.admin);
  await create(page, app, "Check");
  await deploy(page, 1);
  await create(page, app, "Credit");
  await addField(page, "Score", "Number");
  await button(page, "Add state").click();
  await entitle(page, "Checks");
  await control(page, "What happens here").selectOption("children");
  await control(page, "Workflow").selectOption("Check");
  await control(page, "Leads to").selectOption("Done");
  await button(page, "Add state").click();
  await entitle(page, "Scoring");
  await control(page, "What happens here").selectOption("http");
  await control(page, "Address").fill(service.url);
  await pick(page, "Fill a field", "Score");
  await control(page, "Score, from").fill("result.score");
  await control(page, "Leads to").selectOption("Checks");
  await control(page, "If it fails").selectOption("New");
  await button(page, "Tidy up").click();
  await leads(page, "new", "Submit", "Scoring");
  await deploy(page, 1);
  await page.goto(`/apps/${app}/processes/new?workflow=credit`);
  await button(page, "Submit").click();
  await expect(page.getByRole("heading", { name: "Now: Done" })).toBeVisible({ timeout: 20_000 });
  await expect(page.getByRole("list", { name: "Timeline" })).toContainText(
    /Score: 720.*Check ended: Done/,
  );
  service.stop();
});
