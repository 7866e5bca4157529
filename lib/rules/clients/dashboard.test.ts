import { leavesInLane } from "@/lib/domain/rules/clients/catalog";
import { admin, newApp, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport, exportOf, leaf, rule } from "@/lib/testing/rules";
import { existsSync, readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { importRules, parseExport } from "../transfer/import-rules";
import { readCatalog } from "./catalog";
import { describeClient, listClients, viewVersion } from "./dashboard";
import { sweepClients } from "./sweep";
import { clientRig, iceClient, readInStore, soon, writeInStore } from "./testing/clients";

const installation = freshInstallation();
const rig = clientRig();
const HOUR = 3_600_000;
const filesIn = (folder) => readdirSync(join(installation.store, folder)).sort();
const age = (file) => utimesSync(join(installation.store, file), 1000, 1000);

beforeEach(() => newApp(discountExport(10)));

test("clients of every SDK and age are listed, and files that make no sense are skipped", async () => {
  vi.stubEnv("ICE_CLIENT_TIMEOUT", "90");
  iceClient("java_1", { classes: ["a.B"], silentMs: 45_000, version: 0 });
  iceClient("py_1", { lane: "blue" });
  iceClient("go_dead", { silentMs: 100_000 });
  iceClient("go_fast_clock", { silentMs: -HOUR });
  age("clients/1/b_go_fast_clock.json");
  const old = { address: "host/1/x", lastHeartbeat: Date.now(), loadedVersion: 1, leafNodes: [7] };
  writeInStore("clients/1/host_1_x.json", old);
  writeInStore("clients/1/m_...json", old);
  for (const [name, text] of Object.entries({ cut: '{"addr', list: "[]", bare: "{}", nil: "" })) {
    writeInStore(`clients/1/m_${name}.json`, text);
  }
  const { clients, rollout } = await listClients(1);
  expect(clients).toMatchObject([
    { address: "host/1/x", online: true, mocks: false, standing: "incomplete" },
    { address: "java_1", sdk: "java-or-go", online: true, standing: "behind", leafCount: 1 },
    { address: "py_1", sdk: "python", lane: "blue", online: true },
    { address: "go_dead", online: false },
    { address: "go_fast_clock", online: false },
  ]);
  expect(rollout).toMatchObject({ version: 1, online: 3, current: 0, incomplete: 2, behind: 1 });
});

test("a refused version shows with its errors, beside the rules that the client still runs", async () => {
  const { address } = await rig.connect({ app: 1 });
  const broken = parseExport(exportOf([rule(1, 9)], [leaf(9, "shop.New", {})]));
  await importRules(admin, 1, broken, { publish: true, confirm: ["missing_leaves"] });
  await soon(async () => expect((await listClients(1)).rollout.refused).toBe(1));
  expect(await describeClient(1, address)).toMatchObject({
    loadedVersion: 1,
    refusedVersion: 2,
    errors: [{ code: "unknown_leaf", rule: 1, node: 9 }],
  });
  const { rules, tree } = await viewVersion(1, { version: 1 });
  expect(rules).toEqual([{ id: 1, name: "Big order discount" }]);
  expect(tree.nodes.map(({ id }) => id)).toEqual([1, 2, 3]);

  await publishExport(1, exportOf([rule(2, 1)], []));
  await soon(async () =>
    expect((await listClients(1)).rollout).toMatchObject({ partial: 1, failing: 1 }),
  );
});

test("the catalog joins the online clients' leaves, and a lane's lie over them", async () => {
  const described = (name) => [{ type: 5, clazz: "a.Both", name, iceFields: null }];
  iceClient("gone", { classes: ["a.Gone"], silentMs: HOUR });
  expect((await readCatalog(1)).trunk).toMatchObject([{ clazz: "a.Gone" }]);
  iceClient("one", { leafNodes: described("Trunk") });
  iceClient("two", { classes: ["a.Two"] });
  iceClient("three", {
    lane: "blue",
    leafNodes: [...described("Blue"), { type: 6, clazz: "a.New" }],
  });
  await rig.connect({ app: 1 });
  const catalog = await readCatalog(1);
  const names = (lane) => leavesInLane(catalog, lane).map((it) => it.name ?? it.clazz);
  expect(names(undefined)).toEqual(["Trunk", "a.New", "a.Two"]);
  expect(names("blue")).toEqual(["Blue", "a.New", "a.Two"]);
});

test("the sweep removes the dead, their lanes and stale mock runs", async () => {
  iceClient("older", { silentMs: 2 * HOUR });
  iceClient("last", { silentMs: HOUR });
  iceClient("laned", { lane: "blue", silentMs: HOUR });
  iceClient("just_gone", { lane: "green", silentMs: 31_000 });
  const stale = ["clients/1/m_cut.json", "mock/1/a/x.json", "mock/1/b/y_result.json"];
  for (const file of [...stale, "mock/1/b/new.json"]) writeInStore(file, "{");
  for (const file of [...stale, "mock/1/a"]) age(file);
  await sweepClients(1);
  expect(filesIn("clients/1")).toEqual(["_latest.json", "b_last.json", "lane", "m_last.json"]);
  expect(filesIn("clients/1/lane")).toEqual(["green"]);
  expect([filesIn("mock/1"), filesIn("mock/1/b")]).toEqual([["b"], ["new.json"]]);

  iceClient("alive", { classes: ["a.B"] });
  iceClient("last", { silentMs: HOUR });
  await sweepClients(1);
  expect(existsSync(join(installation.store, "clients/1/m_last.json"))).toBe(false);
  expect(readInStore("clients/1/_latest.json").address).toBe("alive");
});
