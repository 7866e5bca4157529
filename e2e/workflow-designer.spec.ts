import { canvas, expectSaved } from "./support/editor";
import { expect, test } from "./support/fixtures";
import {
  button,
  chooseFromWorkflowMenu,
  control,
  deploy,
  downloaded,
  dragTo,
  entitle,
  head,
  HTML,
  middleOf,
  row,
  stateCard,
} from "./support/workflows";

const IMPORTED = {
  workflow_name: "请假 100%",
  shared_actions: ["approve"],
  start_state: "ask",
  end_state: "done",
  fields: [{ name: "mail", validation: [{ builtin_check: "email" }] }],
  states: [
    {
      name: "ask",
      meta: { title: "ورود اطلاعات", class: "wide" },
      access_roles: ["staff"],
      actions: [
        { name: "send", meta: { title: HTML }, next_state: "done", optional_fields: ["mail"] },
      ],
      jobs: [{ _id: "late", times: { day: { $mul: [2, 7] } }, state_name: "done" }],
    },
    { name: "done" },
  ],
};

test("an imported workflow is edited by mouse and keys, and nothing in it is lost", async ({
  page,
  api,
  app,
}) => {
  const route = `/api/apps/${app}/workflows/${encodeURIComponent(IMPORTED.workflow_name)}`;
  const draft = async () => (await api.get(route)).editing.draft;
  const choose = (content: object) =>
    page.locator("input[type=file]").setInputFiles({
      name: "flow.json",
      mimeType: "application/json",
      buffer: Buffer.from(JSON.stringify(content)),
    });
  await page.goto(`/apps/${app}/workflows`);
  await expect(page.getByText("No workflows yet")).toBeVisible();
  await button(page, "Import").click();
  await choose({ ...IMPORTED, states: [{ name: 7 }] });
  await expect(page.getByRole("dialog")).toContainText("states[0].name: Give a name");
  await choose(IMPORTED);
  await page.getByRole("dialog").getByRole("button", { name: "Import" }).click();
  await expect(row(page, "ask", HTML)).toBeVisible();
  await deploy(page, 1);

  const before = await middleOf(head(page, "done"));
  await dragTo(page, head(page, "done"), { x: before.x, y: before.y + 200 });
  await expect
    .poll(async () => (await middleOf(head(page, "done"))).y)
    .toBeGreaterThan(before.y + 150);
  await page.keyboard.press("Control+z");
  await expect.poll(() => middleOf(head(page, "done"))).toEqual(before);

  await canvas(page).getByRole("tree").press("Home");
  await page.keyboard.press("s");
  await entitle(page, "已拒绝");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Home");
  await page.keyboard.press("t");
  await control(page, "Days").fill("3");
  await control(page, "Moves to").selectOption("已拒绝");
  await expect(row(page, "ask", "After 3 days")).toBeVisible();
  await head(page, "done").click();
  await page.keyboard.press("Delete");
  await expect(row(page, "ask", HTML).getByRole("img", { name: "Error" })).toBeVisible();
  await page.keyboard.press("Control+z");
  await head(page, "done").click();
  await control(page, "Name").fill("finished");
  await expectSaved(page);

  await page.reload();
  const file = JSON.parse(
    await downloaded(page, () => chooseFromWorkflowMenu(page, "Export JSON")),
  );
  expect(file).toMatchObject({
    shared_actions: ["approve"],
    end_state: ["finished"],
    fields: [{ validation: [{ type: "email" }] }],
  });
  expect(file.states[0]).toMatchObject({
    meta: { class: "wide" },
    access_role: ["staff"],
    actions: [{ next_state: "finished" }],
    jobs: [
      { _id: "late", time: { day: { $mul: [2, 7] } }, state_name: "finished" },
      { time: { day: 3 }, state_name: "已拒绝" },
    ],
  });

  const { editing } = await api.get(route);
  await api.put(`${route}/draft`, { ...editing.draft, revision: editing.revision });
  await control(page, "Title").fill("Leave");
  await expect(page.getByText("Someone else has changed this workflow")).toBeVisible();
  await button(page, "Keep mine").click();
  await expectSaved(page);
  expect((await draft()).definition.meta.title).toBe("Leave");

  await deploy(page, 2);
  await page.reload();
  await chooseFromWorkflowMenu(page, "Versions");
  await button(page, "Copy to draft").last().click();
  await expect(stateCard(page, "done")).toBeVisible();
  await expectSaved(page);
  expect((await draft()).definition).toMatchObject({
    end_state: ["done"],
    shared_actions: ["approve"],
  });
});
