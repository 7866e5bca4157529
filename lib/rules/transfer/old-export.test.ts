import { admin, discountOf, edit, newApp, person } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport, set } from "@/lib/testing/rules";
import { expect, it } from "vitest";
import { readRuleDocument } from "../core/rule-document";
import { listBin } from "../organise/bin";
import { restoreRules } from "../organise/restore";
import { publishRule } from "../versions/publish";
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
