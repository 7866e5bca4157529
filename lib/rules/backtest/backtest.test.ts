import { admin, edit, newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport, exportOf } from "@/lib/testing/rules";
import { call, condition, group, leaf, rule, set } from "@engine/testing/rules";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { changeFactList } from "../core/fact-list";
import { changeLogSettings } from "../decisions/settings";
import { runRules } from "../running/run-rules";
import { importRules, parseExport } from "../transfer/import-rules";
import { backtestHere } from "./backtest-here";

const installation = freshInstallation();
const orders = (...totals) => totals.map((total) => ({ order: { total } }));

async function backtest(app, facts, options = {}) {
  const file = facts && join(installation.data, "cases.json");
  if (file) writeFileSync(file, JSON.stringify(facts));
  const { result, lines } = await backtestHere(file, { app: String(app), rule: "1", ...options });
  return { ...result, lines };
}

describe("a back-test", () => {
  it("totals the cost of a change, and writes the changed cases without a formula", async () => {
    const app = await newApp(discountExport(10));
    await edit(app, 1, [set(3, { discount: 15 })]);
    const changed = join(installation.data, "changed.csv");
    const cases = [{ order: { total: 120 }, "=name": "=1+1" }, ...orders(50, 300)];
    expect((await backtest(app, cases, { changed })).lines).toEqual([
      "2 of 3 cases change (66.7%).",
      "Discount: 20 → 30 (+10, 50%)",
    ]);
    expect(readFileSync(changed, "utf8").split("\r\n")).toEqual([
      `\ufeff"Case","Result","Published","Draft","order.total","'=name"`,
      `1,"discount",10,15,120,"'=1+1"`,
      `3,"discount",10,15,300,`,
      "",
    ]);
  });

  it("goes on past the cases in which the draft fails", async () => {
    const app = await newApp(discountExport(10));
    await edit(app, 1, [condition(2, "1000 / order.total <= 10")]);
    expect(await backtest(app, orders(0, 120, 50))).toMatchObject({
      total: 3,
      changed: 1,
      failed: { before: 0, after: 1 },
    });
  });

  it("warns of a number that JSON holds as text", async () => {
    const app = await newApp(discountExport(10));
    await changeFactList(app, { facts: [{ path: "order.total", label: "", type: "number" }] });
    const { notices } = await backtest(app, orders(1, "120"));
    expect(notices).toEqual([expect.stringContaining("In case 2, order.total is text")]);
  });

  it("compares a rule that was never published with no rule", async () => {
    const app = await newApp();
    await importRules(admin, app, parseExport(discountExport(10)), { publish: false });
    const { changed, results, notices } = await backtest(app, orders(50, 120));
    expect([changed, results[0].total]).toEqual([1, { before: 0, after: 10 }]);
    expect(notices).toEqual([expect.stringContaining("never been published")]);
  });

  it("runs called rules, tables and scripts", async () => {
    const table = leaf(5, "floe.Table", {
      hitPolicy: "first",
      inputs: [{ expression: "order.total" }],
      outputs: [{ key: "rate" }],
      rows: [
        [">= 100", "2"],
        ["-", "0"],
      ],
    });
    const script = (source) =>
      leaf(3, "floe.Script", { language: "javascript", source, key: "fee" });
    const nodes = [group(1, "and", [2, 3]), call(2, 2), script("output = $rate * 10"), table];
    const app = await newApp(exportOf([rule(1, 1), rule(2, 5)], nodes));
    await edit(app, 1, [script("output = $rate * 11")]);
    expect(await backtest(app, orders(50, 120))).toMatchObject({
      changed: 1,
      failed: { before: 0, after: 0 },
      results: [
        { path: "fee", total: { before: 20, after: 22 } },
        { path: "rate", changed: 0 },
      ],
    });
  });

  it.each([
    ["shop.Score", leaf(5, "shop.Score")],
    ["app.risk", condition(5, "app.risk(order.total) > 1")],
  ])("refuses a rule that reaches the application's own %s", async (name, node) => {
    const app = await newApp(
      exportOf([rule(1, 1), rule(2, 5)], [group(1, "and", [2]), call(2, 2), node]),
    );
    await expect(backtest(app, orders(1))).rejects.toMatchObject({
      code: "own_leaves",
      message: expect.stringContaining(name),
    });
  });

  it("runs logged decisions at their own time, and warns of masked facts that the rule reads", async () => {
    const app = await newApp(discountExport(10));
    await changeLogSettings(admin, app, { enabled: true });
    for (const ts of [1000, 5000]) await runRules(app, { id: 1, facts: orders(120)[0], ts });
    await edit(app, 1, [set(3, { discount: 10 }, { window: { end: 2000 } })]);
    expect(await backtest(app)).toMatchObject({ total: 2, changed: 1, notices: [] });

    await changeLogSettings(admin, app, { mask: ["order"] });
    expect((await backtest(app)).notices).toEqual([expect.stringContaining('masks "Order total"')]);
  });
});
