import { systemCaller } from "@/lib/access/accounts/caller";
import { describe, expect, it } from "vitest";
import { setNeedsApproval } from "../definitions/approval-setting";
import { saveDraft } from "../definitions/drafts";
import { decideWorkflow, readReview, submitWorkflow } from "../definitions/reviews";
import { gate, hookServer } from "../testing/hook-server";
import {
  clerk,
  deploy,
  freshOffice,
  MANAGER,
  requestFlow,
  role,
  taskFlow,
  VOTES,
} from "../testing/office";
import { eventually } from "../testing/wes-client";
import { readWorkflow } from "../views/workflow-views";
import { upgradeProcesses } from "./upgrade-processes";

describe("running workflows", () => {
  const office = freshOffice();
  const both = { to: [MANAGER, role("director")] };

  it("lets only an admin cancel or move a process, with a reason", async () => {
    const { ann, bo, admin } = office;
    await deploy(taskFlow(both));
    const id = await ann.submit();
    expect([
      (await ann.move(id, { reason: "Mine" })).status,
      (await admin.move(id, { reason: " " })).status,
    ]).toEqual([403, 400]);
    await admin.move(id, { reason: "Sent twice" });
    const cancelled = await ann.read(id);
    expect([cancelled.finished, cancelled.timeline.at(-1).step.message, await bo.inbox()]).toEqual([
      true,
      "Sent twice",
      [],
    ]);
    expect(await ann.wes.data("GET workflow/list", { filter_finished_processes: "true" })).toEqual(
      [],
    );
    await admin.move(id, { state: "review", reason: "It was not" });
    expect(await bo.inbox()).toEqual([id]);
  });

  it("does not follow an answer that comes after a cancellation", async () => {
    const { ann, admin } = office;
    const { open, opened } = gate();
    const hook = await hookServer(() => opened.then(() => "approved"));
    await deploy(
      requestFlow([
        {
          name: "ask",
          actions: [{ name: "go", automatic: true, url: hook.url, next_states: ["approved"] }],
        },
      ]),
    );
    const id = await ann.submit();
    await eventually(() => expect(hook.calls).toHaveLength(1));
    await admin.move(id, { reason: "Stop" });
    open();
    await ann.reaches(await ann.submit(), "approved");
    expect((await ann.read(id)).state).toBe("_cancelled_");
  });

  it("moves running processes to a new version after a preview", async () => {
    const { ann, bo, cy } = office;
    const upgrade = (more: object) =>
      upgradeProcesses(systemCaller(), 1, "flow", {
        from: 1,
        to: 2,
        states: [],
        after: 0,
        ...more,
      });
    await deploy(taskFlow(both, [{ name: "size" }]));
    await deploy(taskFlow(both, [{ name: "size", choices: ["S", "M"] }], { version: 2 }));
    await deploy(requestFlow([{ name: "vote", task: both, actions: VOTES }], [], { version: 3 }));
    const start = async (size: string) =>
      (await ann.begin({ workflow: "flow", version: 1, action: "submit", fields: { size } }))
        .process;
    const [fits, odd] = [await start("S"), await start("XL")];
    for (const id of [fits, odd]) await bo.act(id, "approve");

    const expected = {
      moved: 1,
      left: [{ process: odd, why: expect.stringContaining("XL") }],
      states: [{ name: "review", count: 2, keepsWork: true }],
    };
    expect(await upgrade({})).toMatchObject(expected);
    expect((await ann.read(fits)).version).toBe(1);
    expect(await upgrade({ reason: "Sizes" })).toMatchObject(expected);
    await cy.act(fits, "approve");
    expect(await ann.read(fits)).toMatchObject({ version: 2, state: "approved" });

    expect(await upgrade({ to: 3 })).toMatchObject({ moved: 0 });
    await upgrade({ to: 3, states: [["review", "vote"]], reason: "Renamed" });
    expect([(await ann.read(odd)).state, await bo.inbox()]).toEqual(["vote", [odd]]);
  });

  it("deploys only what a second person approves, where the app asks for that", async () => {
    const [author, second] = [
      await clerk("Author", [], "publisher"),
      await clerk("Second", [], "publisher"),
    ];
    const definition = taskFlow(both);
    await setNeedsApproval(systemCaller(), 1, true);
    await expect(deploy(definition)).rejects.toMatchObject({ code: "approval_required" });
    expect(
      (await office.place.admin.refusal("POST admin/workflow/deploy", { code: definition }))[0],
    ).toBe(409);

    await saveDraft(author.caller, 1, "flow", { definition, layout: {} });
    await submitWorkflow(office.admin.caller, 1, definition, {});
    const decide = async (who, verdict, id?: string) =>
      decideWorkflow(who.caller, 1, "flow", {
        id: id ?? (await readReview(who.caller, 1, "flow"))!.id,
        verdict,
        comment: "So",
      });
    const { id: first } = (await readReview(second.caller, 1, "flow"))!;
    for (const own of [author, office.admin])
      await expect(decide(own, "approve")).rejects.toMatchObject({ status: 403 });
    await decide(second, "reject");
    await expect(decide(second, "approve")).rejects.toMatchObject({ status: 409 });
    await submitWorkflow(author.caller, 1, definition, {});
    await expect(decide(second, "approve", first)).rejects.toMatchObject({ status: 409 });
    await decide(second, "approve");
    expect(await readWorkflow(author.caller, 1, "flow")).toMatchObject({
      versions: [{ version: 1 }],
      editing: { draft: undefined, review: undefined },
    });
  });
});
