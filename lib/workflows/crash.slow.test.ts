import { flow, flowWith } from "@/lib/domain/workflows/testing/flows";
import { startServer, type FloeServer } from "@/lib/testing/server";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { startPostgres, type TestPostgres } from "../testing/postgres";
import { startRedis, type TestRedis } from "../testing/redis";
import { gate, hookServer } from "./testing/hook-server";
import { startMailServer } from "../testing/mail-server";
import { requestFlow, role, taskFlow } from "./testing/office";
import { redisResponder } from "./testing/redis-responder";
import { eventually, wesClient } from "./testing/wes-client";

type Entry = { worker_id: string; user_id: number; before_state: string; current_state: string };

let postgres: TestPostgres;
let redis: TestRedis;
beforeAll(
  async () => void ([postgres, redis] = await Promise.all([startPostgres(), startRedis()])),
);
afterAll(() => Promise.all([postgres.stop(), redis.stop()]));

describe.each(["SQLite", "PostgreSQL"])("real servers on %s", (kind) => {
  /** Starts servers that share a data folder and a database. */
  async function installation(more: Record<string, string> = {}) {
    const data = mkdtempSync(join(tmpdir(), "floe-crash-"));
    const DATABASE_URL = kind === "SQLite" ? "" : await postgres.newDatabase();
    const env = {
      DATABASE_URL,
      FLOE_HOOK_ALLOW: "127.0.0.1",
      FLOE_REDIS_URL: redis.url,
      FLOE_JOB_LEASE_SECONDS: "2",
      FLOE_LOG_LEVEL: "debug",
      ...more,
    };
    const servers: FloeServer[] = [];
    onTestFinished(async () => {
      await Promise.all(servers.map((server) => server.stop("SIGKILL")));
      rmSync(data, { recursive: true, force: true });
    });
    return {
      servers,
      start: async () => servers[servers.push(await startServer({ data, env })) - 1],
    };
  }

  it("keep every vote, task, child and mail, with two racing and each killed in turn", async () => {
    const smtp = await startMailServer();
    onTestFinished(smtp.stop);
    const { start } = await installation({ FLOE_SMTP_URL: smtp.url });
    const pair = [await start(), await start()];
    const token = await pair[0].token();
    const admin = () => wesClient(token, pair[0]);
    const voters: string[] = [];
    for (const name of ["a", "b", "c"]) {
      const user = {
        name,
        email: `${name}@example.com`,
        roles: ["committee"],
        secret_key: "correct horse battery",
      };
      await admin().data("POST admin/user/add", { user });
      voters.push(
        (await admin().data("POST token", { username: name, secret_key: user.secret_key }))
          .access_token,
      );
    }
    await admin().deploy(
      taskFlow({ to: [role("committee", true)] }, [], { workflow_name: "part" }),
    );
    const children = { start: [1, 2].map(() => ({ workflow: "part", action: "submit" })) };
    await admin().deploy(
      requestFlow([
        {
          name: "parts",
          children,
          actions: [{ name: "go", automatic: true, next_state: "approved" }],
        },
      ]),
    );
    const parents = await Promise.all(Array.from({ length: 6 }, () => admin().create()));
    for (const id of parents) await admin().begin(id, "submit");
    const inState = async (client, workflow: string, state?: string): Promise<string[]> =>
      (
        await client.data("POST workflow/filter", { workflows: [workflow], state, page_size: 100 })
      ).map(({ _id }) => _id);

    let isOver = false;
    /** Sends every vote to both servers at once, until it is over. */
    async function keepVoting(voter: string) {
      while (!isOver) {
        const clients = pair.map((server) => wesClient(voter, server));
        const open = await Promise.any(
          clients.map((client) => inState(client, "part", "review")),
        ).catch(() => []);
        for (const process_id of open) {
          await Promise.allSettled(
            clients.map((client) =>
              client.send("POST workflow/short-action", { process_id, state_action: "approve" }),
            ),
          );
          await sleep(150);
        }
        await sleep(100);
      }
    }
    const voting = voters.map(keepVoting);
    for (const at of [0, 1]) {
      await sleep(300);
      await pair[at].stop("SIGKILL");
      pair[at] = await start();
    }
    await eventually(async () =>
      expect(await inState(admin(), "flow", "approved")).toHaveLength(6),
    );
    isOver = true;
    await Promise.all(voting);

    const parts = await inState(admin(), "part");
    expect(parts).toHaveLength(12);
    for (const id of parts) {
      const votes = (await admin().history(id)).filter(
        ({ before_state }: Entry) => before_state === "review",
      );
      expect([votes.length, new Set(votes.map(({ user_id }: Entry) => user_id)).size]).toEqual([
        3, 3,
      ]);
    }
    const tasksMailed = () =>
      new Set(
        smtp.mails.filter(({ link }) => link.includes("/inbox")).map(({ messageId }) => messageId),
      );
    await eventually(() => expect(tasksMailed().size).toBe(36));
  });

  it("finish every accepted action and timer exactly once, whenever they are killed", async () => {
    const { servers, start } = await installation();
    const hook = await hookServer((_, count) => sleep(count % 40, "open"));
    const actions = [
      { name: "local", next_state: "open" },
      { name: "hook", url: `${hook.url}/?key=SECRET`, headers: { key: "SECRET" } },
    ];
    let server = await start();
    const token = await server.token();
    let admin = wesClient(token, server);
    await admin.deploy(flow({ actions, jobs: [{ time: { second: 1 }, repeat: 3 }] }));
    const processes = await Promise.all(Array.from({ length: 8 }, () => admin.create()));
    const accepted: string[] = [];

    async function keepActing(process_id: string, index: number) {
      for (let turn = index; ; turn++) {
        const answer = await admin
          .send("POST workflow/short-action", { process_id, state_action: actions[turn % 2].name })
          .catch(() => undefined);
        if (!answer) return;
        if (answer.success) accepted.push(answer.data);
        else await sleep(30, expect(answer.data).toContain("a worker running"));
      }
    }

    for (const count of [13, 30, 50]) {
      const load = Promise.all(processes.map(keepActing));
      await eventually(() => expect(accepted.length).toBeGreaterThan(count));
      await server.stop("SIGKILL");
      await load;
      server = await start();
      admin = wesClient(token, server);
    }

    const history = await eventually(async () => {
      expect(await admin.data("GET worker/list", { filter_finished_workers: true })).toEqual([]);
      const histories: Entry[][] = await Promise.all(processes.map(admin.history));
      expect(
        histories.map((entries) => entries.filter(({ user_id }) => user_id === 0).length),
      ).toEqual(processes.map(() => 3));
      return histories.flat().map(({ worker_id }) => worker_id);
    });
    const workers: { _id: string; success: boolean }[] = await admin.data("GET worker/list", {
      page_size: 10_000,
    });
    expect(workers.filter(({ success }) => !success)).toEqual([]);
    expect(history.toSorted()).toEqual(workers.map(({ _id }) => _id).sort());
    expect(history).toEqual(
      expect.arrayContaining([
        ...accepted,
        ...hook.calls.map(({ headers }) => headers["idempotency-key"]),
      ]),
    );
    expect(servers.map((each) => each.output()).join()).not.toContain("SECRET");
  });

  it("let one of two servers win a process, share a reply channel, and take over from a dead one", async () => {
    // The reply is held back, and the turn kept, while two servers start and take twelve requests.
    // A server that stalls past its lease would rightly be taken for dead, and ask a third time.
    const { start } = await installation({
      FLOE_HOOK_TIMEOUT_SECONDS: "120",
      FLOE_JOB_LEASE_SECONDS: "15",
    });
    const first = await start();
    const token = await first.token();
    const one = wesClient(token, first);
    const [channel, restarted] = [`${kind}-ask`, gate()];
    const app = await redisResponder(redis.url, channel, `${kind}-reply`, async (message) => {
      await restarted.opened;
      return sleep(20, message.message);
    });
    await one.deploy(
      flowWith(
        { channel, response_channel: `${kind}-reply` },
        { end_state: ["done", "refused"] },
        { name: "refused" },
      ),
    );

    // The server dies while it waits, so this request is sent twice and answered twice.
    const interrupted = await one.create();
    const worker = await one.begin(interrupted, "go", { message: "refused" });
    await eventually(() => expect(app.messages).toHaveLength(1));
    await first.stop("SIGKILL");
    const clients = (await Promise.all([start(), start()])).map((server) =>
      wesClient(token, server),
    );
    const wishes = ["done", "done", "refused", "done", "refused", "done"];
    const workers = await Promise.all(
      wishes.map(async (message) => {
        const process_id = await clients[0].create();
        const answers = await Promise.all(
          clients.map((client) =>
            client.send("POST workflow/short-action", { process_id, state_action: "go", message }),
          ),
        );
        expect(answers.map(({ statusCode }) => statusCode).sort()).toEqual([200, 400]);
        return answers.find(({ success }) => success).data;
      }),
    );
    await eventually(() =>
      expect(app.messages.map(({ worker_id }) => worker_id)).toEqual([worker, worker]),
    );
    restarted.open();

    const ended = await Promise.all([worker, ...workers].map(clients[1].ending));
    expect(ended.map(({ response }) => response.state_name)).toEqual(["refused", ...wishes]);
    expect(await clients[0].history(interrupted)).toHaveLength(2);
  });
});
