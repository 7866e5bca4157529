import { createToken } from "@/lib/access/accounts/tokens";
import { openApp } from "@/lib/platform/store/open-app";
import { setApproval } from "@/lib/rules/reviews/setting";
import { admin } from "@/lib/testing/apps";
import { callRoute } from "@/lib/testing/call-route";
import { freshInstallation } from "@/lib/testing/installation";
import { readCases } from "@/lib/testing/shared-cases";
import { join } from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { copyIceStore, FIXTURES } from "./testing/ice-store";

const installation = freshInstallation();
const transcript = readCases(join(FIXTURES, "http.jsonl"));
const routes = import.meta.glob("../../../app/ice-server/**/route.ts");
let token: string;

beforeEach(async () => {
  copyIceStore(installation.store);
  token = (await createToken(admin, { name: "Script", role: "admin" })).secret;
});

async function send({ method, path, query = {}, body = undefined }, how: object = { token }) {
  const handlers = await routes[`../../../app${path}/route.ts`]();
  const pairs = Object.entries(query).flatMap(([key, value]) =>
    [value].flat().map((item) => [key, String(item)]),
  );
  return callRoute(handlers[method], {
    method,
    query: String(new URLSearchParams(pairs)),
    body: body ?? undefined,
    ...how,
  });
}
const ask = async (method: string, path: string, query: object, body?: unknown) =>
  (await send({ method, path: `/ice-server/${path}`, query, body })).body;

describe("Ice's routes", () => {
  // These calls were recorded on the store in its final state.
  it("answer reads exactly as Ice did", async () => {
    for (const line of [4, 109, 110, 111, 117, 118, 119, 120, 123]) {
      expect(await send(transcript[line]), `line ${line + 1}`).toMatchObject({ status: 200 });
      expect((await send(transcript[line])).body, `line ${line + 1}`).toEqual(
        transcript[line].response,
      );
    }
    const sorted = ({ data }) =>
      Object.values(JSON.parse(data)).map((it) =>
        Array.isArray(it) ? it.toSorted((a, b) => a.id - b.id) : it,
      );
    expect(sorted((await send(transcript[122])).body)).toEqual(sorted(transcript[122].response));
  });

  it("refuse what Ice refused, with its code and status 200", async () => {
    for (const line of [112, 113, 121]) {
      expect(await send(transcript[line])).toMatchObject({
        status: 200,
        body: { ret: -2, msg: expect.any(String) },
      });
    }
    expect(await ask("POST", "base/rollback", { app: 1, pushId: 77 })).toMatchObject({ ret: -3 });
    expect(await ask("GET", "base/list", { app: 77 })).toMatchObject({ ret: -3 });
    expect(await ask("GET", "base/export/folder", { app: 1, path: "../2" })).toMatchObject({
      ret: -2,
    });
  });

  it("back up, release, roll back and import", async () => {
    const exported = async () => (await ask("GET", "base/export", { app: 1, iceId: 1 })).data;
    const before = await exported();
    expect(await ask("POST", "base/backup", { app: 1, iceId: 1, reason: "Safe" })).toEqual({
      ret: 0,
      data: 5,
    });
    expect(await ask("POST", "conf/release", { app: 1, iceId: 1 })).toEqual({ ret: 0, data: [] });
    expect(await ask("POST", "conf/release", { app: 1, iceId: 1 })).toEqual({ ret: 0, data: [] });
    const released = await exported();
    expect(released).toContain('"id":112');

    expect(await ask("POST", "base/rollback", { app: 1, pushId: 5 })).toEqual({ ret: 0 });
    expect(await exported()).toBe(before);
    expect(await ask("POST", "base/import", {}, { json: released })).toEqual({ ret: 0 });
    expect(await exported()).toBe(released);
    expect((await send(transcript[63])).body).toEqual({ ret: 0 });
    expect(await ask("POST", "base/backup/delete", { app: 1, pushId: 5 })).toEqual({ ret: 0 });
    expect((await send(transcript[117])).body).toEqual(transcript[117].response);
  });

  it("do not get around an app's approval", async () => {
    await setApproval(admin, 1, true);
    token = (await createToken(admin, { name: "Script", role: "publisher" })).secret;
    const answers = [
      await ask("POST", "conf/release", { app: 1, iceId: 1 }),
      await ask("POST", "base/rollback", { app: 1, pushId: 2 }),
      await ask("POST", "base/import", {}, transcript[119].response.data),
    ];
    for (const answer of answers)
      expect(answer).toMatchObject({ ret: -255, msg: expect.stringMatching(/approv/i) });
    expect((await openApp(1)).version).toBe(21);
  });

  it("take a token as the Basic password, and keep a token to its apps", async () => {
    const basic = (password: string) => ({
      headers: { authorization: `Basic ${btoa(`script:${password}`)}` },
    });
    expect(await send(transcript[109], basic(token))).toMatchObject({ body: { ret: 0 } });
    expect(await send(transcript[109], basic("wrong"))).toMatchObject({ status: 401 });
    token = (await createToken(admin, { name: "App 2", role: "admin", apps: [2] })).secret;
    expect(await send(transcript[109])).toMatchObject({ status: 403 });
    expect(await send(transcript[63])).toMatchObject({ status: 403 });
    expect((await send(transcript[4])).body.data.list).toMatchObject([{ id: 2 }]);
  });
});
