import { readVersionInfo } from "@/lib/platform/store/history";
import { openApp } from "@/lib/platform/store/open-app";
import { admin, discountOf, edit, newApp, person, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { condition, discountExport, exportOf, group, leaf, rule, set } from "@/lib/testing/rules";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createRule } from "../core/create-rule";
import { discardDraft, saveDraft } from "../core/drafts";
import { listRules } from "../core/list-rules";
import { readRuleDocument } from "../core/rule-document";
import { importRules, parseExport } from "../transfer/import-rules";
import { previewPublish, publishRule } from "./publish";
import { rollBack } from "./rollback";

const installation = freshInstallation();
const stored = (path: string) =>
  JSON.parse(readFileSync(join(installation.store, "1", path), "utf8"));

/** Rules 1 and 2 share node 3. */
const sharing = (discount: number) =>
  exportOf(
    [rule(1, 1), rule(2, 2)],
    [group(1, "and", [3]), group(2, "and", [3]), set(3, { discount })],
  );

describe("a draft", () => {
  it("changes nothing until it is published, and survives a restart", async () => {
    const app = await newApp(discountExport(10));
    await edit(app, 1, [set(3, { discount: 15 })]);
    await installation.restart();
    expect(await discountOf(app)).toBe(10);
    expect((await listRules(app)).rules).toMatchObject([{ id: 1, hasDraft: true }]);

    expect(await publishRule(admin, app, 1, { note: "Spring" })).toEqual({ version: 2 });
    expect(await discountOf(app)).toBe(15);
    expect((await listRules(app)).rules).toMatchObject([{ id: 1, hasDraft: false }]);
    expect(await readVersionInfo(await openApp(app), 2)).toMatchObject({
      author: { name: "Admin" },
      note: "Spring",
    });
  });

  it("is gone when it is edited back or discarded", async () => {
    const app = await newApp(discountExport(10));
    await edit(app, 1, [set(3, { discount: 15 })]);
    expect(await edit(app, 1, [{ ...set(3, { discount: 10 }), inverse: false }])).toMatchObject({
      hasDraft: false,
    });
    await edit(app, 1, [set(3, { discount: 15 })]);
    await discardDraft(app, 1);
    await expect(publishRule(admin, app, 1)).rejects.toMatchObject({ code: "nothing_to_publish" });
  });

  it("refuses a save made on content that someone else has changed, but not a repeated save", async () => {
    const app = await newApp(discountExport(10));
    const { revision } = await readRuleDocument(app, 1);
    const first = { revision, nodes: [set(3, { discount: 15 })] };
    const saved = await saveDraft(person("First"), app, 1, first);
    expect(await saveDraft(person("First"), app, 1, first)).toEqual({ ...saved, repeated: true });
    await expect(
      saveDraft(person("Second"), app, 1, { revision, nodes: [set(3, { discount: 20 })] }),
    ).rejects.toMatchObject({
      code: "edited_meanwhile",
      details: { by: { name: "First" } },
    });
  });

  it("gives 40 rules made at once 40 ids", async () => {
    const app = await newApp();
    const made = await Promise.all(
      Array.from({ length: 40 }, () => createRule(admin, app, { name: "New" })),
    );
    expect(new Set(made.map(({ id }) => id)).size).toBe(40);
    expect(new Set(made.map(({ root }) => root)).size).toBe(40);
  });
});

