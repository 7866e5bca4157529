import { POST as runBatch } from "@/app/api/apps/[app]/run/batch/route";
import { POST as run } from "@/app/api/apps/[app]/run/route";
import { createToken } from "@/lib/access/accounts/tokens";
import { takeRunCounts } from "@/lib/platform/run-counts";
import { clientRig, soon } from "@/lib/rules/clients/testing/clients";
import { apiOf } from "@/lib/testing/api";
import { admin, newApp, publishExport } from "@/lib/testing/apps";
import { callRoute } from "@/lib/testing/call-route";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport } from "@/lib/testing/rules";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { startAgent } from "./start-agent";

const installation = freshInstallation();
const rig = clientRig();
const RUN = "/api/apps/1/run";
const order = { id: 1, facts: { order: { total: 120 } } };

const stops = [];
afterEach(() => Promise.all(stops.splice(0).map((stop) => stop())));

async function agentOf(options, token = "any") {
  const said = [];
  const cacheDir = join(installation.data, "cache");
  const all = { port: 0, host: "127.0.0.1", cacheDir, ...options };
  const { url, stop } = await startAgent(all, (line) => said.push(line));
  stops.push(stop);
  const api = apiOf(url, token);
  const discount = async () => (await api.post(RUN, order)).runs[0].facts.discount;
  return { ...api, url, said, discount };
}

async function served() {
  await newApp(discountExport(10));
  const { secret: token } = await createToken(admin, { name: "Agent", role: "runner" });
  const { url, close } = await rig.serve();
  return { url, token, app: 1, close };
}

function write(file: string, content: unknown) {
  const path = join(installation.data, file);
  mkdirSync(join(path, ".."), { recursive: true });
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  return path;
}

test("it answers good and bad requests just as the server does", async () => {
  const source = await served();
  const agent = await agentOf(source);
  const failing = { order: { total: "many" } };
  const bodies = [
    ...[order, { ...order, version: 1 }, { scene: "none" }, { id: 1, facts: failing }],
    ...[
      {},
      { id: "1" },
      { id: 1, facts: [order.facts, failing] },
      { facts: "x".repeat(1_100_000) },
    ],
  ];
  for (const [path, route] of [
    [RUN, run],
    [`${RUN}/batch`, runBatch],
  ]) {
    for (const body of bodies) {
      const ofServer = await callRoute(route, { token: source.token, params: { app: 1 }, body });
      expect(await agent.send("POST", path, body)).toEqual({
        status: ofServer.status,
        body: ofServer.body,
      });
    }
  }
  expect((await agent.send("POST", "/api/apps/2/run", order)).status).toBe(404);
  expect((await agent.send("POST", RUN, { ...order, version: 7 })).status).toBe(404);
});

test("it follows a server, and answers and starts when that is gone", async () => {
  const { close, ...source } = await served();
  const [agent, pinned] = [await agentOf(source), await agentOf({ ...source, pin: 1 })];
  await publishExport(1, discountExport(20));
  await soon(() =>
    expect([agent.said, pinned.said]).toEqual([
      ["Version 2 runs."],
      ["Version 2 is there, but 1 runs."],
    ]),
  );
  close();
  await soon(async () =>
    expect(await agent.get("/api/health")).toEqual({ status: "ok", version: 2, stale: true }),
  );
  takeRunCounts();
  expect([await agent.discount(), await pinned.discount()]).toEqual([20, 10]);
  expect(await (await agentOf(source)).discount()).toBe(20);
  const metrics = await (await fetch(`${agent.url}/api/metrics`)).text();
  expect(metrics).toContain('floe_rule_runs_total{app="1",rule="1",state="TRUE"} 3');
  expect(metrics).toContain("floe_agent_stale 1");
});

test("it follows a folder with the application's leaves, through mistakes and removal", async () => {
  const leaves = write(
    "leaves.mjs",
    `import { defineLeaf } from ${JSON.stringify(join(import.meta.dirname, "../../engine/src/index.ts"))};
     export const half = defineLeaf({ name: "Half", kind: "none",
       async run(roam) { roam.put("discount", roam.getDeep("order.total") / 2); } });`,
  );
  const publish = (root) => write("shop/rules/discount.json", { id: 1, name: "Discount", root });
  publish({ leaf: "Half", kind: "none" });
  const rules = join(installation.data, "shop");
  const agent = await agentOf({ rules, leaves });
  expect(await agent.discount()).toBe(60);

  publish({ leaf: "floe.Set", fields: { assignments: [{ key: "discount", formula: "1 +" }] } });
  await soon(() => expect(agent.said.join()).toContain("rules/discount.json:1: "));
  expect(await agent.discount()).toBe(60);
  publish({ leaf: "floe.Set", fields: { assignments: [{ key: "discount", formula: "1 + 2" }] } });
  await soon(async () => expect(await agent.discount()).toBe(3));
  rmSync(rules, { recursive: true });
  await soon(async () => expect((await agent.get("/api/health")).stale).toBe(true));
  expect(await agent.discount()).toBe(3);
});

test("it is for this machine's programs, unless it has a token to ask for", async () => {
  const rules = write("export.json", discountExport(10));
  const { url } = await agentOf({ rules });
  const headers = { origin: "https://page.invalid" };
  expect((await fetch(url + RUN, { method: "POST", headers, body: "{}" })).status).toBe(403);
  await expect(agentOf({ rules, host: "0.0.0.0" })).rejects.toThrow("Set FLOE_AGENT_TOKEN");
  await expect(agentOf({ rules, port: Number(new URL(url).port) })).rejects.toThrow("is in use");
  vi.stubEnv("FLOE_AGENT_TOKEN", "open sesame");
  await expect((await agentOf({ rules })).discount()).rejects.toThrow("401");
  expect(await (await agentOf({ rules }, "open sesame")).discount()).toBe(10);
});
