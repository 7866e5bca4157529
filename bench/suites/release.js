// What must not have become slower since the first release, and what had to become faster.
import { pathToFileURL } from "node:url";
import { BASKET_POLICIES, JAVASCRIPT } from "../everyday/baskets.js";
import { baskets } from "../everyday/facts.js";
import { recordsOf } from "../everyday/records.js";
import { floeRecords } from "../offers.js";
import { bundledEngine } from "../released-engine.js";
import { figure, printTable, timeEach } from "../timing.js";
import { offers } from "../workloads.js";

const RELEASE = "af877b0";
const FIRST_RUNS = 15;
const POLICIES = ["rounding", "membership", "text", "lines", "dates", "loop"];

function loaded({ createEngine }, records) {
  const engine = createEngine();
  engine.load(records);
  return engine;
}

/** By the clock, since processor time would count V8's other threads. The least of several. */
function firstRuns(modules, records, facts) {
  const least = modules.map(() => Infinity);
  for (let turn = 0; turn < FIRST_RUNS; turn++) {
    modules.forEach((module, at) => {
      const engine = loaded(module, records);
      const start = performance.now();
      engine.runSync({ id: 1, facts });
      least[at] = Math.min(least[at], (performance.now() - start) * 1000);
    });
  }
  return least;
}

async function laterRuns(modules, records, inputs, explain, warmUpMs = 200) {
  const engines = modules.map((module) => loaded(module, records));
  await Promise.all(engines.map((engine) => engine.ready()));
  const calls = engines.map((engine) => (facts) => engine.runSync({ id: 1, facts, explain }));
  return Object.values(await timeEach(calls, inputs, { warmUpMs, roundMs: 15 }));
}

export default async function run() {
  const files = [await bundledEngine(RELEASE), await bundledEngine()];
  const modules = await Promise.all(files.map((file) => import(pathToFileURL(file))));
  const [workload, orders] = [offers(50), baskets()];
  const cases = [
    ["offers", floeRecords(workload, { numbers: "decimal" }), workload.facts],
    ...POLICIES.map((name) => [name, recordsOf(BASKET_POLICIES[name]), orders]),
  ];
  const rows = cases.map(([name, records, [facts]]) => [
    `First run: ${name}`,
    ...firstRuns(modules, records, facts),
  ]);
  for (const [name, records, inputs] of cases)
    rows.push([`Explain: ${name}`, ...(await laterRuns(modules, records, inputs, true))]);
  rows.push([
    "A JavaScript leaf",
    ...(await laterRuns(modules, recordsOf(JAVASCRIPT), orders, false, 2000)),
  ]);
  printTable(
    `release: µs, against ${RELEASE}`,
    ["", "Then", "Now", "Ratio"],
    rows.map(([name, then, now]) => [name, figure(then), figure(now), `${figure(now / then)}×`]),
  );
}