describe("publishing", () => {
  it("writes the files that Ice's clients read", async () => {
    await newApp(discountExport(10));
    expect(stored("version.txt")).toBe(1);
    expect(stored("bases/1.json")).toMatchObject({
      id: 1,
      app: 1,
      status: 1,
      confId: 1,
      scenes: "checkout",
    });
    expect(stored("confs/1.json")).toMatchObject({ type: 1, status: 1, sonIds: "2,3" });
    expect(stored("versions/1_upd.json").insertOrUpdateConfs).toHaveLength(3);
  });

  it("takes a rule that is off away from Ice's clients, and keeps it", async () => {
    const app = await newApp(discountExport(10));
    await publishExport(app, exportOf([rule(1, 1, { enabled: false })], []));
    await installation.restart();
    expect(existsSync(join(installation.store, "1/bases/1.json"))).toBe(false);
    expect(stored("versions/2_upd.json")).toEqual({ version: 2, deleteBaseIds: [1] });
    expect((await listRules(app)).rules).toMatchObject([{ id: 1, enabled: false }]);
    expect(await discountOf(app)).toBeUndefined();
  });

  it.each([
    ["a syntax error", [condition(2, "order.total >=")], 2],
    ["a cycle", [group(1, "and", [2, 4]), group(4, "any", [1])], expect.any(Number)],
    ["a missing node", [group(1, "and", [2, 99])], expect.any(Number)],
    ["a call to no rule", [leaf(3, "floe.Call", { rule: 7 })], 3],
  ])("refuses %s, names the node and keeps the draft", async (_, nodes, node) => {
    const app = await newApp(discountExport(10));
    await edit(app, 1, nodes);
    await expect(publishRule(admin, app, 1)).rejects.toMatchObject({
      status: 422,
      message: expect.stringMatching(/node \d+/),
      details: { problems: [{ rule: 1, node }] },
    });
    expect(await listRules(app)).toMatchObject({ version: 1, rules: [{ hasDraft: true }] });
  });

  it("tells the second rule that drafts a shared node, and asks before undoing the first", async () => {
    const app = await newApp(sharing(10));
    await edit(app, 1, [set(3, { discount: 15 })]);
    const nodes = [set(3, { discount: 20 })];
    await expect(edit(app, 2, nodes)).rejects.toMatchObject({ code: "shared_node_drafted" });
    const { revision } = await readRuleDocument(app, 2);
    await saveDraft(admin, app, 2, { revision, nodes, acceptShared: true });

    expect((await previewPublish(admin, app, 1)).alsoAffects).toEqual([{ id: 2, name: "Rule 2" }]);
    await publishRule(admin, app, 1);
    await expect(publishRule(admin, app, 2)).rejects.toMatchObject({ code: "overtaken" });
    await publishRule(admin, app, 2, { confirm: ["overtaken"] });
    expect(await discountOf(app)).toBe(20);
  });
});

describe("an import", () => {
  it("becomes drafts under the file's ids, and later ids are above them", async () => {
    const app = await newApp();
    await importRules(admin, app, parseExport(exportOf([rule(7, 40)], [set(40, { a: 1 })])));
    expect(await listRules(app)).toMatchObject({ version: 0, rules: [{ id: 7, hasDraft: true }] });
    expect(await createRule(admin, app, { name: "Next" })).toMatchObject({ id: 8, root: 41 });
  });

  it.each([
    [{ bases: [{ id: 1, confId: 1, path: "../../x" }] }, /folder name "\.\."/],
    [{ bases: [{ id: 1 }] }, /bases\[0\].*confId/],
    [{ confs: [{ id: 1, type: 40 }] }, /Node 1 has type 40/],
    [{ hello: 1 }, /holds no rules/],
    ["{", /not valid JSON/],
  ])("refuses %j", (file, message) => {
    expect(() => parseExport(file)).toThrow(message);
  });
});

describe("a rollback", () => {
  it("brings back the whole app as a new version, and can itself be rolled back", async () => {
    const app = await newApp(discountExport(10));
    await publishExport(app, discountExport(15));
    await publishExport(app, exportOf([rule(2, 9, { folder: "A/B" })], [set(9, { a: 1 })]));
    expect(await rollBack(admin, app, { version: 1 })).toEqual({ version: 4 });
    await installation.restart();
    expect([await discountOf(app), await discountOf(app, 2)]).toEqual([10, 15]);
    expect((await listRules(app)).rules).toHaveLength(1);

    await rollBack(admin, app, { version: 3 });
    expect((await listRules(app)).rules).toMatchObject([{ id: 1 }, { id: 2, folder: "A/B" }]);
    await expect(rollBack(admin, app, { version: 9 })).rejects.toMatchObject({ status: 404 });
  });

  it("of one rule leaves the others alone", async () => {
    const app = await newApp(discountExport(10));
    await publishExport(app, discountExport(15));
    await publishExport(app, exportOf([rule(2, 9)], [set(9, { a: 1 })]));
    await rollBack(admin, app, { version: 1, rule: 1 });
    expect(await discountOf(app)).toBe(10);
    expect((await listRules(app)).rules).toHaveLength(2);
  });

  it("keeps whole the draft of a rule that it removes", async () => {
    const app = await newApp(discountExport(10));
    await edit(app, 1, [set(3, { discount: 15 })]);
    await rollBack(admin, app, { version: 0 });
    await publishRule(admin, app, 1);
    expect(await discountOf(app)).toBe(15);
  });
});
