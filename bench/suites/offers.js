import { createEngine } from "floe-engine";
import * as forms from "../offers.js";
import { printRatios, timeEach } from "../timing.js";
import { offers } from "../workloads.js";

export default async function run() {
  const workload = offers(50);
  const [aviator, decimal] = [undefined, "decimal"].map((numbers) => {
    const engine = createEngine();
    engine.load(forms.floeRecords(workload, { numbers }));
    return engine;
  });
  const contenders = {
    "plain JavaScript": forms.plainJavaScript(workload),
    "Floe, runSync": (facts) => aviator.runSync({ id: 1, facts })[0].facts,
    "Floe, runSync, decimal numbers": (facts) => decimal.runSync({ id: 1, facts })[0].facts,
    "Floe, await run": async (facts) => (await decimal.run({ id: 1, facts }))[0].facts,
    "json-logic-engine, compiled": await forms.jsonLogic(workload),
    "Floe, explain": (facts) => decimal.runSync({ id: 1, facts, explain: true })[0].facts,
    ZEN: await forms.zen(workload),
    "json-rules-engine": await forms.jsonRulesEngine(workload),
  };
  await forms.checkOffers(contenders, workload);
  printRatios("offers: 50 rules of four tests", await timeEach(contenders, workload.facts));
}
