import { createToken } from "@/lib/access/accounts/tokens";
import { openApp } from "@/lib/platform/store/open-app";
import { readRuleDocument } from "@/lib/rules/core/rule-document";
import { setApproval } from "@/lib/rules/reviews/setting";
import { admin } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { readCases } from "@/lib/testing/shared-cases";
import { join } from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { copyIceStore, FIXTURES } from "./testing/ice-store";
import { sendToIceRoute } from "./testing/send";

const installation = freshInstallation();
const transcript = readCases(join(FIXTURES, "http.jsonl"));
let token: string;

beforeEach(async () => {
  copyIceStore(installation.store);
  token = (await createToken(admin, { name: "Script", role: "admin" })).secret;
});

const send = (call, how: object = { token }) => sendToIceRoute(call, how);
const ask = async (method: string, path: string, query: object, body?: unknown) =>
  (await send({ method, path: `/ice-server/${path}`, query, body })).body;

const edit = (body) => ask("POST", "conf/edit", {}, { app: 1, iceId: 1, ...body });

describe("Ice's routes", () => {
  // These calls were recorded on the store in its final state.
  it("answer reads exactly as Ice did", async () => {
    for (const line of [
      4, 96, 97, 98, 99, 100, 101, 102, 103, 104, 108, 109, 110, 111, 114, 116, 117, 118, 119, 120,
      123,
    ]) {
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
    expect(await ask("POST", "base/import", {}, { json: released })).toEqual({
      ret: 0,
      msg: expect.stringContaining("undoes"),
    });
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
      await ask("POST", "base/create", {}, { app: 1, name: "New" }),
      await ask("POST", "base/edit", {}, { app: 1, id: 1, status: 0 }),
      await ask("POST", "base/delete", { app: 1, id: 3 }),
      await ask("POST", "folder/delete", {}, { app: 1, path: "Payments" }),
    ];
    for (const answer of answers)
      expect(answer).toMatchObject({ ret: -255, msg: expect.stringMatching(/approv/i) });
    expect((await openApp(1)).version).toBe(21);
  });

  it("let an editor draft, and no more", async () => {
    token = (await createToken(admin, { name: "Script", role: "editor" })).secret;
    expect(await edit({ editType: 2, selectId: 5, name: "Mine" })).toMatchObject({ ret: 0 });
    const changes = {
      "base/create": { app: 1 },
      "base/batch/delete": { app: 1, items: [{ type: "base", id: 3 }] },
      "folder/move": { app: 1, path: "Loyalty", targetPath: "Payments" },
      "app/edit": { id: 1, name: "Mine" },
    };
    for (const [path, body] of Object.entries(changes)) {
      const { status } = await send({ method: "POST", path: `/ice-server/${path}`, body });
      expect(status, path).toBe(403);
    }
  });

  it("move nodes between children and guards, and keep the edits of one that is unlinked", async () => {
    const links = async () => {
      const { nodes } = await readRuleDocument(1, 1);
      return [1, 2, 5]
        .map((id) => nodes.find((it) => it.id === id))
        .map((it) => [it.children, it.guard]);
    };
    await edit({ editType: 6, selectId: 6, nextId: 5, moveToParentId: 2, moveTo: 1 });
    await edit({ editType: 6, selectId: 3, parentId: 2, index: 0, moveTo: 2 });
    await edit({ editType: 6, selectId: 4, parentId: 2, index: 2, moveToNextId: 1 });
    await edit({ editType: 3, selectId: 112, parentId: 2, index: 2 });
    await edit({ editType: 1, selectId: 1, multiplexIds: "112, 3" });
    expect(await links()).toEqual([
      [[2, 5, 112, 3], 4],
      [[6, 3], undefined],
      [undefined, undefined],
    ]);
    const loop = { editType: 6, selectId: 2, parentId: 1, index: 0, moveToNextId: 3 };
    expect(await edit(loop)).toMatchObject({ ret: -2 });
    expect(await edit({ editType: 3, selectId: 5, parentId: 1, index: 0 })).toMatchObject({
      ret: -2,
    });
  });

  it("keep a value's digits, and refuse a number that Ice would cut short", async () => {
    const setting = (confField) => edit({ editType: 2, selectId: 3, confField });
    expect(await setting('{"score":"1,000"}')).toMatchObject({ ret: -14 });
    await setting('{"score":"19.90","id":123456789012345678}');
    await ask("POST", "conf/release", { app: 1, iceId: 1 });
    expect((await ask("GET", "base/export", { app: 1, iceId: 1 })).data).toContain(
      JSON.stringify('{"id":123456789012345678,"score":19.90}'),
    );
  });

  it("send on only what is published", async () => {
    const json = transcript[124].body.json.replace("Best offer wins", "Unreviewed");
    expect(await ask("POST", "base/publish", {}, { json, target: "prod" })).toMatchObject({
      ret: -255,
      msg: expect.stringContaining("Node 1 of the export is not what is published"),
    });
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
