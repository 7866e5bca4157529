import * as actions from "@/app/api/apps/[app]/processes/[process]/actions/route";
import * as files from "@/app/api/apps/[app]/processes/[process]/files/[file]/route";
import * as oneProcess from "@/app/api/apps/[app]/processes/[process]/route";
import * as retry from "@/app/api/apps/[app]/processes/[process]/tasks/[task]/retry/route";
import * as csv from "@/app/api/apps/[app]/processes/export/route";
import * as failures from "@/app/api/apps/[app]/processes/failures/route";
import * as processes from "@/app/api/apps/[app]/processes/route";
import * as draft from "@/app/api/apps/[app]/workflows/[workflow]/draft/route";
import * as oneWorkflow from "@/app/api/apps/[app]/workflows/[workflow]/route";
import * as workflows from "@/app/api/apps/[app]/workflows/route";
import * as inbox from "@/app/api/inbox/route";
import { systemCaller } from "@/lib/access/accounts/caller";
import { createApp } from "@/lib/access/apps/apps";
import type { RouteHandler } from "@/lib/access/route";
import { flow, flowWith } from "@/lib/domain/workflows/testing/flows";
import { addExpenseExample } from "@/lib/server/examples/expense-example";
import Papa from "papaparse";
import { beforeEach, describe, expect, it } from "vitest";
import { hookServer, status } from "../testing/hook-server";
import { eventually, formOf } from "../testing/wes-client";
import { colleague, freshWorkplace } from "../testing/workplace";

type Who = { headers: Record<string, string> };
type Call = { params?: Record<string, string>; query?: Record<string, string>; body?: object };

function respond(who: Who, handler: RouteHandler, { params, query, body }: Call = {}) {
  const init = {
    method: body ? "POST" : "GET",
    headers: who.headers,
    body: body instanceof FormData ? body : JSON.stringify(body),
  };
  return handler(new Request(`http://127.0.0.1/?${new URLSearchParams(query)}`, init), {
    params: Promise.resolve({ app: "1", ...params }),
  });
}

const ask = async (...call: Parameters<typeof respond>) => (await respond(...call)).json();

const receipt = new File(["%PDF"], 'reçu "1".pdf', { type: "application/pdf" });
const claim = (who: Who, amount: string, purpose = "Train") =>
  ask(who, processes.POST, {
    body: formOf({
      workflow: "expense_approval",
      action: "submit",
      "field.purpose": purpose,
      "field.amount": amount,
      "field.receipt": receipt,
    }),
  });

