import { importRules, parseExport } from "@/lib/rules/transfer/import-rules";
import { publishRule } from "@/lib/rules/versions/publish";
import { rollBack } from "@/lib/rules/versions/rollback";
import { admin, edit, newApp, publishExport } from "@/lib/testing/apps";
import { exportOf, group, rule, set } from "@/lib/testing/rules";

/** Rule 1 sets `a` and `b` to one number from two nodes, so a mixture of versions shows. */
const nodes = (value: number) => [
  group(1, "and", [2, 3]),
  set(2, { a: value }),
  set(3, { b: value }),
];
const twoRules = (value: number) =>
  exportOf([rule(1, 1), rule(2, 4, { folder: "More" })], [...nodes(value), set(4, { c: value })]);

/** App 1 at version 2, with a draft of rule 1. */
export async function prepareApp() {
  const app = await newApp(exportOf([rule(1, 1)], nodes(1)));
  await publishExport(app, twoRules(2));
  await edit(app, 1, nodes(3));
}

export const OPERATIONS = {
  "a publish": () => publishRule(admin, 1, 1),
  "a rollback": () => rollBack(admin, 1, { version: 1 }),
  "a published import": () => publishExport(1, twoRules(4)),
  "an import as drafts": () => importRules(admin, 1, parseExport(twoRules(4))),
};
