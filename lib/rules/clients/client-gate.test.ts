import { admin, newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { condition, exportOf, group, leaf, rule } from "@/lib/testing/rules";
import { defineLeaf } from "@engine/leaves/define-leaf";
import { beforeEach, expect, test } from "vitest";
import { switchRules } from "../organise/switch-rules";
import { importRules, parseExport } from "../transfer/import-rules";
import { rollBack } from "../versions/rollback";
import { clientRig, iceClient } from "./testing/clients";

freshInstallation();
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
  iceClient("py_dead", { silentMs: 60_000 });
  const odd = { ...group(5, "all", [3, 4]), parallel: true, onError: "FALSE" };
  expect(
    await publish(treeOf(pay, condition(3, "a > 1"), leaf(4, "a.Old", {}), odd)),
  ).toMatchObject({
    version: 2,
  });
  await expect(publish(treeOf(leaf(6, "a.Typo", {})))).rejects.toThrow(/lacks.*a\.Typo.*refuse/);
});

test("a class that a live client lacks needs confirmation once, by the client's name", async () => {
  iceClient("java_1", { classes: ["shop.Pay"], lane: "blue" });
  const guarded = (expression) => treeOf(condition(3, expression), pay);
  await expect(publish(guarded("a > 1"))).rejects.toMatchObject({
    code: "missing_leaves",
    message: expect.stringContaining("java_1 (lane blue) lacks the leaf class floe.Condition."),
  });
  await publish(guarded("a > 1"), "missing_leaves");
  await publish(guarded("a > 2"));
  await switchRules(admin, 1, { rules: [1], enabled: false });
  await expect(switchRules(admin, 1, { rules: [1], enabled: true })).rejects.toThrow("java_1");
});

test("a rollback asks only about clients that never ran that version", async () => {
  iceClient("go_old", { startTime: 1 });
  await publish(exportOf([rule(1, 1)], [group(1, "and", [])]));
  expect(await rollBack(admin, 1, { version: 1 })).toMatchObject({ version: 3 });
  await rollBack(admin, 1, { version: 2 });
  iceClient("go_new", { startTime: Date.now() + 1 });
  await expect(rollBack(admin, 1, { version: 1 })).rejects.toThrow("The client go_new lacks");
});

test("what an SDK runs differently is raised only while such a client is live", async () => {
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
