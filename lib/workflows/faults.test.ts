import * as actions from "@/app/api/apps/[app]/processes/[process]/actions/route";
import { systemCaller } from "@/lib/access/accounts/caller";
import { flowWith } from "@/lib/domain/workflows/testing/flows";
import { database } from "@/lib/platform/db/database";
import { publishExport } from "@/lib/testing/apps";
import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, it } from "vitest";
import { setRetired } from "./definitions/retire";
import { hookServer } from "./testing/hook-server";
import { clerk, deploy, freshOffice } from "./testing/office";
import { formOf, wesClient } from "./testing/wes-client";
import { readOverview } from "./views/overview";

const file = (name: string) =>
  JSON.parse(readFileSync(new URL(`testing/faults/${name}.json`, import.meta.url), "utf8"));
const warningsOf = async (definition: object) =>
  (await deploy(definition)).warnings.map(({ code }) => code);
const PURCHASE = { item: "Desk", amount: 900 };

describe("workflows that went wrong in the first release", () => {
  const office = freshOffice();
  beforeEach(() => publishExport(1, file("rules")));

  async function approvedPurchase() {
    const both = await clerk("Di", ["finance", "legal"]);
    await deploy(file("a-purchase"));
    const id = await office.ann.submit(PURCHASE, "purchase");
    await office.bo.act(id, "approve");
    await both.act(id, "finance_ok");
    await both.act(id, "legal_ok");
    return id;
  }

  it.each([
    ["default-roles", "open_action"],
    ["blind-action", "blind_action"],
    ["private-blind-approver", "blind_action"],
    ["typo-role", "vacant_role"],
    ["b-committee-drawn", "votes_twice"],
    ["c-leave-drawn", "open_to_all"],
    ["d-expense", "loose_choices"],
  ])("warns of %s", async (name, code) => expect(await warningsOf(file(name))).toContain(code));

  it("warns of a definition that deletes its processes", async () =>
    expect(await warningsOf(flowWith({}, { auto_delete_after_end: true }))).toEqual([
      "deletes_record",
    ]));

  it("closes an action that names nobody in a private workflow, and leaves it open in an old one", async () => {
    const { ann, cy } = office;
    await deploy(file("default-roles"));
    expect(await ann.act(await ann.submit({}, "default_roles"), "approve")).toMatchObject({
      status: 200,
    });
    expect(await warningsOf({ ...file("default-roles"), version: 2, private: true })).toEqual([
      "closed_action",
    ]);
    const id = await ann.submit({}, "default_roles");
    expect([
      (await ann.act(id, "approve")).status,
      (await cy.act(id, "approve")).status,
      (await cy.read(id)).status,
    ]).toEqual([403, 403, 403]);
    for (const route of ["process-info", "process-fields", "process-history", "state-info"])
      expect((await cy.wes.refusal(`GET workflow/${route}`, { process_id: id }))[0]).toBe(403);
    expect(await cy.wes.data("POST workflow/filter", { processes: [id] })).toEqual([]);
  });

  it("gives an attachment only to those involved", async () => {
    const { ann, bo, cy } = office;
    await deploy(file("c-leave-drawn"));
    const day = "2027-01-11T00:00:00Z";
    const parts = {
      "field.first_day": day,
      "field.last_day": day,
      "field.reason": "Flu",
      "field.sick_note": new File(["x"], "note.pdf"),
    };
    const { process } = await ann.begin(
      formOf({ workflow: "leave_request", action: "submit", ...parts }),
    );
    const { id } = (await ann.read(process)).fields.find(({ name }) => name === "sick_note").value;
    const statuses = await Promise.all(
      [ann, bo, cy].map(async (who) => (await who.download(process, id)).status),
    );
    expect(statuses).toEqual([200, 200, 403]);
  });

  it("lists work that reaches no one", async () => {
    const { ann } = office;
    await clerk("Fi", ["finance"]);
    for (const name of ["typo-role", "private-blind-approver", "a-purchase"])
      await deploy(file(name));
    const typo = (await ann.begin({ workflow: "typo_role" })).process;
    const blind = (await ann.begin({ workflow: "private", action: "go" })).process;
    await ann.submit(PURCHASE, "purchase");
    await ann.begin({ workflow: "purchase" });
    await office.place.admin.create("purchase");
    expect((await readOverview(1)).stranded.processes.map(({ id }) => id)).toEqual([typo, blind]);
    expect((await ann.read(typo)).stranded).toContain("nobody's inbox");
  });

  it("has a timer follow its field, by an action and by a correction", async () => {
    const { ann, bo, place } = office;
    await deploy(file("c-deadline"));
    const [soon, later] = [Date.now() + 1500, Date.now() + 3_600_000];
    const [extended, witness] = [
      await ann.submit({ due: soon }, "deadline"),
      await ann.submit({ due: later }, "deadline"),
    ];
    await bo.act(extended, "extend", { fields: { due: later } });
    await place.admin.data("POST admin/workflow/set-fields", {
      process_id: witness,
      fields: { due: soon + 1000 },
    });
    await ann.reaches(witness, "expired");
    expect(await ann.read(extended)).toMatchObject({ state: "review", timers: [{ dueAt: later }] });
  });

  it("holds types on every route, and against a hook", async () => {
    const { ann, place } = office;
    const hook = await hookServer(({ body }) => ({
      state_name: "done",
      fields: JSON.parse(body.message),
    }));
    const fields = [
      { name: "due", type: "datetime" },
      { name: "receipt", type: "file" },
      { name: "count", type: "number" },
    ];
    await deploy(
      flowWith({ url: hook.url, optional_fields: ["due", "receipt", "count"] }, { fields }),
    );
    const process_id = await ann.wes.create();
    for (const wrong of [
      { due: "banana" },
      { due: "2027-02-30" },
      { receipt: "none" },
      { receipt: { filename: "made-up.pdf" } },
      { count: "7" },
    ]) {
      const answers = [
        (await ann.act(process_id, "go", { fields: wrong })).status,
        (
          await ann.wes.refusal("POST workflow/short-action", {
            process_id,
            state_action: "go",
            fields: wrong,
          })
        )[0],
        (
          await place.admin.refusal("POST admin/workflow/set-fields", { process_id, fields: wrong })
        )[0],
        (await ann.wes.act(process_id, "go", { message: JSON.stringify(wrong) })).success,
      ];
      expect(answers, JSON.stringify(wrong)).toEqual([400, 400, 400, false]);
    }
    const form = formOf({ process_id, state_action: "go", "field.due": "banana" });
    expect((await ann.wes.refusal("POST workflow/action", form))[0]).toBe(400);
    expect(await ann.wes.fields(process_id)).toEqual({});
  });

  it("gives one effect and the same answer for one Idempotency-Key", async () => {
    const both = await clerk("Di", ["manager", "director"]);
    await deploy(file("two-levels"));
    const keyed = (key: string) => wesClient(both.wes.token, undefined, { "idempotency-key": key });
    const created = await Promise.all(
      [1, 2].map(() => keyed("start").data("POST workflow/create", { name: "two_levels" })),
    );
    const id = created[0]._id;
    const workers = await Promise.all([1, 2].map(() => keyed("a").begin(id, "approve")));
    expect([await keyed("a").begin(id, "approve"), workers[1]]).toEqual([workers[0], workers[0]]);
    expect([
      created[1],
      await keyed("start").data("POST workflow/create", { name: "two_levels" }),
    ]).toEqual([created[0], created[0]]);
    expect(await both.wes.state(id)).toBe("level2");
    expect(
      (
        await keyed("a").refusal("POST workflow/short-action", {
          process_id: id,
          state_action: "approve",
          message: "Other",
        })
      )[0],
    ).toBe(422);

    const headers = { "idempotency-key": "b" };
    const start = () => both.begin({ workflow: "two_levels" }, { "idempotency-key": "c" });
    const { process } = await start();
    const approve = () =>
      both.ask(actions.POST, { params: { process }, headers, body: { action: "approve" } });
    expect(await approve()).toEqual(await approve());
    expect([
      (await start()).process,
      await both.wes.state(process),
      (await both.list()).length,
    ]).toEqual([process, "level2", 2]);
  });

  it("keeps the record of a decision when its process is deleted", async () => {
    expect(await office.ann.remove(await approvedPurchase())).toMatchObject({
      status: expect.toBeOneOf([200, 204]),
    });
    const { details } = await database()
      .selectFrom("audit")
      .select("details")
      .where("action", "=", "process.delete")
      .executeTakeFirstOrThrow();
    expect(JSON.parse(details)).toMatchObject({
      fields: PURCHASE,
      steps: expect.arrayContaining([expect.objectContaining({ by: "Bo", did: "approve" })]),
    });
    await deploy({ ...file("a-purchase"), version: 2, private: true });
    expect(await office.ann.remove(await office.ann.submit(PURCHASE, "purchase"))).toMatchObject({
      status: 403,
    });
  });

  it("shows an admin's correction in the timeline, and leaves WES's history as it was", async () => {
    const id = await approvedPurchase();
    const history = await office.admin.wes.history(id);
    await office.admin.wes.data("POST admin/workflow/set-fields", {
      process_id: id,
      fields: { amount: 90_000 },
    });
    expect((await office.ann.read(id)).timeline.at(-1).step).toMatchObject({
      kind: "correction",
      user: { name: "Admin" },
      at: expect.any(Number),
      changes: [{ name: "amount", before: 900, after: 90_000 }],
    });
    expect(await office.admin.wes.history(id)).toEqual(history);
  });

  it("starts no retired version", async () => {
    const { ann } = office;
    await deploy(file("a-purchase"));
    await deploy({ ...file("a-purchase"), version: 2 });
    await setRetired(systemCaller(), 1, "purchase", 1, true);
    expect(await ann.begin({ workflow: "purchase", version: 1 })).toMatchObject({ status: 409 });
    expect(await ann.wes.refusal("POST workflow/create", { name: "purchase", version: 1 })).toEqual(
      [400, expect.stringContaining("retired")],
    );
    await setRetired(systemCaller(), 1, "purchase", 1, false);
    await setRetired(systemCaller(), 1, "purchase", 2, true);
    expect(await ann.wes.data("POST workflow/create", { name: "purchase" })).toMatchObject({
      workflow_version: 1,
    });
  });

  it("objects to a rule that names another state, unless the workflow is pinned", async () => {
    const { ann, bo } = office;
    const renamed = JSON.parse(JSON.stringify(file("rules")).replace("both", "finance_and_legal"));
    await deploy(file("a-purchase-guarded"));
    await expect(publishExport(1, renamed)).rejects.toThrow(/finance_and_legal/);
    await deploy({ ...file("a-purchase-guarded"), version: 2, rules_version: 1 });
    await setRetired(systemCaller(), 1, "purchase_guarded", 1, true);
    const id = await ann.submit({ item: "Van", amount: 20_000 }, "purchase_guarded");
    await publishExport(1, renamed);
    await bo.act(id, "approve");
    expect((await ann.read(id)).state).toBe("both");
  });

  it("gives no meaning to keys that had none when their version was deployed", async () => {
    await deploy(file("default-roles"));
    const source = { ...file("default-roles"), private: true };
    source.states[1].task = "Check the budget";
    await database()
      .updateTable("workflow_versions")
      .set({ format: null, source: JSON.stringify(source) })
      .execute();
    await office.place.restart();
    expect(
      await office.cy.act(await office.ann.submit({}, "default_roles"), "approve"),
    ).toMatchObject({ status: 200 });
  });
});
