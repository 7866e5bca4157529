import { systemCaller } from "@/lib/access/accounts/caller";
import { solutionsTemplate } from "@/lib/domain/rules/solutions/template";
import { database } from "@/lib/platform/db/database";
import { addExpenseExample } from "@/lib/server/examples/expense-example";
import { admin, discountOf, edit, newApp, person, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { condition, exportOf, group, leaf, rule, set } from "@/lib/testing/rules";
import { connect } from "@engine/client/connect";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createRule } from "../core/create-rule";
import { listRules } from "../core/list-rules";
import { readRuleDocument } from "../core/rule-document";
import { runRules } from "../running/run-rules";
import { listScenes, sceneInputs, tryScene } from "../running/scenes";
import { importRules, parseExport } from "../transfer/import-rules";
import { publishRule } from "../versions/publish";
import { rollBack } from "../versions/rollback";
import { listBin, purgeBin } from "./bin";
import { deleteItems } from "./delete-items";
import { duplicateRules } from "./duplicate";
import { createFolder } from "./folders";
import { moveItems, renameFolder } from "./move";
import { restoreRules } from "./restore";
import { switchRules } from "./switch-rules";

const installation = freshInstallation();
const editor = person("Edith", "editor");
const inStore = (path: string) => join(installation.store, "1", path);

/** Rules 1 and 2 share the condition, node 2. */
const shop = () =>
  newApp(
    exportOf(
      [
        rule(1, 1, { name: "Discount", scenes: ["checkout"], folder: "Sales/Spring" }),
        rule(2, 4, { name: "Gift", scenes: ["checkout", "basket"], folder: "Sales" }),
      ],
      [
        group(1, "and", [2, 3]),
        condition(2, "order.total >= 100"),
        set(3, { discount: 10 }),
        group(4, "and", [2, 5]),
        set(5, { gift: true }),
      ],
    ),
  );

const places = async (app: number) => (await listRules(app)).rules.map(({ folder }) => folder);

async function idsThatRun(app: number) {
  const client = await connect({ app, store: installation.store });
  const runs = await client.run({ scene: "checkout", facts: {} });
  await client.close();
  return runs.map(({ id }) => id);
}

describe("folders", () => {
  it("are directories, and take along drafts, rules that are off and stray files", async () => {
    const app = await shop();
    await createFolder(editor, app, "Sales/Empty");
    await createFolder(editor, app, "存档 <b>");
    await createRule(editor, app, { name: "Idea", folder: "Sales/Ideas" });
    await switchRules(admin, app, { rules: [2], enabled: false });
    await edit(app, 1, [set(3, { discount: 15 })]);
    writeFileSync(inStore("bases/Sales/9.json"), "{ broken");

    const moved = await moveItems(admin, app, {
      folders: ["Sales", "Sales/Spring"],
      to: "存档 <b>",
    });
    expect(moved).toMatchObject({ version: 3, rules: [1, 2, 3] });
    await renameFolder(admin, app, { path: "存档 <b>", name: "Old" });
    await installation.restart();

    const list = await listRules(app);
    expect(list.folders).toEqual([
      "Old",
      "Old/Sales",
      "Old/Sales/Empty",
      "Old/Sales/Ideas",
      "Old/Sales/Spring",
    ]);
    expect(await places(app)).toEqual(["Old/Sales/Spring", "Old/Sales", "Old/Sales/Ideas"]);
    expect(list.unreadable).toMatchObject([{ file: "bases/Old/Sales/9.json" }]);
    expect(await discountOf(app)).toBe(10);
    await publishRule(admin, app, 1);
    expect(existsSync(inStore("bases/Old/Sales/Spring/1.json"))).toBe(true);
  });

  it.each([
    ["Sales", /already a folder "Sales"/],
    ["sales", /more than capitals/],
    ["SALES/New", /more than capitals/],
    ["../x", /starts with a dot/],
    ["a//b", /is empty/],
    ["", /Give the folder a name/],
  ])("refuses to create %j", async (path, message) => {
    await expect(createFolder(admin, await shop(), path)).rejects.toThrow(message);
  });

  it("refuse a move into themselves, onto a name in use, or to nowhere", async () => {
    const app = await shop();
    await createFolder(admin, app, "Spring");
    const move = (folder: string, to: string) => moveItems(admin, app, { folders: [folder], to });
    await expect(move("Sales", "Sales/Spring")).rejects.toThrow(/inside itself/);
    await expect(move("Spring", "Sales")).rejects.toMatchObject({ code: "name_taken" });
    await expect(move("Spring", "..")).rejects.toMatchObject({ status: 404 });
    await expect(move("..", "Sales")).rejects.toMatchObject({ status: 404 });
    await expect(renameFolder(admin, app, { path: "Sales", name: "a/b" })).rejects.toThrow(/slash/);
    expect(await move("Sales", "")).not.toHaveProperty("version");
    expect(await listRules(app)).toMatchObject({
      version: 1,
      folders: ["Sales", "Sales/Spring", "Spring"],
    });
  });
});

