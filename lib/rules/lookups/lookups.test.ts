import { member } from "@/lib/access/accounts/testing/members";
import { createToken } from "@/lib/access/accounts/tokens";
import { admin, edit, newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { computed, listOf } from "@/lib/testing/rules";
import { createEngine } from "@engine/engine";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { backtestOverview } from "../backtest/overview";
import { planBacktest } from "../backtest/plan";
import { runBacktest } from "../backtest/run-backtest";
import { clientRig, soon } from "../clients/testing/clients";
import { createRule } from "../core/create-rule";
import { changeFactList } from "../core/fact-list";
import { listRules } from "../core/list-rules";
import { readRuleDocument } from "../core/rule-document";
import { deleteItems } from "../organise/delete-items";
import { approve, submitDraft } from "../reviews/decide";
import { publishReview } from "../reviews/publish-review";
import { setApproval } from "../reviews/setting";
import { addTest } from "../rule-tests/change-tests";
import { runRules } from "../running/run-rules";
import { tryRule } from "../running/try-rule";
import { exportRules } from "../transfer/export-rules";
import { importRules, parseExport } from "../transfer/import-rules";
import { previewPublish, publishRule } from "../versions/publish";
import { rollBack } from "../versions/rollback";
import { createLookup } from "./create-lookup";
import { listLookups, listLookupUsers } from "./list-lookups";

const installation = freshInstallation();
const rig = clientRig();

const GROSS = "XLOOKUP(sku, $app.prices.sku, $app.prices.price) * (1 + $app.vat)";
const facts = { sku: "a" };
const pricesAt = (price) => listOf(["sku", "price:number"], [["A", String(price)]]);
const refused = (attempt, code) => expect(attempt).rejects.toMatchObject({ code });

async function shop(vatRate = "20%") {
  const app = await newApp();
  const vat = await createLookup(admin, app, {
    name: "VAT",
    holds: { type: "number", value: vatRate },
  });
  const prices = await createLookup(admin, app, { name: "Prices", holds: pricesAt(10) });
  const rule = await createRule(admin, app, {
    name: "Gross",
    nodes: [computed(1, "gross", GROSS)],
  });
  return { app, vat: vat.id, prices: prices.id, rule: rule.id };
}

async function hold(app, id, fields, by = admin) {
  const { nodes } = await readRuleDocument(app, id);
  await edit(app, id, [{ ...nodes[0], fields }], by);
}
const grossOf = async (app, id) => (await runRules(app, { id, facts })).runs[0].facts.gross;

let app, vat, prices, rule;
beforeEach(async () => void ({ app, vat, prices, rule } = await shop()));

describe("constants and lists that were never published", () => {
  it("are tried with the rule that needs them, and go live in its version", async () => {
    expect((await tryRule(app, rule, { facts })).run.facts.gross).toBe(12);
    const { brings, revision, problems } = await previewPublish(admin, app, rule);
    expect([brings.map(({ id }) => id).sort(), problems]).toEqual([[vat, prices], []]);
    await hold(app, prices, pricesAt(20));
    await refused(publishRule(admin, app, rule, { revision }), "edited_meanwhile");
    expect(await publishRule(admin, app, rule)).toMatchObject({ version: 1 });
    expect(await grossOf(app, rule)).toBe(24);
    expect((await listLookups(app)).lookups.map(({ hasDraft }) => hasDraft)).toEqual([
      false,
      false,
    ]);
    expect((await listRules(app)).rules.map(({ name }) => name)).toEqual(["Gross"]);
  });

  it("are part of the rule's review, so their editor cannot approve it or change them after", async () => {
    await setApproval(admin, app, true);
    const [editor, other] = [
      (await member("publisher")).caller,
      (await member("publisher", { name: "Other" })).caller,
    ];
    await hold(app, prices, pricesAt(20), editor);
    const { review } = await submitDraft(admin, app, { rule });
    await expect(approve(editor, app, review)).rejects.toThrow();
    await approve(other, app, review);
    await hold(app, prices, pricesAt(1), editor);
    await refused(publishReview(admin, app, review), "review_outdated");
  });

  it("need a name that a formula cannot take for something else", async () => {
    await changeFactList(app, { facts: [{ path: "fee", label: "Fee", type: "number" }] });
    for (const name of ["vat", "FEE"])
      await refused(createLookup(admin, app, { name, holds: pricesAt(1) }), "name_taken");
    expect(await createLookup(admin, app, { name: "VAT!", holds: pricesAt(1) })).toMatchObject({
      path: "$app.vat2",
    });
  });
});

describe("a published list", () => {
  beforeEach(() => publishRule(admin, app, rule));

  it("keeps its draft when a rule that uses it is published", async () => {
    await hold(app, prices, pricesAt(50));
    await hold(app, rule, computed(1, "gross", `${GROSS} + 1`).fields);
    await publishRule(admin, app, rule);
    expect(await grossOf(app, rule)).toBe(13);
  });

  it("reaches clients by folder and over HTTP, and is rolled back by itself", async () => {
    const { secret: token } = await createToken(admin, { name: "App", role: "runner" });
    const { url } = await rig.serve();
    const clients = [await rig.connect({ app }), await rig.connect({ app, url, token })];
    const allGive = (gross) =>
      soon(() =>
        expect(clients.map((it) => it.runSync({ id: rule, facts })[0].facts.gross)).toEqual([
          gross,
          gross,
        ]),
      );
    await allGive(12);
    await hold(app, prices, pricesAt(50));
    await publishRule(admin, app, prices);
    await allGive(60);
    await rollBack(admin, app, { version: 1, rule: prices });
    await allGive(12);
  });

  it("runs the saved tests of the rules that use it", async () => {
    const expected = { state: "TRUE", facts: [{ path: "gross", value: 12 }] };
    await addTest(admin, app, rule, { name: "Twelve", facts, ts: 0, expected });
    await hold(app, vat, { type: "number", value: "7%" });
    await refused(publishRule(admin, app, vat), "tests_fail");
  });

  it("is back-tested in each rule that uses it", async () => {
    await hold(app, prices, pricesAt(50));
    expect(await backtestOverview(app, prices)).toMatchObject({ readers: [{ id: rule }] });
    const path = join(installation.data, "cases.json");
    writeFileSync(path, JSON.stringify([facts]));
    const result = await runBacktest(await planBacktest(app, rule, { lookup: prices }), {
      path,
      kind: "file",
    });
    expect(result.results).toMatchObject([{ path: "gross", total: { before: 12, after: 60 } }]);
  });

  it("cannot lose a column, or be deleted, while a rule uses it", async () => {
    expect((await listLookupUsers(app)).users[prices]).toEqual([
      { id: rule, name: "Gross", inDraftOnly: false },
    ]);
    await hold(app, prices, listOf(["sku"], [["A"]]));
    await expect(publishRule(admin, app, prices)).rejects.toThrow(/"Gross".*the column “Price”/);
    await expect(deleteItems(admin, app, { rules: [prices] })).rejects.toThrow(
      '"Gross" uses "Prices"',
    );
    expect(await deleteItems(admin, app, { rules: [rule, prices] })).toMatchObject({ version: 2 });
  });

  it("cannot be set by a rule, or read by AviatorScript, which would find nothing there", async () => {
    await hold(app, rule, computed(1, "$app.vat", "0").fields);
    await expect(publishRule(admin, app, rule)).rejects.toThrow("cannot change “VAT”");
    await hold(app, rule, { assignments: [{ key: "gross", expression: "$app.vat" }] });
    await expect(publishRule(admin, app, rule)).rejects.toThrow("Only a formula can read “VAT”");
    await hold(app, rule, { assignments: [{ key: "gross", value: "@$app.vat" }] });
    await expect(publishRule(admin, app, rule)).rejects.toThrow("Only a formula can read “VAT”");
  });

  it("warns when its column no longer has the type of the fact that is looked for", async () => {
    await changeFactList(app, { facts: [{ path: "sku", label: "SKU", type: "text" }] });
    await hold(app, prices, listOf(["sku:number", "price:number"], [["1", "2"]]));
    expect((await previewPublish(admin, app, prices)).problems).toMatchObject([
      { code: "lookup_type", rule },
    ]);
  });

  it("is exported with the rule, for an engine or another app", async () => {
    const exported = await exportRules(admin, app, { rules: [rule] });
    const engine = createEngine();
    expect(engine.load(JSON.stringify(exported))).toEqual([]);
    expect(engine.runSync({ id: rule, facts })[0].facts.gross).toBe(12);

    const other = await shop("50%");
    await publishRule(admin, other.app, other.rule);
    const added = await importRules(admin, other.app, parseExport(exported), {
      publish: true,
      newIds: true,
    });
    expect(await grossOf(other.app, added.rules[0])).toBe(15);
    await importRules(admin, other.app, parseExport(exported), { publish: true });
    expect(await grossOf(other.app, added.rules[0])).toBe(12);
  });

  it("takes the place of a list with its key in an import, whatever the ids", async () => {
    const other = await newApp();
    for (const name of ["a", "b", "c"]) await createRule(admin, other, { name });
    const own = await createLookup(admin, other, { name: "Prices", holds: pricesAt(1) });
    await publishRule(admin, other, own.id);
    await importRules(admin, other, parseExport(await exportRules(admin, app)), { publish: true });
    expect((await listLookups(other)).lookups.map(({ id }) => id)).toEqual([own.id, vat]);
    expect(await grossOf(other, rule)).toBe(12);
  });
});
