import { createEngine } from "floe-engine";
import { checkOffers, floeRecords, plainJavaScript } from "../offers.js";
import { figure, printTable, timeEach } from "../timing.js";
import { offers } from "../workloads.js";

export default async function run() {
  const rows = [];
  for (const size of [50, 500, 5000]) {
    const workload = offers(size);
    const engine = createEngine();
    engine.load(floeRecords(workload, { numbers: "decimal" }));
    const contenders = {
      plain: plainJavaScript(workload),
      floe: (facts) => engine.runSync({ id: 1, facts })[0].facts,
    };
    await checkOffers(contenders, workload, workload.facts.slice(0, 100));
    // V8 optimises a large rule function by function, which takes it a while.
    const { plain, floe } = await timeEach(contenders, workload.facts, { warmUpMs: 400 + size });
    rows.push([size, (floe * 1000) / size, (plain * 1000) / size].map(figure));
  }
  const headers = ["offers", "Floe, ns for each", "plain JavaScript, ns for each"];
  printTable("scale: time for each rule as a tree grows", headers, rows);
}
