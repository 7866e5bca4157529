import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { exportOf, leaf, rule, set } from "../lib/testing/rules";
import { floe } from "../lib/testing/server";
import { card, expectSaved, openEditor, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";

/** Rule N runs the Nth source. */
function scriptsExport(...sources: string[]) {
  const nodes = sources.map((source, index) =>
    leaf(index + 1, "floe.Script", { language: "javascript", source }),
  );
  const rules = nodes.map(({ id }) => rule(id, id));
  return exportOf(rules, nodes);
}

test("runaway scripts end at their limits while others are answered", async ({ api, app }) => {
  const runaways = {
    "time limit": "for (;;) 'x'.repeat(1e6)",
    "memory limit": "const all = []; for (;;) all.push(new ArrayBuffer(1e6))",
    "log size limit": "for (;;) Logger.log('x'.repeat(1000))",
    "call depth limit": "Rules.evalRule(5)",
  };
  const exported = scriptsExport("output = $n + 1", ...Object.values(runaways));
  await api.post(`/api/apps/${app}/import?publish=true`, exported);
  const run = (id: number) => api.send("POST", `/api/apps/${app}/run`, { id, facts: { n: 1 } });

  const failures = Promise.all([2, 3, 4, 5].map(run));
  expect((await run(1)).body.runs[0].facts.output).toBe(2);
  for (const [index, { status, body }] of (await failures).entries()) {
    expect(status).toBe(422);
    expect(body.error.message).toContain(`Node ${index + 2}: `);
    expect(body.error.message).toContain(Object.keys(runaways)[index]);
  }
  expect((await run(1)).body.runs[0].facts.output).toBe(2);
});

test("floe run runs scripts with no server", async ({ server }) => {
  const [rules, facts] = [join(server.data, "rules.json"), join(server.data, "facts.json")];
  const exported = scriptsExport("output = { twice: Rules.evalRule(2) * 2 }", "output = $n");
  writeFileSync(rules, JSON.stringify(exported));
  writeFileSync(facts, '{ "n": 4 }');
  expect(JSON.parse(await floe(["run", rules, "--facts", facts]))).toEqual({ n: 4, twice: 8 });
});

test("a result goes from JSON to a script and back, losing neither", async ({ page, api, app }) => {
  await api.post(`/api/apps/${app}/import`, exportOf([rule(1, 1)], [set(1, { fee: 5 })]));
  await api.patch(`/api/apps/${app}/facts`, {
    facts: [{ path: "order.total", label: "Order total", type: "number" }],
    samples: [{ name: "Big", facts: { order: { total: 120 } } }],
  });
  const panel = sidePanel(page);
  const writeAs = (name: string) => panel.getByRole("radio", { name, exact: true }).click();
  const json = panel.getByRole("textbox", { name: "Result as JSON" });
  const script = panel.getByRole("textbox", { name: "Script" });
  const underlined = script.locator(".cm-lintRange-error");
  const openTab = (name: string) => panel.getByRole("tab", { name }).click();
  async function tryIt() {
    await openTab("Try");
    await panel.getByRole("button", { name: "Run", exact: true }).click();
  }

  await openEditor(page, app, 1);
  await card(page, 1).click();
  await writeAs("JSON");
  await json.fill('{ "fee": 7 }');
  await writeAs("JavaScript");
  await expect(script).toContainText("fee: 7");

  await script.fill("Logger.log('Working');\noutput = 1 oops");
  await expect(underlined).toHaveText("oops");
  await expect(panel).toContainText("Syntax error at line 2");
  await expectAccessible(page);

  await script.fill("Logger.log('Working');\nnull.fee");
  await tryIt();
  await expect(panel).toContainText("At line 2: TypeError");
  await expect(panel.getByRole("group", { name: "Log" })).toContainText("Working");
  await openTab("Details");
  await expect(underlined).toHaveText("null.fee");

  await script.fill("output.fee = 0.1 * ");
  await script.pressSequentially("$ord");
  await page.getByRole("option", { name: /\$order\.total/ }).click();
  await tryIt();
  await expect(panel.getByRole("table", { name: "Changed facts" })).toContainText("12");

  await expectSaved(page);
  await openEditor(page, app, 1);
  await card(page, 1).click();
  await writeAs("JSON");
  await expect(json).toContainText('"fee": 7');
  await writeAs("JavaScript");
  await expect(script).toHaveText("output.fee = 0.1 * $order.total");
});
