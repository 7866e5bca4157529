import { admin, discountOf, edit, newApp, person } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport, set } from "@/lib/testing/rules";
import { expect, it } from "vitest";
import { readRuleDocument } from "../core/rule-document";
import { listBin } from "../organise/bin";
import { restoreRules } from "../organise/restore";
import { updateTests } from "../rule-tests/test-files";
import { publishRule } from "../versions/publish";
import { exportRules } from "./export-rules";
import { previewImport } from "./import-preview";
import { importRules, parseExport } from "./import-rules";

freshInstallation();

const ada = person("Ada");
const fileOf = (discount) => parseExport(discountExport(discount));
const shown = async (app, rule = 1) =>
  (await readRuleDocument(app, rule)).nodes.at(-1).fields.assignments[0].value;

it("says whose publish an old export undoes, before and after, and keeps every draft", async () => {
  const app = await newApp(discountExport(10));
  await edit(app, 1, [set(3, { discount: 12 })], ada);
  await publishRule(ada, app, 1);
  await edit(app, 1, [set(3, { discount: 14 })]);
  const told = expect.stringContaining("undoes Ada's change to “Big order discount” (version 2)");
  const preview = await previewImport(admin, app, fileOf(10), { publish: true });
  expect(preview).toMatchObject({ problems: [{ message: told }], rules: [{ losesDraft: false }] });
  expect(await importRules(admin, app, fileOf(10), { publish: true })).toMatchObject({
    warning: told,
  });
  expect([await discountOf(app), await shown(app)]).toEqual([10, 14]);
});

it("lets a new file replace the importer's own draft, and never a colleague's", async () => {
  const app = await newApp(discountExport(10));
  await edit(app, 1, [set(3, { discount: 14 })]);
  expect(await importRules(admin, app, fileOf(20), { publish: true })).toEqual({
    version: 2,
    rules: [1],
  });
  expect(await shown(app)).toBe(20);
  await edit(app, 1, [set(3, { discount: 14 })], ada);
  await importRules(admin, app, fileOf(30), { publish: true });
  expect([await discountOf(app), await shown(app)]).toEqual([30, 14]);
});

it("as drafts, leaves a draft alone if the file has no change for it, and else bins it", async () => {
  const app = await newApp(discountExport(10));
  await edit(app, 1, [set(3, { discount: 14 })], ada);
  await importRules(admin, app, fileOf(10));
  expect(await shown(app)).toBe(14);
  expect((await importRules(admin, app, fileOf(20))).warning).toContain("A copy goes to the bin");
  expect(JSON.stringify(await listBin(app))).toContain("Big order discount");
  const { rules } = await restoreRules(ada, app, { entries: [1] });
  expect([await shown(app), await shown(app, rules[0])]).toEqual([20, 14]);
});

it("knows an old export that was edited by its version, unless only the importer came since", async () => {
  const app = await newApp(discountExport(10));
  const exported = await exportRules(admin, app);
  const edited = (discount) => parseExport({ ...exported, confs: discountExport(discount).confs });
  await edit(app, 1, [set(3, { discount: 11 })]);
  await publishRule(admin, app, 1);
  expect((await importRules(admin, app, edited(20), { publish: true })).warning).toBeUndefined();
  await edit(app, 1, [set(3, { discount: 12 })], ada);
  await publishRule(ada, app, 1);
  const { warning } = await importRules(admin, app, edited(30), { publish: true });
  expect(warning).toContain("undoes Ada's change to “Big order discount” (version 4).");
});

it("names the saved tests that a file drops", async () => {
  const app = await newApp(discountExport(10));
  const test = (name) => ({
    id: name,
    name,
    facts: {},
    ts: 0,
    expected: { state: null, facts: [] },
  });
  await updateTests(app, 1, () => [test("first")]);
  const file = parseExport(await exportRules(admin, app));
  expect((await importRules(admin, app, file)).warning).toBeUndefined();
  await updateTests(app, 1, (tests) => [...tests, test("later")]);
  expect((await importRules(admin, app, file)).warning).toContain("remove the saved “later”.");
});
