import { systemCaller } from "@/lib/access/accounts/caller";
import { removePerson } from "@/lib/access/accounts/people";
import { setAbsence } from "@/lib/access/people/absences";
import { importManagers, withManagerFrom } from "@/lib/access/people/managers";
import { directoryOf } from "@/lib/access/people/directory";
import { getPerson } from "@/lib/access/accounts/person";
import { publishExport } from "@/lib/testing/apps";
import { exportOf, rule, set } from "@/lib/testing/rules";
import { describe, expect, it } from "vitest";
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
import { readOverview } from "../views/overview";

const committee = (count: number) =>
  Promise.all(Array.from({ length: count }, (_, at) => clerk(`Member ${at}`, ["committee"])));
const away = (deputy: string) => ({ deputy, from: Date.now() - 1000, until: Date.now() + 60_000 });

describe("tasks for people", () => {
  const office = freshOffice(() => ({ FLOE_OIDC_MANAGER_CLAIM: "boss" }));

  it("go to the requester's own manager, then to finance and legal together", async () => {
    const { ann, bo, admin } = office;
    const [other, fi, fi2, le] = [
      await clerk("Other", ["manager"]),
      await clerk("Fi", ["finance"]),
      await clerk("Fi 2", ["finance"]),
      await clerk("Le", ["legal"]),
    ];
    const first = {
      name: "manager",
      task: { to: [MANAGER] },
      actions: [{ ...VOTES[0], next_state: "both" }],
    };
    await deploy(
      requestFlow([
        first,
        { name: "both", task: { to: [role("finance"), role("legal")] }, actions: VOTES },
      ]),
    );
    const id = await ann.submit();
    expect([
      await bo.inbox(),
      await other.inbox(),
      await ann.inbox(),
      await other.list(),
      await bo.list(),
    ]).toEqual([[id], [], [], [], [id]]);
    for (const who of [ann, other, admin])
      expect(await who.act(id, "approve")).toMatchObject({ status: 403 });
    await bo.wes.act(id, "approve");
    expect([await bo.inbox(), await fi.inbox(), await fi2.inbox(), await le.inbox()]).toEqual([
      [],
      [id],
      [id],
      [id],
    ]);
    await fi.act(id, "approve");
    expect([
      await fi2.inbox(),
      (await fi2.act(id, "approve")).status,
      (await ann.read(id)).state,
    ]).toEqual([[], 403, "both"]);
    await le.act(id, "approve");
    expect([(await bo.read(id)).state, await fi.list(), await fi2.list()]).toEqual([
      "approved",
      [id],
      [],
    ]);
  });

  it("give one person one vote, and let votes at the same moment all count", async () => {
    const members = await committee(5);
    await deploy(taskFlow({ to: [role("committee", true)], needs: 4, rejection: "counts" }));
    const id = await members[0].submit();
    const { revision, tasks } = await members[1].read(id);
    expect(tasks).toHaveLength(4);
    const vote = (at: number) =>
      members[at].act(id, "approve", { revision, fields: { note: `By ${at}` } });
    const answers = await Promise.all([vote(1), vote(1), vote(2), vote(3), vote(0)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 403, 403]);
    expect((await members[0].read(id)).state).toBe("review");
    await vote(4);
    expect((await members[0].read(id)).state).toBe("approved");
  });

  it("give someone with two roles one vote, and name what is stranded by that", async () => {
    const both = await clerk("Di", ["finance", "legal"]);
    await deploy(taskFlow({ to: [role("finance"), role("legal")] }));
    const id = await office.ann.submit();
    await both.act(id, "approve");
    expect([(await both.act(id, "approve")).status, await both.inbox()]).toEqual([403, []]);
    expect((await readOverview(1)).stranded.processes).toMatchObject([
      { id, why: expect.stringContaining("legal") },
    ]);
  });

  it.each([
    ["ends", ["reject"], "rejected"],
    ["counts", ["reject"], "review"],
    ["counts", ["reject", "approve", "approve"], "approved"],
    ["counts", ["reject", "approve", "reject"], "rejected"],
  ])("with two of three, a rejection that %s: %j", async (rejection, votes, state) => {
    const members = await committee(3);
    await deploy(taskFlow({ to: [role("committee", true)], needs: 2, rejection }));
    const id = await office.ann.submit();
    for (const [at, vote] of votes.entries()) await members[at].act(id, vote);
    expect((await office.ann.read(id)).state).toBe(state);
  });

  it("go in turn to a person in a field, a manager's manager and whom a rule chooses", async () => {
    const { ann, bo, cy } = office;
    const le = await clerk("Le");
    await publishExport(1, exportOf([rule(1, 1)], [set(1, { approvers: le.email })]));
    const to = [
      { kind: "field", field: "buyer" },
      { kind: "manager", level: 2 },
      { kind: "rule", rule: 1 },
    ];
    await deploy(taskFlow({ to, needs: "turns" }, [{ name: "buyer", type: "person" }]));
    expect(
      await ann.begin({
        workflow: "flow",
        action: "submit",
        fields: { buyer: "nobody@example.com" },
      }),
    ).toMatchObject({ status: 400 });
    const id = await ann.submit({ buyer: bo.email });
    await ann.reaches(id, "review");
    for (const who of [bo, cy, le]) {
      expect(await Promise.all([bo, cy, le].map((each) => each.inbox()))).toEqual(
        [bo, cy, le].map((each) => (each === who ? [id] : [])),
      );
      await who.act(id, "approve");
    }
    expect((await ann.read(id)).state).toBe("approved");
  });

  it("leave out whoever acted earlier, but ask them again after a sending back", async () => {
    const { ann, bo } = office;
    const other = await clerk("Other", ["manager"]);
    const step = (name: string, to: object, actions: object[]) => ({
      name,
      task: { to: [to], exclude_earlier: true },
      actions,
    });
    const back = { name: "back", vote: "decide", next_state: "draft" };
    await deploy(
      requestFlow([
        step("first", MANAGER, [{ ...VOTES[0], next_state: "second" }]),
        step("second", role("manager"), [...VOTES, back]),
      ]),
    );
    const id = await ann.submit();
    await bo.act(id, "approve");
    expect([await bo.inbox(), (await bo.act(id, "approve")).status]).toEqual([[], 403]);
    await other.act(id, "back");
    await ann.act(id, "submit");
    expect(await bo.inbox()).toEqual([id]);
  });

  it("let the requester vote where the step says so", async () => {
    await deploy(taskFlow({ to: [role("manager")], requester_votes: true }));
    expect(await office.bo.act(await office.bo.submit(), "approve")).toMatchObject({ status: 200 });
  });

  it("ask everyone again when the requester changes what was voted on", async () => {
    const { ann, bo } = office;
    const amend = {
      name: "amend",
      access_role: ["_owner_"],
      required_fields: ["amount"],
      next_state: "review",
    };
    await deploy(
      requestFlow(
        [{ name: "review", task: { to: [MANAGER, role("director")] }, actions: [...VOTES, amend] }],
        [{ name: "amount", type: "number" }],
      ),
    );
    const id = await ann.submit({ amount: 9 });
    await bo.act(id, "approve");
    await ann.act(id, "amend", { fields: { amount: 9000 } });
    expect((await ann.read(id)).tasks.map(({ status }) => status)).toEqual(["open", "open"]);
  });

  it("are claimed, released, reassigned and commented on", async () => {
    const { ann, cy, admin } = office;
    const [one, two] = await committee(2);
    await deploy(taskFlow({ to: [role("committee")] }));
    const id = await ann.submit();
    await one.handOver(id, { do: "claim", task: 0 });
    expect([await two.inbox(), (await two.act(id, "approve")).status]).toEqual([[], 403]);
    await one.handOver(id, { do: "release", task: 0 });
    expect(await two.inbox()).toEqual([id]);
    expect(await two.handOver(id, { do: "reassign", task: 0, to: ann.email })).toMatchObject({
      status: 409,
    });
    expect(await ann.handOver(id, { do: "reassign", task: 0, to: cy.email })).toMatchObject({
      status: 409,
    });
    expect(await admin.handOver(id, { do: "reassign", task: 0, to: cy.email })).toMatchObject({
      status: 400,
    });
    expect(await cy.comment(id, { message: "Mine?" })).toMatchObject({ status: 403 });
    await admin.handOver(id, { do: "reassign", task: 0, to: cy.email, reason: "Urgent" });
    await cy.comment(id, { message: "On it" });
    await cy.act(id, "approve");
    const { state, timeline } = await ann.read(id);
    expect([state, ...timeline.slice(2).map(({ step }) => step.message ?? step.kind)]).toEqual([
      "approved",
      "hand",
      "hand",
      "Urgent",
      "On it",
      "action",
    ]);
  });

  it("are done by a deputy during an absence, but never by the requester", async () => {
    const { ann, bo, cy } = office;
    await deploy(taskFlow({ to: [MANAGER] }));
    const id = await ann.submit();
    await setAbsence(bo.caller, bo.id, away(ann.email));
    expect([await ann.inbox(), (await ann.act(id, "approve")).status]).toEqual([[], 403]);
    await setAbsence(bo.caller, bo.id, { ...away(cy.email), from: Date.now() + 30_000 });
    expect(await cy.inbox()).toEqual([]);
    await expect(setAbsence(cy.caller, bo.id, away(cy.email))).rejects.toThrow(/admin/);
    await setAbsence(bo.caller, bo.id, away(cy.email));
    expect([await cy.inbox(), await bo.inbox()]).toEqual([[id], [id]]);
    await cy.act(id, "approve");
    expect((await ann.read(id)).timeline.at(-1).step).toMatchObject({
      to: "approved",
      user: { name: "Cy" },
      for: { name: "Bo" },
    });
  });

  it("escalate when overdue, and are stranded rather than skipped when nobody is found", async () => {
    const { ann, bo, cy } = office;
    await deploy(taskFlow({ to: [MANAGER], due: { second: 1 }, escalate_to: MANAGER }));
    const [id, orphan] = [await ann.submit(), await cy.submit()];
    await eventually(async () => expect([await cy.inbox(), await bo.inbox()]).toEqual([[id], []]));
    const { overdue, stranded, steps } = await readOverview(1);
    expect([overdue.processes[0].id, stranded.processes.map((each) => each.id)]).toEqual([
      id,
      [orphan],
    ]);
    expect(steps).toMatchObject([
      { state: "draft", passed: 2 },
      { state: "review", waiting: 2 },
    ]);
    await removePerson(systemCaller(), cy.id);
    expect((await readOverview(1)).stranded.processes).toHaveLength(2);
  });

  it("take managers from a CSV file, all or none, and from a sign-on claim", async () => {
    const { ann, bo, cy } = office;
    const managerOf = async ({ id }) =>
      (await directoryOf("first")).find((each) => each.id === id)?.manager;
    const load = (...rows: string[]) =>
      importManagers(
        systemCaller(),
        ["\uFEFFName;E-mail;Manager name;Manager e-mail", ...rows].join("\r\n"),
      );
    await expect(
      load(`A;${ann.email};C;${cy.email}`, `C;${cy.email};B;${bo.email}`, "X;x@example.com;;"),
    ).rejects.toThrow(/Line 3: .* above themselves.* Line 4: Nobody/);
    expect(await managerOf(ann)).toBe(bo.email);
    expect(
      await load(`A;${ann.email.toUpperCase()};C; ${cy.email}`, "", `B;${bo.email};;`),
    ).toEqual({ changed: 2 });
    expect([await managerOf(ann), await managerOf(bo)]).toEqual([cy.email, undefined]);
    const person = await getPerson("first", ann.id);
    await withManagerFrom({ boss: "New@Example.com" }, person);
    await withManagerFrom({}, person);
    expect(await managerOf(ann)).toBe("new@example.com");
  });
});