it("lets an editor organise only what was never published", async () => {
  const app = await shop();
  const { id } = await createRule(editor, app, { name: "Idea", folder: "Ideas" });
  await moveItems(editor, app, { rules: [id], to: "Sales" });
  for (const attempt of [
    () => moveItems(editor, app, { folders: ["Sales"], to: "Ideas" }),
    () => switchRules(editor, app, { rules: [1, id], enabled: false }),
    () => deleteItems(editor, app, { rules: [1, id] }),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ status: 403 });
  }
  expect(await places(app)).toEqual(["Sales/Spring", "Sales", "Sales"]);
  expect((await listBin(app)).items).toEqual([]);

  const { entries } = await deleteItems(editor, app, { rules: [id] });
  await restoreRules(editor, app, { entries });
  expect(await listRules(app)).toMatchObject({
    version: 1,
    rules: [{}, {}, { id, enabled: true }],
  });
  const audit = await database()
    .selectFrom("audit")
    .select("summary")
    .where("actor_name", "=", "Edith")
    .execute();
  expect(audit.map(({ summary }) => summary)).toEqual([
    'Created "Idea"',
    'Moved "Idea" to "Sales"',
    'Deleted "Idea"',
    'Restored "Idea"',
  ]);
});

it("stops a rule that is off or deleted in a client that starts later, and in Ice's", async () => {
  const app = await shop();
  await switchRules(admin, app, { rules: [1], enabled: false });
  expect(await idsThatRun(app)).toEqual([2]);
  await deleteItems(admin, app, { rules: [2] });
  expect(await idsThatRun(app)).toEqual([]);
  expect(
    ["Sales/Spring/1.json", "Sales/2.json"].filter((file) => existsSync(inStore(`bases/${file}`))),
  ).toEqual([]);
  expect(JSON.parse(readFileSync(inStore("versions/3_upd.json"), "utf8")).deleteBaseIds).toEqual([
    2,
  ]);
  await switchRules(admin, app, { folders: ["Sales"], enabled: true });
  expect(await idsThatRun(app)).toEqual([1]);
});

it("lists a running rule as on, and keeps it on, whatever an imported draft says", async () => {
  const app = await shop();
  await importRules(admin, app, parseExport(exportOf([rule(1, 1, { enabled: false })], [])));
  expect((await listRules(app)).rules[0]).toMatchObject({ enabled: true, hasDraft: true });
  await switchRules(admin, app, { rules: [1], enabled: true });
  await publishRule(admin, app, 1);
  expect(await discountOf(app)).toBe(10);
});