describe("Floe's own workflow routes", () => {
  const place = freshWorkplace();
  beforeEach(async () => void (await createApp(systemCaller(), { name: "Office" })));

  it("let a rule approve a small expense, and keep its version and reasons", async () => {
    await addExpenseExample(systemCaller(), 1);
    const employee = await colleague("Employee");
    expect((await claim(employee, "-1", " ")).error.details.faults).toMatchObject([
      { field: "purpose" },
      { field: "amount", message: "Enter an amount above zero." },
    ]);
    const { process, task } = await claim(employee, "42.5");
    expect(task.status).toBe("done");
    const { state, timeline } = await ask(employee, oneProcess.GET, { params: { process } });
    expect(state).toBe("approved");
    expect(timeline[1].step.changes.at(-1)).toEqual({
      name: "approved_by",
      before: null,
      after: "Rule",
    });
    expect(timeline[1].step.rule).toMatchObject({
      name: "Route an expense",
      version: 1,
      explanation: [
        { lines: expect.arrayContaining(["amount <= 100 holds (42.5 <= 100)"]) },
        { lines: expect.arrayContaining(['Set next_state to "approved"']) },
      ],
    });
    expect((await ask(employee, processes.GET)).total).toBe(1);
  });

  it("put a large expense in a manager's inbox, with its receipt, and show it to nobody else", async () => {
    await addExpenseExample(systemCaller(), 1);
    const [employee, manager, stranger, admin] = [
      await colleague("Employee"),
      await colleague("Manager", ["manager"]),
      await colleague("Stranger"),
      await colleague("Admin", [], "admin"),
    ];
    const params = { process: (await claim(employee, "250")).process };
    const waiting = () =>
      Promise.all(
        [employee, manager, stranger, admin].map(async (who) => (await ask(who, inbox.GET)).total),
      );
    expect(await waiting()).toEqual([0, 1, 0, 1]);
    const view = await ask(manager, oneProcess.GET, { params });
    expect(view).toMatchObject({
      stateTitle: "With a manager",
      owner: { name: "Employee" },
      actions: ["approve", "send_back", "reject"],
      canDelete: false,
    });

    const file = { params: { ...params, file: view.fields[2].value.id } };
    const download = await respond(manager, files.GET, file);
    expect([await download.text(), download.headers.get("content-disposition")]).toEqual([
      "%PDF",
      `attachment; filename="re_u _1_.pdf"; filename*=UTF-8''re%C3%A7u%20%221%22.pdf`,
    ]);
    expect((await respond(stranger, files.GET, file)).status).toBe(403);
    const own = await claim(stranger, "1");
    expect(
      (await respond(stranger, files.GET, { params: { ...file.params, process: own.process } }))
        .status,
    ).toBe(404);
    expect((await manager.history(params.process))[1].changed_fields).toHaveLength(3);
    expect((await stranger.history(params.process))[1].changed_fields).toEqual([]);

    const act = (who: Who, action: string, revision?: number) =>
      ask(who, actions.POST, { params, body: { action, revision, message: "Why?" } });
    expect((await act(employee, "approve")).error.code).toBe("may_not_act");
    await place.admin.data("POST admin/workflow/set-fields", {
      process_id: params.process,
      fields: { amount: 9000 },
    });
    expect((await act(manager, "approve", view.revision)).error.code).toBe("overtaken");
    await act(manager, "send_back", view.revision + 1);
    expect(await waiting()).toEqual([1, 0, 0, 0]);

    const resubmit = (more: object) =>
      ask(employee, actions.POST, {
        params,
        body: { action: "submit", fields: { purpose: "Bus", amount: 9, ...more } },
      });
    expect(
      (await resubmit({ receipt: { mimeType: "image/png", filename: "a", size: 1 } })).error
        .message,
    ).toContain("Send the file itself");
    expect((await resubmit({})).task.status).toBe("done");
    expect(await employee.fields(params.process)).toMatchObject({
      amount: 9,
      receipt: view.fields[2].value,
    });
  });

  it("filter and page processes, and export them without formulas", async () => {
    await addExpenseExample(systemCaller(), 1);
    const [one, other, manager] = [
      await colleague("One"),
      await colleague("=Other"),
      await colleague("Manager", ["manager"]),
    ];
    const purposes = ["100% wool", " =1+1\r\nx", "@SUM(A1)", 'Taxi, "late"'];
    for (const [index, purpose] of purposes.entries())
      await claim(index ? other : one, String(index * 60 + 1), purpose);
    const found = async (query: Record<string, string>, who: Who = manager) =>
      (await ask(who, processes.GET, { query })).processes.map(
        ({ preview }: { preview: { text: string }[] }) => purposes.indexOf(preview[0].text),
      );
    expect(await found({ size: "3", page: "2" })).toEqual([0]);
    expect(await found({ status: "open", workflow: "expense_approval" })).toEqual([3, 2]);
    expect(await found({ state: "approved", owner: String(other.id) })).toEqual([1]);
    expect([
      await found({ search: "%" }),
      await found({ search: "TAXI other" }),
      await found({}, one),
      await found({ to: "1" }),
    ]).toEqual([[0], [3], [0], []]);
    const table = async (who: Who) =>
      Papa.parse<Record<string, string>>(await (await respond(who, csv.GET)).text(), {
        header: true,
        skipEmptyLines: true,
      }).data;
    expect((await table(manager)).map((row) => [row.Owner, row.purpose, row.amount])).toEqual([
      ["'=Other", 'Taxi, "late"', "181"],
      ["'=Other", "'@SUM(A1)", "121"],
      ["'=Other", "' =1+1\r\nx", "61"],
      ["One", "100% wool", "1"],
    ]);
    expect(await table(one)).toHaveLength(1);
  });

  it("show a failed action and a failed event, and retry each under its key", async () => {
    let isUp = false;
    const hook = await hookServer(() => (isUp ? "done" : status(400)));
    await place.admin.deploy(
      flow({
        actions: [{ name: "go", url: hook.url }],
        events: [{ name: "onInit", url: hook.url }],
      }),
    );
    const [sam, other, admin] = [
      await colleague("Sam"),
      await colleague("Other"),
      await colleague("Admin", [], "admin"),
    ];
    const { process, task } = await ask(sam, processes.POST, {
      body: { workflow: "flow", action: "go" },
    });
    const totals = () =>
      Promise.all([sam, other, admin].map(async (who) => (await ask(who, failures.GET)).total));
    await eventually(async () => expect(await totals()).toEqual([1, 0, 2]));
    const [action, event] = (await ask(admin, failures.GET)).failures;
    expect(action).toMatchObject({
      id: task.id,
      canRetry: true,
      error: expect.stringContaining("answered 400"),
    });

    isUp = true;
    const again = (who: Who, id: string) =>
      respond(who, retry.POST, { params: { process, task: id }, body: {} }).then(
        (answer) => answer.status,
      );
    expect([
      await again(other, task.id),
      await again(sam, task.id),
      await again(sam, task.id),
      await again(admin, event.id),
    ]).toEqual([403, 200, 409, 200]);
    const timeline = [
      { step: { kind: "start" } },
      { task: { status: "done", call: { to: hook.host } } },
      { step: { to: "done", call: { to: hook.host } } },
    ];
    await eventually(async () =>
      expect((await ask(sam, oneProcess.GET, { params: { process } })).timeline).toMatchObject(
        timeline,
      ),
    );
    expect(hook.calls.map(({ headers }) => headers["idempotency-key"]).sort()).toEqual(
      [task.id, task.id, event.id, event.id].sort(),
    );
    expect(await totals()).toEqual([0, 0, 0]);
  });

  it("keep a draft with its layout and secrets, and close it on deploy", async () => {
    const hook = await hookServer(() => "done");
    const [viewer, editor, publisher] = [
      await colleague("Viewer"),
      await colleague("Editor", [], "editor"),
      await colleague("Publisher", ["boss"], "publisher"),
    ];
    const params = { workflow: "flow" };
    const layout = { open: { x: 1, y: 2 } };
    const save = (definition: object, revision?: number) =>
      ask(editor, draft.PUT, { params, body: { definition, layout, revision } });
    expect(await save({ states: 7 })).toMatchObject({
      revision: 1,
      problems: expect.arrayContaining([expect.objectContaining({ path: ["states"] })]),
    });
    expect([(await save({})).error.code, (await save({}, 0)).error.code]).toEqual([
      "name_taken",
      "draft_changed",
    ]);
    expect(await save(flowWith({ url: hook.url, headers: { key: "SECRET" } }), 1)).toEqual({
      revision: 2,
      problems: [],
    });
    expect([
      (await ask(viewer, workflows.GET)).workflows,
      (await ask(editor, workflows.GET)).workflows,
    ]).toMatchObject([[], [{ name: "flow", version: null }]]);

    const { editing } = await ask(publisher, oneWorkflow.GET, { params });
    expect(editing).toMatchObject({ roles: ["boss"], nextVersion: 1 });
    expect(
      await ask(publisher, workflows.POST, {
        body: { ...editing.draft, revision: editing.revision },
      }),
    ).toMatchObject({ version: 1, warnings: [] });
    const [seen, edited] = [
      await ask(viewer, oneWorkflow.GET, { params }),
      await ask(editor, oneWorkflow.GET, { params }),
    ];
    expect([seen.deployed.layout, seen.editing, edited.editing.draft]).toEqual([
      layout,
      undefined,
      undefined,
    ]);
    expect(JSON.stringify(seen)).not.toContain(hook.host);
    expect(JSON.stringify([editing, edited])).not.toContain("SECRET");
    await viewer.act(await viewer.create(), "go");
    expect(hook.calls[0].headers.key).toBe("SECRET");
  });
});
