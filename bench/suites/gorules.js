// GoRules' own sample models, which no one here chose, on the inputs of their own tests. They lie
// beside the checkout. Each is imported, exported and loaded into the built engine.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createEngine } from "floe-engine";
import { register } from "tsx/esm/api";
import { peer } from "../peers.js";
import { figure, printTable, timeEach } from "../timing.js";

register();
const { asOutput, importModel } = await import("../../lib/rules/imports/gorules/import-model.ts");
const { exportOf, rule } = await import("../../lib/testing/rules.ts");
const { sharedCases } = await import("../../lib/testing/shared-cases.ts");

const TIMING = { warmUpMs: 200, roundMs: 20 };

async function timesOf(json, zen) {
  const { tests, ...model } = JSON.parse(json);
  const engine = createEngine();
  assert.deepEqual(engine.load(exportOf([rule(1, 1)], importModel(json).nodes)), []);
  await engine.ready();
  const decision = zen.createDecision(model);
  const floe = (facts) => asOutput(engine.runSync({ id: 1, facts })[0].facts);
  const theirs = async (facts) => (await decision.evaluate(facts)).result;
  for (const { input, output } of tests) {
    assert.deepEqual(floe(input), output);
    assert.deepEqual(await theirs(input), output);
  }
  const inputs = tests.map(({ input }) => input);
  return timeEach({ floe, theirs }, inputs, TIMING);
}

export default async function run() {
  const folder = sharedCases("gorules");
  if (!existsSync(folder)) return console.log(`\ngorules: skipped, as there is no ${folder}.`);
  const zen = new (await peer("@gorules/zen-engine")).ZenEngine();
  const rows = [];
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".json"))) {
    const { floe, theirs } = await timesOf(readFileSync(sharedCases("gorules", file), "utf8"), zen);
    rows.push([file.slice(0, -".json".length), floe, theirs]);
  }
  const mean = (at) =>
    Math.exp(rows.reduce((sum, row) => sum + Math.log(row[at]), 0) / rows.length);
  rows.push(["**Geometric mean**", mean(1), mean(2)]);
  printTable(
    "gorules: public decision models",
    ["Model", "Floe, µs", "ZEN, µs", "Times as fast"],
    rows.map(([name, floe, theirs]) => [
      name,
      figure(floe),
      figure(theirs),
      `${figure(theirs / floe)}×`,
    ]),
  );
}
