import { admin, newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { condition, exportOf, group, leaf, rule } from "@/lib/testing/rules";
import { readNode } from "@engine/ice/records";
import { defineLeaf } from "@engine/leaves/define-leaf";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { moveItems } from "../organise/move";
import { switchRules } from "../organise/switch-rules";
import { importRules, parseExport } from "../transfer/import-rules";
import { rollBack } from "../versions/rollback";
import { listClients } from "./dashboard";
import { forgetBuild, knownBuilds } from "./known-builds";
import { listFaultyRules } from "./live-faults";
import { sweepClients } from "./sweep";
import { clientRig, iceClient, readInStore } from "./testing/clients";

const installation = freshInstallation();
const rig = clientRig();
const pay = leaf(2, "shop.Pay", {});
const treeOf = (...nodes) =>
  exportOf(
    [rule(1, 1)],
    [
      group(
        1,
        "and",
        nodes.map(({ id }) => id),
      ),
      ...nodes,
    ],
  );
const publish = (exported, ...confirm) =>
  importRules(admin, 1, parseExport(exported), { publish: true, confirm });

beforeEach(() => newApp(treeOf(pay)));

test("Floe's clients that have the classes never hold a release back", async () => {
  const leaves = [
    defineLeaf({ name: "a.New", aliases: ["a.Old"], kind: "result", run: () => true }),
  ];
  await rig.connect({ app: 1, leaves });
  const odd = { ...group(5, "all", [3, 4]), parallel: true, onError: "FALSE" };
  expect(
    await publish(treeOf(pay, condition(3, "a > 1"), leaf(4, "a.Old", {}), odd)),
  ).toMatchObject({
    version: 2,
  });
  await expect(publish(treeOf(leaf(6, "a.Typo", {})))).rejects.toThrow(/lacks.*a\.Typo.*refuse/);
});

test("a class that a live client lacks needs confirmation at every change, by the client's name", async () => {
  iceClient("java_1", { classes: ["shop.Pay"], lane: "blue" });
  const guarded = (expression) => treeOf(condition(3, expression), pay);
  await expect(publish(guarded("a > 1"))).rejects.toMatchObject({
    code: "missing_leaves",
    message: expect.stringContaining("java_1 (lane blue) lacks the leaf class floe.Condition."),
  });
  await publish(guarded("a > 1"), "missing_leaves");
  await expect(publish(guarded("a > 2"))).rejects.toThrow("That concerns node 3 (");
  await moveItems(admin, 1, { rules: [1], to: "" });
  await switchRules(admin, 1, { rules: [1], enabled: false });
  await expect(switchRules(admin, 1, { rules: [1], enabled: true })).rejects.toThrow("java_1");
});

test("a rollback is asked about like any other change", async () => {
  iceClient("go_old", { startTime: 1 });
  await publish(exportOf([rule(1, 1)], [group(1, "and", [])]));
  await expect(rollBack(admin, 1, { version: 1 })).rejects.toThrow("The client go_old lacks");
});

test("a client counts after its files have gone, until an admin forgets it", async () => {
  iceClient("java_1", { classes: ["shop.Pay"], lane: "blue", silentMs: 3_600_000 });
  await sweepClients(1);
  const guarded = treeOf(condition(3, "a > 1"), pay);
  await expect(publish(guarded)).rejects.toThrow(/java_1 \(lane blue, offline\).*forget it/);
  await publish(guarded, "missing_leaves");
  const { clients, gone, rollout } = await listClients(1);
  expect([clients, rollout.faultyRules]).toEqual([[], 1]);
  await forgetBuild(admin, 1, gone[0].key);
  expect(await listClients(1)).toMatchObject({ gone: [], rollout: { faultyRules: 0 } });
  await publish(treeOf(condition(3, "a > 2"), pay));
});

test("a client that stopped cleanly, unseen, is known by its catalog", async () => {
  iceClient("java_1", { classes: ["shop.Pay"] });
  for (const file of ["m", "b"]) rmSync(join(installation.store, `clients/1/${file}_java_1.json`));
  await expect(publish(treeOf(condition(3, "a > 1")))).rejects.toThrow("java_1 (offline) lacks");
  await forgetBuild(admin, 1, (await listClients(1)).gone[0].key);
  await publish(treeOf(condition(3, "a > 1")));
});

test("a newer build replaces one that has stopped, but another application does not", async () => {
  const stopped = { silentMs: 60_000, startTime: 1 };
  iceClient("shop_old", { classes: ["shop.Pay"], ...stopped });
  iceClient("mail", { classes: ["mail.Send"], ...stopped });
  iceClient("shop_new", { classes: ["shop.Pay", "shop.Check"] });
  expect((await listClients(1)).gone).toMatchObject([{ addresses: ["mail"] }]);
  const [, online] = (await knownBuilds(1)).map(({ key }) => key);
  await expect(forgetBuild(admin, 1, online)).rejects.toThrow("shop_new is online");
});

test("a build that ran beside a newer one for hours is not replaced by it", async () => {
  iceClient("java_1", { classes: ["shop.Pay"], silentMs: 60_000, startTime: 1 });
  iceClient("go_1", { classes: ["shop.Pay", "shop.Check"], startTime: Date.now() - 7_200_000 });
  await expect(publish(treeOf(leaf(3, "shop.Check", {})))).rejects.toThrow("java_1 (offline)");
});

test("the warning lasts for as long as a running rule has the node", async () => {
  iceClient("java_1", { classes: ["shop.Pay"], version: 2 });
  const loop = { ...group(3, "all", [2]), each: { list: "lines", item: "line" } };
  await publish(treeOf(loop, pay), "missing_leaves");
  expect((await listClients(1)).clients).toMatchObject([{ standing: "incomplete" }]);
  expect((await listFaultyRules(1)).rules).toMatchObject([{ id: 1, first: { node: 3 } }]);
  await switchRules(admin, 1, { rules: [1], enabled: false });
  expect((await listFaultyRules(1)).rules).toEqual([]);
});

test("fields and kinds are checked against what the client has described", async () => {
  const iceFields = [{ field: "limit", type: "double", name: "Upper limit" }];
  const hideFields = [{ field: "count", type: "int" }];
  iceClient("java_1", { leafNodes: [{ type: 6, clazz: "shop.Pay", iceFields, hideFields }] });
  const paying = (confField, type = 6) =>
    publish(treeOf(readNode({ id: 2, type, confName: "shop.Pay", confField })));
  await expect(paying('{"limit":"1,000"}')).rejects.toMatchObject({
    code: "wrong_fields",
    message: expect.stringMatching(/Node 2 .*Upper limit.* a number, but is the text "1,000"/),
  });
  await expect(paying('{"Count":3000000000}')).rejects.toThrow("2,147,483,647");
  await expect(paying("{}", 5)).rejects.toThrow("the node is set to one that tests the facts");
  await paying('{"limit":19.90,"count":3,"other":"x"}');
  expect(readInStore("1/confs/2.json").confField).toBe('{"limit":19.90,"count":3,"other":"x"}');
});

test("a converted node is removed from running clients, and its parent sent again", async () => {
  const ids = (records) => records?.map(({ id }) => id);
  await publish(treeOf(condition(2, "a > 1")));
  const converted = readInStore("1/versions/2_upd.json");
  expect([converted.deleteConfIds, ids(converted.insertOrUpdateConfs)]).toEqual([[2], [2, 1]]);
  await publish(treeOf(condition(2, "a > 2")));
  expect(readInStore("1/versions/3_upd.json").deleteConfIds).toBeUndefined();
  await publish(exportOf([rule(1, 1)], [condition(1, "a > 2")]));
  const atTop = readInStore("1/versions/4_upd.json");
  expect([atTop.deleteBaseIds, ids(atTop.insertOrUpdateBases)]).toEqual([[1], [1]]);
});

test("what an SDK runs differently is raised only where there is such a client", async () => {
  iceClient("java_1", { classes: ["shop.Pay"] });
  await publish(treeOf(group(3, "all", [2, 2]), { ...pay, onError: "TRUE" }));
  iceClient("py_1", { classes: ["shop.Pay"] });
  const more = treeOf(group(3, "all", [2, 2, 2]), group(4, "all", [2, 2]), pay);
  await expect(publish(more)).rejects.toMatchObject({
    code: "sdks_disagree",
    details: { objections: [{ details: { nodes: [4], clients: ["py_1"] } }] },
  });
  await publish(more, "sdks_disagree");
});
