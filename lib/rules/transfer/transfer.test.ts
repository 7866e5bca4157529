import { admin, discountOf, edit, newApp, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { condition, discountExport, exportOf, group, leaf, rule, set } from "@/lib/testing/rules";
import { createEngine } from "@engine/index";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { z } from "zod";
import { createRule } from "../core/create-rule";
import { saveDraft } from "../core/drafts";
import { listRules } from "../core/list-rules";
import { readRuleDocument } from "../core/rule-document";
import { duplicateRules } from "../organise/duplicate";
import { createFolder } from "../organise/folders";
import { runRules } from "../running/run-rules";
import { publishRule } from "../versions/publish";
import { COMPANIONS } from "./companions";
import { exportRules } from "./export-rules";
import { previewImport } from "./import-preview";
import { importRules, parseExport } from "./import-rules";

const installation = freshInstallation();

/** Rule 1 has a draft; rule 2 calls it, shares its condition and drafts that; rule 3 is new. */
async function busyApp() {
  const app = await newApp(discountExport(10));
  const nodes = [group(4, "and", [2, 5]), { ...leaf(5, "floe.Call", { rule: 1 }), guard: 2 }];
  await publishExport(
    app,
    exportOf([rule(2, 4, { folder: "A/B", extra: { priority: 3 } })], nodes),
  );
  await edit(app, 1, [set(3, { discount: 15 })]);
  await edit(app, 2, [condition(2, "order.total >= 1")]);
  await createRule(admin, app, { name: "新 <i>", folder: "A" });
  await createFolder(admin, app, "A/Empty");
  return app;
}

const documents = (app: number) => Promise.all([1, 2, 3].map((id) => readRuleDocument(app, id)));
const content = async (app: number) =>
  (await documents(app)).map(({ rule, nodes, published }) => ({ rule, nodes, published }));

describe("an export", () => {
  it("imported again changes nothing, and makes the same app elsewhere", async () => {
    const app = await busyApp();
    const file = parseExport(JSON.stringify(await exportRules(admin, app, { drafts: true })));
    const before = await documents(app);
    const preview = await previewImport(admin, app, file, { publish: true });
    expect(preview.rules.map(({ effect }) => effect)).toEqual(["none", "none", "none"]);
    await importRules(admin, app, file);
    expect(await documents(app)).toEqual(before);

    const published = parseExport(await exportRules(admin, app));
    const again = await previewImport(admin, app, published, { publish: true });
    expect(again.rules.map(({ effect }) => effect)).toEqual(["none", "none"]);
    const drafts = await content(app);
    await importRules(admin, app, published, { publish: true });
    expect(await content(app)).toEqual(drafts);

    const other = await newApp();
    await importRules(admin, other, file, { publish: true });
    expect(await content(other)).toEqual(await content(app));
    expect((await listRules(other)).folders).toEqual(["A", "A/B", "A/Empty"]);
  });

  it("holds what was asked for, and no draft among Ice's records", async () => {
    const app = await busyApp();
    const ids = async (wanted: object) =>
      (await exportRules(admin, app, wanted)).bases.map(({ id }) => id);
    expect(await ids({ folders: ["A"] })).toEqual([2]);
    expect(await ids({ rules: [2], called: true })).toEqual([2, 1]);
    expect(await exportRules(admin, app, { rules: [1] })).toEqual({
      app,
      floe: { format: 1, version: 2 },
      ...discountExport(10),
    });
    await expect(ids({ rules: [9] })).rejects.toMatchObject({ status: 404 });

    const engine = createEngine();
    expect(engine.load(await exportRules(admin, app, { drafts: true }))).toEqual([]);
    expect(engine.runSync({ id: 1, facts: { order: { total: 120 } } })[0].facts.discount).toBe(10);
  });

  it("carries a rule's companions, as a duplicate does", async () => {
    const kept = new Map([["1/1", ["a test"]]]);
    COMPANIONS.sample = {
      schema: z.array(z.string()),
      read: async (app, id) => kept.get(`${app}/${id}`),
      write: async (_, app, id, value) => void kept.set(`${app}/${id}`, value),
    };
    onTestFinished(() => void delete COMPANIONS.sample);
    const app = await newApp(discountExport(10));
    const exported = await exportRules(admin, app);
    await importRules(admin, app, parseExport(exported), { newIds: true });
    await duplicateRules(admin, app, [1]);
    expect([kept.get("1/2"), kept.get("1/3")]).toEqual([["a test"], ["a test"]]);
    const damaged = { ...exported, floe: { format: 1, rules: { 1: { sample: 7 } } } };
    expect(() => parseExport(damaged)).toThrow("floe.rules.1.sample");
  });
});

describe("an import", () => {
  it("shows what it would add and overwrite, and whom else it touches", async () => {
    const app = await busyApp();
    const nodes = [group(1, "and", [2]), condition(2, "a > 1"), set(9, { a: 1 })];
    const file = parseExport(exportOf([rule(1, 1, { name: "Other" }), rule(7, 9)], nodes));
    expect(await previewImport(admin, app, file, {})).toMatchObject({
      rules: [
        { id: 1, effect: "overwrite", replaces: "Big order discount", losesDraft: true },
        { id: 7, effect: "add" },
      ],
      alsoAffects: [{ id: 2 }],
    });
    expect(await previewImport(admin, app, file, { newIds: true, publish: true })).toMatchObject({
      rules: [
        { id: 4, effect: "add" },
        { id: 5, effect: "add" },
      ],
      alsoAffects: [],
    });
    expect((await listRules(app)).rules).toHaveLength(3);
  });

  it("under new ids overwrites nothing, and its calls, links and drafts follow", async () => {
    const app = await busyApp();
    const before = await content(app);
    const file = parseExport(await exportRules(admin, app, { drafts: true }));
    expect(await importRules(admin, app, file, { newIds: true, publish: true })).toEqual({
      version: 3,
      rules: [4, 5, 6],
    });
    expect(await content(app)).toEqual(before);
    expect((await readRuleDocument(app, 5)).published.nodes).toMatchObject([
      { id: 10, children: [8, 11] },
      { id: 8 },
      { id: 11, guard: 8, fields: { rule: 4 } },
    ]);
    await publishRule(admin, app, 4);
    expect(
      (await runRules(app, { id: 5, facts: { order: { total: 120 } } })).runs[0].facts.discount,
    ).toBe(15);
  });

  it("keeps each rule's own drafts from a version 2 export, and names the loose ones", async () => {
    const app = await newApp();
    const { bases, confs } = discountExport(10);
    const confUpdates = exportOf([], [set(3, { discount: 15 }), set(8, { lost: true })]).confs;
    const parts = [
      { app: 9, base: { ...bases[0], priority: 1 }, confs, confUpdates },
      { app: 9, base: { id: 2, confId: 1 }, confs },
    ];
    expect(await importRules(admin, app, parseExport(parts), { publish: true })).toMatchObject({
      looseNodes: [8],
      warning: expect.stringContaining("1 node of the file (8)"),
    });
    expect((await listRules(app)).rules).toMatchObject([{ hasDraft: true }, { hasDraft: false }]);
    expect(await discountOf(app)).toBe(10);
    await publishRule(admin, app, 1);
    expect(await discountOf(app)).toBe(15);
  });

  it("adds a node that comes without its rule to the drafts of the rules that use it", async () => {
    const app = await newApp(discountExport(10));
    await edit(app, 1, [condition(2, "true")]);
    const file = exportOf(
      [rule(7, 40)],
      [set(40, { a: 1 }), set(3, { discount: 30 }), set(41, { b: 1 })],
    );
    expect(await importRules(admin, app, parseExport(file))).toMatchObject({
      rules: [7, 1],
      looseNodes: [41],
    });
    expect((await readRuleDocument(app, 1)).nodes.slice(1)).toEqual([
      condition(2, "true"),
      set(3, { discount: 30 }),
    ]);
  });

  it("leaves a rule in its folder unless it has a type, and its draft when asked to", async () => {
    const app = await newApp(discountExport(10));
    await edit(app, 1, [set(3, { discount: 15 })]);
    const take = (more: object) =>
      importRules(admin, app, parseExport(exportOf([rule(1, 1, more)], [])), {
        publish: true,
        keepDrafts: true,
      });
    await take({ folder: "Elsewhere" });
    expect((await listRules(app)).rules).toMatchObject([{ folder: "", hasDraft: true }]);
    await take({ folder: "Elsewhere", type: "billing" });
    expect((await listRules(app)).rules).toMatchObject([{ folder: "Elsewhere" }]);
  });

  it.each([
    [{ ...discountExport(1), floe: { format: 2 } }, /newer Floe/],
    [{ ...discountExport(1), floe: { format: 1, folders: ["../x"] } }, /folder name "\.\."/],
    [{ floe: { format: 1, drafts: [{ bases: [{ id: 1 }] }] } }, /confId/],
    [{ json: `{"bases":[{"id":1,"confId":1,"x":${"[".repeat(99)}${"]".repeat(99)}}]}` }, /nested/],
    [{ confUpdates: [{ id: 1 }] }, /no rule/],
  ])("refuses a damaged file (%#)", (file, message) => {
    expect(() => parseExport(file)).toThrow(message);
  });
});

it("in controlled mode takes new rules and nodes by import alone", async () => {
  vi.stubEnv("ICE_MODE", "controlled");
  await installation.restart();
  const app = await newApp(discountExport(10));
  const refused = { status: 403, code: "controlled_mode" };
  await expect(createRule(admin, app, { name: "New" })).rejects.toMatchObject(refused);
  await expect(duplicateRules(admin, app, [1])).rejects.toMatchObject(refused);
  await expect(edit(app, 1, [group(1, "and", [2, 3, 9]), set(9, {})])).rejects.toMatchObject(
    refused,
  );
  const copy = importRules(admin, app, parseExport(discountExport(1)), { newIds: true });
  await expect(copy).rejects.toMatchObject(refused);

  await importRules(admin, app, parseExport(exportOf([rule(7, 40)], [set(40, { a: 1 })])));
  await edit(app, 7, [set(40, { a: 2 })]);
  const { revision } = await readRuleDocument(app, 1);
  await saveDraft(admin, app, 1, {
    revision,
    nodes: [group(1, "and", [3]), set(3, { discount: 5 })],
  });
  await publishRule(admin, app, 1);
  expect(await discountOf(app)).toBe(5);
});
