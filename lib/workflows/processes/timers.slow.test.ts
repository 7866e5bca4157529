import { flow } from "@/lib/domain/workflows/testing/flows";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { gate, hookServer } from "../testing/hook-server";
import { eventually } from "../testing/wes-client";
import { freshWorkplace } from "../testing/workplace";

describe("a timer", () => {
  const place = freshWorkplace();

  it("repeats for each process across a restart, runs its action as user 0, and the ended process is deleted", async () => {
    const { admin } = place;
    const hook = await hookServer();
    const jobs = [
      { _id: "shared", time: { second: 1 }, repeat: 2, set_fields: { reminded: true } },
      { time: { day: 1 }, state_name: "done" },
    ];
    const late = {
      name: "late",
      actions: [{ name: "close", access_role: ["nobody"] }],
      jobs: [{ time: { timestamp: 1 }, action_name: "close" }],
    };
    await admin.deploy(
      flow(
        {
          jobs,
          actions: [{ name: "go", next_state: "late" }],
          events: [{ name: "onJob", url: hook.url }],
        },
        { auto_delete_after_end: true },
        late,
      ),
    );
    const [a, b] = [await admin.create(), await admin.create()];
    await eventually(async () => expect((await admin.history(a)).length).toBeGreaterThan(1));
    await place.restart();
    await eventually(() =>
      expect(new Set(hook.calls.map(({ headers }) => headers["webhook-id"])).size).toBe(4),
    );

    await admin.act(a, "go");
    await eventually(async () =>
      expect((await admin.send("GET workflow/process-info", { process_id: a })).statusCode).toBe(
        404,
      ),
    );
    expect((await admin.data("GET worker/list", { page_size: 99 })).at(-1)).toMatchObject({
      success: true,
      meta: { process: a, action: "close" },
    });
    expect(await admin.history(b)).toMatchObject([
      {},
      { user_id: 0, changed_fields: [{ name: "reminded" }] },
      { user_id: 0, current_state: "open" },
    ]);
  });

  it("keeps its place in time when several fall due while the server is down", async () => {
    const jobs = [
      { time: { second: 1.2 }, state_name: "done" },
      ...[1.1, 1].map((second) => ({ time: { second }, repeat: 1, set_fields: { second } })),
    ];
    await place.admin.deploy(flow({ jobs }));
    await place.installation.restart();
    const process = await place.admin.create();
    await sleep(1300);
    await place.restart();
    await eventually(async () => expect(await place.admin.state(process)).toBe("done"));
    const changes = [[], [{ current_value: 1 }], [{ current_value: 1.1 }], []];
    expect(await place.admin.history(process)).toMatchObject(
      changes.map((changed_fields) => ({ changed_fields })),
    );
  });

  it("waits for an action that was accepted first, and ends when that leaves the state", async () => {
    const { admin } = place;
    const answer = gate();
    const hook = await hookServer(() => answer.opened.then(() => "done"));
    const waiting = {
      name: "waiting",
      actions: [{ name: "ask", url: hook.url }],
      jobs: [
        { time: { second: 1 }, action_name: "ask" },
        { time: { second: 3 }, state_name: "expired" },
      ],
    };
    await admin.deploy(
      flow({ actions: [{ name: "go", next_state: "waiting" }] }, {}, waiting, { name: "expired" }),
    );
    await admin.deploy(
      flow({ jobs: [{ time: { second: 4 }, state_name: "done" }] }, { workflow_name: "clock" }),
    );
    const process = await admin.create();
    await admin.act(process, "go");
    const clock = await admin.create("clock");
    await eventually(async () => expect(await admin.state(clock)).toBe("done"));
    expect(await admin.state(process)).toBe("waiting");
    answer.open();
    await eventually(async () => expect(await admin.state(process)).toBe("done"));
  });
});
