import { enqueue } from "@/lib/platform/jobs/jobs";
import { startJobs } from "@/lib/platform/jobs/runner";
import { apiOf } from "@/lib/testing/api";
import { flakyProxy } from "@/lib/testing/flaky-proxy";
import { freshInstallation } from "@/lib/testing/installation";
import { startPostgres } from "@/lib/testing/postgres";
import { discountExport } from "@/lib/testing/rules";
import { floe, startServer } from "@/lib/testing/server";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";

let postgres, proxy;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres.stop());
beforeEach(async () => {
  proxy = await flakyProxy(await postgres.newDatabase());
  return () => proxy.close();
});

async function shop(env = {}) {
  const server = await startServer({ env: { DATABASE_URL: proxy.url, ...env } });
  onTestFinished(() => server.stop("SIGKILL"));
  const [api, unused] = [apiOf(server.url, await server.token()), await server.token()];
  await api.post("/api/apps", { name: "Shop" });
  await api.post("/api/apps/1/import?publish=true", discountExport(10));
  const facts = { order: { total: 120 } };
  const status = async (...call) => (await api.send(...call)).status;
  const statuses = async () => {
    const [run, ifServ, apps, health, unknown] = await Promise.all([
      status("POST", "/api/apps/1/run", { id: 1, facts }),
      status("POST", "/ruleapi/v1/eval", { ruleSelectors: [{ ruleId: "1-1" }], facts }),
      status("GET", "/api/apps"),
      status("GET", "/api/health"),
      apiOf(server.url, unused).send("POST", "/api/apps/1/run", { id: 1, facts }),
    ]);
    return { run, ifServ, apps, health, unknown: unknown.status };
  };
  await status("POST", "/ruleapi/v1/eval", { ruleSelectors: [{ ruleId: "1-1" }], facts });
  return { server, statuses };
}

const all = (status) => ({
  run: status,
  ifServ: status,
  apps: status,
  health: status,
  unknown: status,
});

test.each(["down", "silent"])("while PostgreSQL is %s, known tokens run rules", async (fault) => {
  const { statuses } = await shop({ FLOE_DATABASE_TIMEOUT_SECONDS: "3" });
  proxy.become(fault);
  await sleep(1600);
  expect(await statuses()).toEqual({ ...all(503), run: 200, ifServ: 200 });
  proxy.become("up");
  await expect.poll(statuses, { timeout: 60_000 }).toEqual(all(200));
});

test("a token's grace ends, and a start without DATABASE_URL is refused", async () => {
  const { server, statuses } = await shop({ FLOE_TOKEN_GRACE_SECONDS: "2" });
  proxy.become("down");
  await sleep(2100);
  expect(await statuses()).toEqual(all(503));
  for (const command of [
    ["start", "--port", "0"],
    ["token", "create", "--role", "admin"],
  ])
    await expect(floe([...command, "--data", server.data])).rejects.toThrow("Set DATABASE_URL");
  expect(existsSync(join(server.data, "floe.db"))).toBe(false);
});

test("SIGTERM ends a server whose database is silent", async () => {
  const { server } = await shop({ FLOE_DATABASE_TIMEOUT_SECONDS: "3600" });
  proxy.become("silent");
  await sleep(1000);
  await server.stop();
  expect(server.output()).toContain("Stopping");
});

describe("after a failover", () => {
  freshInstallation(() => ({ DATABASE_URL: proxy.url, FLOE_DATABASE_TIMEOUT_SECONDS: "3" }));

  test("jobs run again", async () => {
    const done = [];
    await startJobs([{ name: "note", attempts: 1, run: async (n) => void done.push(n) }]);
    await enqueue({ name: "note" }, 1, { at: Date.now() + 2000 });
    proxy.become("silent");
    proxy.become("up");
    await expect.poll(() => done, { timeout: 60_000 }).toEqual([1]);
  });
});
