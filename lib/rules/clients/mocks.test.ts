import { POST as execute } from "@/app/ice-server/mock/execute/route";
import { GET as schema } from "@/app/ice-server/mock/schema/route";
import { createToken } from "@/lib/access/accounts/tokens";
import { copyIceStore, FIXTURES } from "@/lib/compat/ice/testing/ice-store";
import { admin, edit, newApp } from "@/lib/testing/apps";
import { callRoute } from "@/lib/testing/call-route";
import { freshInstallation } from "@/lib/testing/installation";
import { condition, exportOf, group, leaf, rule, set } from "@/lib/testing/rules";
import { readCases } from "@/lib/testing/shared-cases";
import { defineLeaf } from "@engine/leaves/define-leaf";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { mockRule } from "./mock-rule";
import { clientRig, iceClient, readInStore, soon, writeInStore } from "./testing/clients";

const installation = freshInstallation();
const rig = clientRig();
const tokenOf = async (role) => (await createToken(admin, { name: role, role })).secret;
const waiting = (address) => readdirSync(join(installation.store, "mock/1", address));

describe("Ice's mock routes", () => {
  const transcript = readCases(join(FIXTURES, "http.jsonl"));
  const send = async ({ method, query, body }, role = "editor") => {
    const call = { method, query: String(new URLSearchParams(query)), body: body ?? undefined };
    const route = method === "GET" ? schema : execute;
    return (await callRoute(route, { ...call, token: await tokenOf(role) })).body;
  };
  const score = (roam, { key, score }) => (roam.getDeep(key) ?? -Infinity) >= score;
  const grant = (flag) => (roam) => (roam.put(flag, true), true);
  const leaves = [
    ["flow", "ScoreFlow", score],
    ["flow", "ScoreFlow2", score],
    ["result", "AmountResult", grant("SEND_AMOUNT")],
    ["result", "PointResult2", grant("SEND_POINT")],
    ["none", "RoamProbeLogNone", () => {}],
  ].map(([kind, name, run]) => defineLeaf({ name: `com.ice.test.${kind}.${name}`, kind, run }));
  const steady = ({ ret, data: { mockId, trace, executeAt, process, ...rest } }) => ({
    ret,
    ...rest,
    ids: [typeof mockId, typeof executeAt],
    process: process?.replace(/:\d+\]/g, "]"),
  });

  it("answer as Ice did, and reach a lane's client by its address", async () => {
    copyIceStore(installation.store);
    for (const line of [126, 127, 132]) {
      expect(await send(transcript[line]), `line ${line + 1}`).toEqual(transcript[line].response);
    }
    const trunk = await rig.connect({ app: 1, leaves, logger() {} });
    const lane = await rig.connect({ app: 1, leaves, logger() {}, lane: "feature-x" });
    for (const line of [128, 129]) {
      expect(steady(await send(transcript[line]))).toEqual(steady(transcript[line].response));
    }
    const to = (line, target) =>
      send({ ...transcript[line], body: { ...transcript[line].body, target } });
    const offline = { ...transcript[130].response.data, error: expect.stringMatching(/offline/) };
    for (const target of ["address:host-b_OMeEJ", "../../1/confs"]) {
      expect(await to(130, target)).toEqual({ ret: 0, data: offline });
    }
    expect((await to(130, `address:${lane.address}`)).data.success).toBe(true);
    expect((await to(131, trunk.address)).data).toMatchObject({
      success: false,
      error: transcript[131].response.data.error,
    });
    expect(await send(transcript[128], "viewer")).toMatchObject({
      msg: expect.stringContaining("editor role"),
    });
    expect(await send({ method: "POST", body: { app: 1 } })).toMatchObject({ ret: -2 });
    expect(waiting(trunk.address)).toEqual([]);
  });

  it("list composite and derived keys, and what expressions read", async () => {
    const region = (id, fields) => leaf(id, "com.example.flow.RegionFlow", fields);
    const nodes = [region(2, { Prefix: "user" }), region(3, {}), condition(4, "age > 1")];
    await newApp(exportOf([rule(1, 1)], [group(1, "and", [2, 3, 4]), ...nodes]));
    const catalog = "clients/1/lane/feature-x/_latest.json";
    writeInStore(catalog, readFileSync(join(FIXTURES, "ice-data", catalog), "utf8"));
    expect((await send({ method: "GET", query: { app: 1, iceId: 1 } })).data.fields).toEqual([
      { key: "regionKey", nodeId: 2 },
      { key: "${regionKey}", nodeId: 2, dynamic: true },
      { key: "user.region", nodeId: 2 },
      { key: "${prefix}.region", nodeId: 3, dynamic: true },
      { key: "age", nodeId: 4 },
    ]);
  });
});

