import { createToken } from "@/lib/access/accounts/tokens";
import { admin, newApp, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport } from "@/lib/testing/rules";
import { createEngine } from "@engine/engine";
import { beforeEach, describe, expect, test } from "vitest";
import { exportRules } from "../transfer/export-rules";
import { listClients } from "./dashboard";
import { clientRig, soon } from "./testing/clients";

freshInstallation();
const rig = clientRig();

function answerOf(runner) {
  const [{ version, facts }] = runner.runSync({ id: 1, facts: { order: { total: 120 } } });
  return [version, facts.discount];
}

async function overHttp() {
  const { secret: token } = await createToken(admin, { name: "App", role: "runner" });
  const { url, close } = await rig.serve();
  return { url, token, close };
}

beforeEach(async () => {
  await newApp(discountExport(10));
  await publishExport(1, discountExport(20));
});

describe.each([
  ["through the store", () => ({})],
  ["over HTTP", overHttp],
])("a client %s", (_, source) => {
  test("tells of each new version, and its runs name theirs", async () => {
    const told = [];
    const client = await rig.connect({
      app: 1,
      ...(await source()),
      onVersion: (it) => told.push(it),
    });
    expect([answerOf(client), told]).toEqual([[2, 20], []]);
    await publishExport(1, discountExport(30));
    await publishExport(1, discountExport(40));
    await soon(() =>
      expect(told).toEqual([3, 4].map((version) => ({ version, running: version }))),
    );
    expect(answerOf(client)).toEqual([4, 40]);
  });

  test("stays on a pinned version, and still tells of later ones", async () => {
    const told = [];
    const options = { app: 1, ...(await source()), onVersion: (it) => told.push(it) };
    const client = await rig.connect({ ...options, version: 1 });
    await publishExport(1, discountExport(30));
    await soon(() => expect(told).toEqual([2, 3].map((version) => ({ version, running: 1 }))));
    expect([client.version, answerOf(client)]).toEqual([1, [1, 10]]);
    expect((await listClients(1)).clients).toMatchObject([{ standing: "pinned" }]);
    await expect(rig.connect({ ...options, version: 9 })).rejects.toThrow("The newest is 3.");
  });
});

test("a pinned client and a following one each start from their own copy", async () => {
  const { close, ...remote } = await overHttp();
  const start = () =>
    Promise.all([1, undefined].map((version) => rig.connect({ app: 1, ...remote, version })));
  for (const client of await start()) await client.close();
  close();
  expect((await start()).map(answerOf)).toEqual([
    [1, 10],
    [2, 20],
  ]);
});

test("an export carries its version to an engine", async () => {
  const engine = createEngine();
  engine.load(await exportRules(admin, 1));
  expect(answerOf(engine)).toEqual([2, 20]);
});
