import { POST as heartbeat } from "@/app/api/apps/[app]/client/heartbeat/route";
import { POST as takeMocks } from "@/app/api/apps/[app]/client/take-mocks/route";
import { createToken } from "@/lib/access/accounts/tokens";
import { stopping } from "@/lib/platform/stopping";
import { admin, newApp, publishExport } from "@/lib/testing/apps";
import { callRoute } from "@/lib/testing/call-route";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport } from "@/lib/testing/rules";
import { backOff } from "@engine/client/http-source";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { switchRules } from "../organise/switch-rules";
import { listClients } from "./dashboard";
import { mockRule } from "./mock-rule";
import { readNews, wholeVersion } from "./news";
import { clientRig, soon, writeInStore } from "./testing/clients";

const installation = freshInstallation();
const rig = clientRig();
const facts = { order: { total: 120 } };
const discountOf = (client) => client.runSync({ id: 1, facts })[0]?.facts.discount;
const runner = async () => (await createToken(admin, { name: "App", role: "runner" })).secret;
let token: string;

beforeEach(async () => {
  await newApp(discountExport(10));
  token = await runner();
});

test("a client is told of each version, reports itself, and answers mock runs", async () => {
  const { url, requests } = await rig.serve();
  const client = await rig.connect({ app: 1, url, token, lane: "blue", heartbeatMs: 1e6 });
  expect(discountOf(client)).toBe(10);
  await soon(() => expect(requests.slice(-2)).toEqual(["heartbeat", "news"]));

  requests.length = 0;
  await publishExport(1, discountExport(20));
  await soon(() => expect(requests).toEqual(["heartbeat", "news"]));
  expect([client.version, discountOf(client)]).toEqual([2, 20]);
  expect((await listClients(1)).clients).toMatchObject([
    { address: client.address, lane: "blue", overHttp: true, online: true, standing: "current" },
  ]);

  const { run } = await mockRule(admin, 1, 1, { facts, target: "lane:blue" });
  expect(run).toMatchObject({ state: "TRUE", facts: { discount: 20 } });

  await switchRules(admin, 1, { rules: [1], enabled: false });
  await soon(() => expect(discountOf(client)).toBeUndefined());
  await client.close();
  expect((await listClients(1)).clients).toEqual([]);
});

test("it follows what another server wrote, and registers again once swept", async () => {
  const { url } = await rig.serve();
  const client = await rig.connect({ app: 1, url, token, heartbeatMs: 20 });
  writeInStore("1/versions/2_upd.json", { version: 2, deleteBaseIds: [1] });
  writeInStore("1/version.txt", "2");
  await soon(() => expect(client.version).toBe(2));
  rmSync(join(installation.store, "clients/1", `m_${client.address}.json`));
  await soon(async () => expect((await listClients(1)).rollout.current).toBe(1));
});

test("without the server it is stale, starts from its copy, and catches up later", async () => {
  const { url, port, close } = await rig.serve();
  const first = await rig.connect({ app: 1, url, token });
  await publishExport(1, discountExport(20));
  await first.refresh();
  close();
  await soon(() => expect(first.stale).toBe(true));
  expect(first.problems[0].message).toMatch(/^Version 2 keeps running.*cannot be reached/);

  const second = await rig.connect({ app: 1, url, token });
  expect([second.stale, second.version, discountOf(second)]).toEqual([true, 2, 20]);
  await publishExport(1, discountExport(30));
  await rig.serve(port);
  await soon(() => expect([first, second].map(discountOf)).toEqual([30, 30]));
  await soon(() => expect([...first.problems, ...second.problems]).toEqual([]));
});

test("the copy is private, and is never used damaged or against a refusal", async () => {
  const { url, close } = await rig.serve();
  await (await rig.connect({ app: 1, url, token })).close();
  await expect(rig.connect({ app: 1, url, token: "wrong" })).rejects.toThrow(/valid API token/);
  await expect(rig.connect({ app: 7, url, token })).rejects.toThrow(/App 7 does not exist/);
  close();

  const folder = join(installation.data, "cache");
  const file = join(folder, readdirSync(folder)[0]);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(readFileSync(file, "utf8")).not.toContain(token);
  writeFileSync(file, readFileSync(file, "utf8").split("\n")[0]);
  await expect(rig.connect({ app: 1, url, token })).rejects.toThrow(/reached.*cut short/);
  await expect(rig.connect({ app: 2, url, token })).rejects.toThrow(/no copy of the rules/);
});

test("a folder that cannot hold the copy is a warning", async () => {
  const { url } = await rig.serve();
  const cacheDir = join(installation.store, "1/version.txt");
  const client = await rig.connect({ app: 1, url, token, cacheDir });
  expect(client.problems).toMatchObject([{ code: "copy_failed", severity: "warning" }]);
  expect(discountOf(client)).toBe(10);
});

test("a version of another store is replaced whole, and a stop ends the waiting", async () => {
  const { stamp } = await wholeVersion(1);
  const { signal } = new AbortController();
  const ask = (more) =>
    readNews(1, { version: 1, stamp, address: "a", waitMs: 5e4, ...more }, signal);
  expect((await ask({ stamp: stamp - 1 })).next).toBe("reload");
  expect((await ask({ version: 9 })).next).toBe("reload");
  const waiting = ask({});
  setTimeout(() => stopping().abort(), 20);
  expect(await waiting).toMatchObject({ newest: 1, next: undefined });
});

test("a token speaks only for its own clients, and names no path", async () => {
  const { url } = await rig.serve();
  const { address } = await rig.connect({ app: 1, url, token });
  const other = await runner();
  const post = async (route, body) =>
    (await callRoute(route, { token: other, params: { app: 1 }, body })).status;
  const beat = {
    heartbeat: { lastHeartbeat: 1 },
    registration: { leafNodes: [], startTime: 1, floe: { format: 1, ownLeaves: 0, mocks: true } },
  };
  expect(await post(takeMocks, { address })).toBe(403);
  expect(await post(heartbeat, { ...beat, address, lane: "twin" })).toBe(403);
  expect(await post(heartbeat, { ...beat, address: "../../1" })).toBe(400);
  expect(await post(heartbeat, { ...beat, address: "a", lane: ".." })).toBe(400);
  expect(await post(heartbeat, { ...beat, address: "a" })).toBe(200);
});

test("pauses double up to ten seconds", () => {
  for (const [failures, most] of [
    [1, 250],
    [3, 1000],
    [5000, 10_000],
  ]) {
    expect(backOff(failures)).toBeGreaterThanOrEqual(most / 2);
    expect(backOff(failures)).toBeLessThanOrEqual(most);
  }
});
