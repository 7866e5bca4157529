import { createEngine } from "floe-engine";
import * as forms from "../offers.js";
import { printRatios, timeEach } from "../timing.js";
import { offers } from "../workloads.js";

export default async function run() {
  const workload = offers(50);
  const engineOf = (spelling) => {
    const engine = createEngine();
    engine.load(forms.floeRecords(workload, { numbers: "decimal", spelling }));
    return engine;
  };
  const floe = (spelling, more) => {
    const engine = engineOf(spelling);
    return more
      ? (facts) => engine.runSync({ id: 1, facts, ...more })[0].facts
      : (facts) => engine.runSync({ id: 1, facts })[0].facts;
  };
  const waiting = engineOf("formula");
  const contenders = {
    "plain JavaScript": forms.plainJavaScript(workload),
    "Floe, the builder's formulas": floe("formula"),
    "Floe, the builder's AviatorScript": floe("aviator"),
    "Floe, await run": async (facts) => (await waiting.run({ id: 1, facts }))[0].facts,
    "json-logic-engine, compiled": await forms.jsonLogic(workload),
    "Floe, explain": floe("formula", { explain: true }),
    ZEN: await forms.zen(workload),
    "json-rules-engine": await forms.jsonRulesEngine(workload),
  };
  await forms.checkOffers(contenders, workload);
  printRatios("offers: 50 rules of four tests", await timeEach(contenders, workload.facts));

  for (const count of [5, 20]) {
    const others = Array.from({ length: count - 2 }, (_, at) => [`other${at}`, at]);
    const wide = workload.facts.map((facts) => ({ ...facts, ...Object.fromEntries(others) }));
    const inputs = JSON.parse(JSON.stringify(wide));
    const pair = { "plain JavaScript": forms.plainJavaScript(workload), Floe: floe("formula") };
    await forms.checkOffers(pair, workload, inputs);
    printRatios(`offers: with ${count} top-level facts`, await timeEach(pair, inputs));
  }
}
