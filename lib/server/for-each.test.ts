import { differenceInWords } from "@/lib/domain/rules/diff/difference";
import { treeDifferences } from "@/lib/domain/rules/diff/tree-differences";
import { backtestHere } from "@/lib/rules/backtest/backtest-here";
import { cleanUp } from "@/lib/rules/clean-up/clean-up";
import { createRule } from "@/lib/rules/core/create-rule";
import { readRuleDocument } from "@/lib/rules/core/rule-document";
import { deleteItems } from "@/lib/rules/organise/delete-items";
import { duplicateRules } from "@/lib/rules/organise/duplicate";
import { addTest } from "@/lib/rules/rule-tests/change-tests";
import { testDraft } from "@/lib/rules/rule-tests/run-tests";
import { runRules } from "@/lib/rules/running/run-rules";
import { tryRule } from "@/lib/rules/running/try-rule";
import { exportRules } from "@/lib/rules/transfer/export-rules";
import { previewPublish, publishRule } from "@/lib/rules/versions/publish";
import { rollBack } from "@/lib/rules/versions/rollback";
import { admin, edit, newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { call, exportOf, forEach, leaf, rule, set } from "@/lib/testing/rules";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";

const installation = freshInstallation(() => ({ FLOE_RECYCLE_PROTECT_DAYS: "0" }));

const rates = (shoes) =>
  leaf(2, "floe.Table", {
    hitPolicy: "first",
    numbers: "decimal",
    inputs: [{ expression: "item.kind" }],
    outputs: [{ key: "item.off" }],
    rows: [
      ["shoes", shoes],
      ["hat", "1"],
      ["coat", "9"],
    ],
  });
const adding = leaf(3, "floe.Set", {
  assignments: [{ key: "off", formula: "item.off", action: "increase" }],
});
const NODES = [forEach(1, "lines", [2, 3]), rates("5"), adding];
const facts = { lines: [{ kind: "shoes" }, { kind: "hat" }, { kind: "shoes" }] };

const shop = () => newApp(exportOf([rule(1, 1)], NODES));
const offFrom = async (app, id = 1) => (await runRules(app, { id, facts })).runs[0].facts.off;

it("a For each survives a restart, an export, a copy, a deletion, the clean-up and a rollback", async () => {
  const app = await shop();
  await installation.restart();
  expect((await readRuleDocument(app, 1)).nodes).toEqual(NODES);
  expect(await offFrom(await newApp(await exportRules(admin, app)))).toBe(11);

  const {
    rules: [copy],
  } = await duplicateRules(admin, app, [1]);
  await publishRule(admin, app, copy);
  await deleteItems(admin, app, { rules: [1], folders: [] });
  await cleanUp(admin, app);
  expect(await offFrom(app, copy)).toBe(11);
  await rollBack(admin, app, { version: 1 });
  expect(await offFrom(app)).toBe(11);
});

it("its changes are told in words, and its table's rows are covered item by item", async () => {
  const app = await shop();
  await addTest(admin, app, 1, {
    name: "Basket",
    facts,
    ts: 1,
    expected: { state: "TRUE", facts: [] },
  });
  expect((await testDraft(app, 1)).coverage.unreachedRows).toEqual([{ node: 2, rows: [2] }]);
  await edit(app, 1, [forEach(1, "returns", [2, 3], { relation: "all" })]);
  const draft = await previewPublish(admin, app, 1);
  expect(treeDifferences(draft.published, draft).map(differenceInWords)).toEqual([
    "Node: For each item in Lines → For each item in Returns",
    expect.stringMatching(/^For one item: All must be true → /),
  ]);
});

it("a back-test totals what is set on the items", async () => {
  const app = await shop();
  await edit(app, 1, [rates("7")]);
  const file = join(installation.data, "cases.json");
  writeFileSync(file, JSON.stringify([facts, { lines: [{ kind: "hat" }] }]));
  const { lines } = await backtestHere(file, { app: String(app), rule: "1" });
  expect(lines).toEqual([
    "1 of 2 cases changes (50%).",
    "Off: 12 → 16 (+4, 33.3%)",
    "Lines off: 12 → 16 (+4, 33.3%)",
  ]);
});

it("Try runs a called rule that is only a draft, and publishing names it", async () => {
  const app = await shop();
  const { id } = await createRule(admin, app, { name: "Postage", nodes: [set(1, { postage: 4 })] });
  await edit(app, 1, [call(3, id)]);
  expect((await tryRule(app, 1, { facts })).run.facts.postage).toBe(4);
  await expect(publishRule(admin, app, 1)).rejects.toThrow(
    /calls “Postage”, which is only a draft/,
  );
});