describe("a try on a client", () => {
  const nodes = [group(1, "and", [2, 3]), leaf(2, "shop.Pay", { amount: 5 }), set(3, { ok: 1 })];
  const payApp = () => newApp(exportOf([rule(1, 1)], nodes));

  it("runs the draft with the real leaves, and leaves the client's rules alone", async () => {
    await payApp();
    const paid = [];
    const pay = defineLeaf({
      name: "shop.Pay",
      kind: "result",
      fields: z.object({ amount: z.number() }),
      run(roam, { amount }) {
        if (amount < 0) throw new Error("No refunds.");
        roam.put("receipt", BigInt(paid.push(amount)));
        return true;
      },
    });
    const client = await rig.connect({ app: 1, leaves: [pay] });
    await rig.connect({ app: 1 });
    await edit(1, 1, [leaf(2, "shop.Pay", { amount: 7 })]);
    const answer = await mockRule(admin, 1, 1, { facts: {} });
    expect(answer.client).toMatchObject({ address: client.address, ignoredDraft: false });
    expect(answer.run).toMatchObject({ state: "TRUE", facts: { receipt: "1", ok: 1 } });
    expect(answer.run.steps.map(({ node }) => node)).toEqual([2, 3, 1]);
    await client.run({ id: 1 });
    expect(paid).toEqual([7, 5]);

    expect((await mockRule(admin, 1, 1, { facts: {}, nid: 3 })).run.facts).toEqual({ ok: 1 });
    await edit(1, 1, [leaf(2, "shop.Pay", { amount: -1 })]);
    expect((await mockRule(admin, 1, 1, { facts: {} })).run).toMatchObject({
      state: "SHUT_DOWN",
      error: { node: 2, message: expect.stringContaining("No refunds.") },
    });
  });

  it("draws the process of one of Ice's, and says what that left out", async () => {
    await payApp();
    await edit(1, 1, [set(3, { ok: 2 })]);
    iceClient("java_1", { classes: ["shop.Pay"] });
    const answer = mockRule(admin, 1, 1, { facts: { a: 1 }, ts: 5 });
    await soon(() => expect(waiting("java_1")).toEqual([expect.stringMatching(/^\w+\.json$/)]));
    const { mockId, createAt, ...request } = readInStore(`mock/1/java_1/${waiting("java_1")[0]}`);
    expect(request).toEqual({ app: 1, iceId: 1, ts: 5, roam: { a: 1 } });
    const result = { mockId, success: true, process: "[2:Pay:F:0][1:And:F:1]", error: null };
    writeInStore(`mock/1/java_1/${mockId}_result.json`, result);
    expect(await answer).toMatchObject({
      run: { state: "FALSE", steps: [{ node: 2, parent: 1 }, { node: 1 }] },
      client: { ignoredDraft: true, dropped: ["floe.Set"] },
    });
  });

  it("says so when the client is absent, unwilling or dies", async () => {
    await payApp();
    const attempt = (target) => mockRule(admin, 1, 1, { facts: {}, target });
    await expect(attempt("lane:blue")).rejects.toThrow('No client is online in the lane "blue"');
    const { address } = await rig.connect({ app: 1, mocks: false });
    await expect(attempt(address)).rejects.toThrow("does not take mock runs");
    iceClient("go_1");
    const dying = expect(attempt("all")).rejects.toThrow(/went offline.*never took the run/);
    await soon(() => expect(waiting("go_1")).toHaveLength(1));
    iceClient("go_1", { silentMs: 60_000 });
    await dying;
  });

  it("takes a request back when the time is up", async () => {
    vi.stubEnv("FLOE_MOCK_TIMEOUT", "1");
    await payApp();
    iceClient("go_1");
    await expect(mockRule(admin, 1, 1, { facts: {} })).rejects.toThrow("did not answer within 1 s");
    expect(waiting("go_1")).toEqual([]);
  });
});
