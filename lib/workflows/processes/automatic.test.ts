import * as retry from "@/app/api/apps/[app]/processes/[process]/tasks/[task]/retry/route";
import { valuesByName } from "@/lib/domain/workflows/field-values";
import { publishExport } from "@/lib/testing/apps";
import { exportOf, rule, set } from "@/lib/testing/rules";
import { describe, expect, it } from "vitest";
import { hookServer, status } from "../testing/hook-server";
import { deploy, freshOffice, MANAGER, requestFlow, taskFlow } from "../testing/office";
import { eventually } from "../testing/wes-client";

const SCORE = { name: "score", type: "number" };
const byScore = {
  routes: [{ when: "score > 700", next_state: "approved" }],
  next_state: "rejected",
};
const automatic = (action: object, more = {}) => ({
  name: "step",
  actions: [{ name: "go", automatic: true, ...action }],
  ...more,
});

describe("steps without a person", () => {
  const office = freshOffice(() => ({ FLOE_HOOK_ATTEMPTS: "2" }));
  const failureOf = (id: string) =>
    eventually(async () => {
      const { task } = (await office.admin.read(id)).timeline.findLast(
        (item) => item.task?.status === "failed",
      );
      return task;
    });

  it("follow the first arrow that holds, and fail on one that cannot be decided", async () => {
    const { ann, admin, place } = office;
    await deploy(requestFlow([automatic(byScore)], [SCORE]));
    await ann.reaches(await ann.submit({ score: 720 }), "approved");
    await ann.reaches(await ann.submit({ score: 700 }), "rejected");
    const id = await ann.submit();
    const task = await failureOf(id);
    expect([task.error, (await admin.act(id, "go")).status]).toEqual([
      expect.stringMatching(/Condition 1 .*score/),
      403,
    ]);
    await place.admin.data("POST admin/workflow/set-fields", {
      process_id: id,
      fields: { score: 800 },
    });
    await admin.ask(retry.POST, { params: { process: id, task: task.id }, body: {} });
    await ann.reaches(id, "approved");
  });

  it("run a rule, and route on what it set", async () => {
    await publishExport(1, exportOf([rule(1, 1)], [set(1, { score: 720 })]));
    await deploy(requestFlow([automatic({ type: "rule", rule: 1, ...byScore })], [SCORE]));
    await office.ann.reaches(await office.ann.submit(), "approved");
  });

  it("map fields to a request and its answer to fields, with a way for failure", async () => {
    const { ann } = office;
    const answers = {
      "/a%2Fb%3F": { result: [{ score: 720 }] },
      "/down": status(503),
      "/odd": { result: [{ score: "high" }] },
      "/empty": {},
    };
    const server = await hookServer(
      ({ url }) => answers[url.pathname]?.clone?.() ?? answers[url.pathname],
    );
    const call = {
      type: "http",
      url: `${server.url}/{customer}`,
      request: { "loan.amount": "amount * 2", left: "note" },
      response: { score: "result[0].score" },
      failure_state: "by_hand",
      ...byScore,
    };
    await deploy(
      requestFlow(
        [automatic(call), { name: "by_hand" }],
        [SCORE, { name: "customer" }, { name: "amount", type: "number" }],
      ),
    );
    const view = await ann.reaches(await ann.submit({ customer: "a/b?", amount: 5 }), "approved");
    expect([valuesByName(view.fields).score, server.calls[0].body]).toEqual([
      720,
      { loan: { amount: 10 } },
    ]);
    for (const [customer, why] of [
      ["down", "503"],
      ["odd", "cannot hold"],
      ["empty", "has no"],
      ["..", "only dots"],
    ]) {
      const { timeline } = await ann.reaches(await ann.submit({ customer, amount: 5 }), "by_hand");
      expect(timeline.at(-1).step.response).toContain(why);
    }
    expect(server.calls).toHaveLength(5);
  });

  it("send a GET's values in its query alone", async () => {
    const server = await hookServer(() => 720);
    await deploy(
      requestFlow(
        [
          automatic({
            type: "http",
            method: "get",
            url: `${server.url}/?v=1`,
            request: { q: '"a&b"' },
            response: { score: "." },
            ...byScore,
          }),
        ],
        [SCORE],
      ),
    );
    await office.ann.reaches(await office.ann.submit(), "approved");
    expect([server.calls[0].url.search, server.calls[0].text]).toEqual(["?v=1&q=a%26b", ""]);
  });

  it("stop a loop", async () => {
    const there = automatic({
      routes: [{ when: "FALSE", next_state: "approved" }],
      next_state: "back",
    });
    await deploy(requestFlow([there, automatic({ next_state: "step" }, { name: "back" })]));
    expect((await failureOf(await office.ann.submit())).error).toContain("looks like a loop");
  });

  describe("that start other workflows", () => {
    const lines = [{ cost: 1 }, { cost: 2 }, { cost: 3 }];

    async function startWith(needs: unknown, items: object[] = lines) {
      await deploy(
        taskFlow(
          { to: [MANAGER] },
          [{ name: "amount", type: "number", validation: [{ type: "min", value: 0 }] }],
          { workflow_name: "part" },
        ),
      );
      const children = {
        needs,
        start: [
          { workflow: "part", each: "lines", action: "submit", fields: { amount: "item.cost" } },
        ],
      };
      const way = {
        routes: [{ when: 'COUNTIF(process.outcomes, "rejected") > 0', next_state: "rejected" }],
        next_state: "approved",
      };
      await deploy(
        requestFlow(
          [automatic(way, { children })],
          [{ name: "lines", type: "list", columns: [{ name: "cost", type: "number" }] }],
        ),
      );
      return office.ann.submit({ lines: items });
    }
    const threeTasks = () =>
      eventually(async () => {
        const ids = await office.bo.inbox();
        expect(ids).toHaveLength(3);
        return ids;
      });

    it("wait for all, one for each item", async () => {
      const { ann, bo } = office;
      const id = await startWith("all");
      const ids = await threeTasks();
      expect(await bo.read(ids[1])).toMatchObject({
        parent: id,
        owner: { name: "Ann" },
        fields: [{ name: "amount", value: 2 }],
      });
      await Promise.all(ids.map((child, at) => bo.act(child, at === 1 ? "reject" : "approve")));
      await ann.reaches(id, "rejected");
    });

    it("go on after two, and cancel the rest", async () => {
      const { ann, bo } = office;
      const id = await startWith(2);
      const ids = await threeTasks();
      for (const child of ids.slice(1)) await bo.act(child, "approve");
      await ann.reaches(id, "approved");
      await ann.reaches(ids[0], "_cancelled_");
      expect(await bo.inbox()).toEqual([]);
    });

    it("do not count one that is cancelled, and cancel theirs with the parent", async () => {
      const { ann, bo, admin } = office;
      const id = await startWith("all");
      const ids = await threeTasks();
      await admin.move(ids[0], { reason: "Doubled" });
      await bo.act(ids[1], "approve");
      await eventually(async () =>
        expect((await ann.read(id)).children.map(({ end }) => end)).toEqual([
          "_cancelled_",
          "approved",
          undefined,
        ]),
      );
      expect((await ann.read(id)).stranded).toContain("Too few");
      await admin.move(id, { reason: "Not needed" });
      await ann.reaches(ids[2], "_cancelled_");
    });

    it("start none if one cannot start", async () => {
      const id = await startWith("all", [{ cost: 1 }, { cost: -1 }]);
      expect((await failureOf(id)).error).toContain("amount: Enter at least 0");
      expect(await office.ann.list()).toEqual([id]);
    });

    it("go straight on for an empty list", async () =>
      void (await office.ann.reaches(await startWith("all", []), "approved")));
  });
});
