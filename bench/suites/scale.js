import { createEngine } from "floe-engine";
import { checkOffers, floeRecords, plainJavaScript, plainLoop } from "../offers.js";
import { figure, printTable, timeEach } from "../timing.js";
import { offers } from "../workloads.js";

export default async function run() {
  const rows = [];
  for (const size of [50, 500, 5000]) {
    const workload = offers(size);
    const engine = createEngine();
    engine.load(floeRecords(workload, { numbers: "decimal" }));
    const contenders = {
      floe: (facts) => engine.runSync({ id: 1, facts })[0].facts,
      loop: plainLoop(workload),
      ifs: plainJavaScript(workload),
    };
    await checkOffers(contenders, workload, workload.facts.slice(0, 100));
    const times = Object.values(await timeEach(contenders, workload.facts));
    rows.push([size, ...times.map((time) => (time * 1000) / size)].map(figure));
  }
  const headers = [
    "offers",
    "Floe",
    "plain JavaScript, a loop",
    "plain JavaScript, an if for each",
  ];
  printTable("scale: nanoseconds for each offer as a rule grows", headers, rows);
}