describe("the bin", () => {
  it("gives back a rule with its draft and folder, and leaves shared nodes as they are now", async () => {
    const app = await shop();
    await edit(app, 1, [set(3, { discount: 15 })]);
    const { entries, folders } = await deleteItems(admin, app, { folders: ["Sales/Spring"] });
    expect([folders, (await listRules(app)).folders]).toEqual([1, ["Sales"]]);
    await publishExport(
      app,
      exportOf([], [condition(2, "order.total >= 50"), set(3, { other: 1 })]),
    );
    await installation.restart();
    expect((await listBin(app)).items).toMatchObject([
      { rule: 1, name: "Discount", published: true, hasDraft: true, deletedBy: "Admin" },
    ]);

    await restoreRules(admin, app, { entries });
    expect(await discountOf(app)).toBe(10);
    expect((await readRuleDocument(app, 1)).nodes).toContainEqual(
      condition(2, "order.total >= 50"),
    );
    await publishRule(admin, app, 1);
    expect([await discountOf(app), await places(app)]).toEqual([15, ["Sales/Spring", "Sales"]]);
    expect((await listBin(app)).items).toEqual([]);
  });

  it("keeps the draft of a rule that a rollback brought back, and restores it beside it", async () => {
    const app = await shop();
    await edit(app, 1, [set(3, { discount: 15 })]);
    await deleteItems(admin, app, { folders: ["Sales"] });
    await rollBack(admin, app, { version: 1 });
    const { items } = await listBin(app);
    expect(items).toMatchObject([{ rule: 1 }]);
    await restoreRules(editor, app, { entries: [items[0].id] });
    const copy = await readRuleDocument(app, 3);
    expect(copy.rule.name).toBe("Discount (restored)");
    expect(copy.nodes.at(-1)).toEqual(set(8, { discount: 15 }));
    expect(await discountOf(app)).toBe(10);
  });

  it("restores as a draft without going live, names a corrupt entry, and can be emptied", async () => {
    const app = await shop();
    await deleteItems(admin, app, { rules: [1, 2] });
    await restoreRules(editor, app, { entries: [1], asDrafts: true });
    expect(await listRules(app)).toMatchObject({
      version: 2,
      rules: [{ id: 1, published: false }],
    });
    writeFileSync(inStore("floe/bin/2.json"), '{"format":1}');
    expect((await listBin(app)).unreadable).toMatchObject([
      { reason: expect.stringContaining("2.json") },
    ]);
    await purgeBin(admin, app, [2]);
    expect(await listBin(app)).toEqual({ items: [], unreadable: [] });
  });

  it("takes no rule that a rule, a draft or a workflow calls, unless the caller goes too", async () => {
    const app = await shop();
    await publishExport(
      app,
      exportOf([rule(3, 6, { name: "All" })], [leaf(6, "floe.Call", { rule: 1 })]),
    );
    const script = leaf(1, "floe.Script", {
      language: "javascript",
      source: "Rules.evalRule('2')",
    });
    await createRule(admin, app, { name: "Idea", nodes: [script] });
    await addExpenseExample(systemCaller(), app);
    const remove = (...rules: number[]) => deleteItems(admin, app, { rules });
    await expect(remove(1)).rejects.toThrow('"All" calls "Discount".');
    await expect(remove(2)).rejects.toThrow('"Idea" calls "Gift".');
    await expect(remove(20)).rejects.toThrow(/The workflow ".+" calls/);
    expect(await remove(1, 3)).toMatchObject({ rules: [1, 3] });
  });
});

it("duplicates a rule's draft, sharing no node with it", async () => {
  const app = await shop();
  await edit(app, 1, [set(3, { discount: 15 })]);
  expect(await duplicateRules(editor, app, [1])).toEqual({ rules: [3] });
  expect(await readRuleDocument(app, 3)).toMatchObject({
    rule: { name: "Discount (copy)", folder: "Sales/Spring", scenes: ["checkout"], root: 6 },
    nodes: [group(6, "and", [7, 8]), condition(7, "order.total >= 100"), set(8, { discount: 15 })],
    published: null,
  });
});

it.each([
  ["first", { a: 1 }],
  ["all", { a: 1, b: 2 }],
] as const)("starts a rule of solutions in which %s that match apply", async (match, results) => {
  const app = await newApp();
  const { id } = await createRule(admin, app, { name: "Billing", nodes: solutionsTemplate(match) });
  const leaves = (await readRuleDocument(app, id)).nodes.filter((node) => node.type === "leaf");
  const outcomes = [{ a: 1 }, { b: 2 }];
  const filled = leaves.map((node) =>
    node.kind === "flow" ? condition(node.id, "true") : set(node.id, outcomes.shift()),
  );
  await edit(app, id, filled);
  await publishRule(admin, app, id);
  expect((await runRules(app, { id, facts: {} })).runs[0].facts).toEqual(results);
});

it("lists a scene's rules and tries it as published or as drafted", async () => {
  const app = await shop();
  await edit(app, 1, [condition(2, "order.total >= 500")]);
  await createRule(admin, app, {
    name: "Idea",
    scenes: ["checkout"],
    nodes: [condition(1, "vip")],
  });
  expect((await listScenes(app)).scenes).toMatchObject([
    { name: "basket", rules: [{ id: 2 }] },
    {
      name: "checkout",
      rules: [{ id: 1, hasDraft: true }, { id: 2 }, { id: 3, pending: "joins" }],
    },
  ]);
  const facts = { order: { total: 120 }, vip: true };
  const states = async (drafts: boolean) =>
    (await tryScene(app, { scene: "checkout", drafts, facts })).runs.map(({ state }) => state);
  expect(await states(false)).toEqual(["TRUE", "TRUE"]);
  expect(await states(true)).toEqual(["FALSE", "FALSE", "TRUE"]);
  const { inputs } = await sceneInputs(app, { scene: "checkout", drafts: true });
  expect(inputs.map(({ path }) => path)).toEqual(["order.total", "vip"]);
});
