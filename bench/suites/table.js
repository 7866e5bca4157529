import assert from "node:assert/strict";
import { createEngine } from "floe-engine";
import { tableFields } from "../price-table.js";
import { peer } from "../peers.js";
import { figure, printTable, timeEach, timeOnce } from "../timing.js";
import { answer, priceTable } from "../workloads.js";

/** The workload as a loop over its rows, written as anyone would by hand. */
function plainScan({ rules }) {
  const rows = rules.map(({ tests, set }) => [...tests.map(({ value }) => value), set.value]);
  return ({ customer, order }) => {
    for (const row of rows) {
      const isGroup =
        row[0] === customer.country && row[1] === customer.tier && row[2] === order.channel;
      if (isGroup && order.total >= row[3] && order.total < row[4]) return row[5];
    }
  };
}

async function floe(fields) {
  const engine = createEngine();
  const confs = [{ id: 1, type: 6, confName: "floe.Table", confField: JSON.stringify(fields) }];
  const loadMs = await timeOnce(() =>
    assert.deepEqual(engine.load({ bases: [{ id: 1, confId: 1 }], confs }), []),
  );
  return { loadMs, call: (facts) => engine.runSync({ id: 1, facts })[0].facts.rate };
}

async function zen({ inputs, rows }) {
  const { ZenEngine } = await peer("@gorules/zen-engine");
  const quoted = (cell) => (/^[a-z]/i.test(cell) ? JSON.stringify(cell) : cell);
  const content = {
    hitPolicy: "first",
    inputs: inputs.map(({ expression }, at) => ({
      id: `c${at}`,
      name: expression,
      field: expression,
    })),
    outputs: [{ id: `c${inputs.length}`, name: "rate", field: "rate" }],
    rules: rows.map((row, at) => ({
      _id: String(at),
      ...Object.fromEntries(row.map((cell, column) => [`c${column}`, quoted(cell)])),
    })),
  };
  const decision = new ZenEngine().createDecision({
    nodes: [
      { id: "in", name: "in", type: "inputNode" },
      { id: "table", name: "table", type: "decisionTableNode", content },
      { id: "out", name: "out", type: "outputNode" },
    ],
    edges: [
      { id: "a", sourceId: "in", targetId: "table" },
      { id: "b", sourceId: "table", targetId: "out" },
    ],
  });
  return async (facts) => (await decision.evaluate(facts)).result.rate;
}

/** Shapes that defeat nested maps: blanks in any column, and ranges that all overlap. */
function otherShapes(base) {
  const rules = base.rules.map(({ tests, set }, row) => {
    return { set, tests: row % 7 === 0 ? tests.toSpliced(row % 3, 1) : tests };
  });
  const steps = base.rules.map(({ set }, row) => {
    return { set, tests: [{ key: "order.total", op: ">=", value: (9999 - row) / 10 }] };
  });
  return {
    "Floe, 10,000 rows, a blank in every seventh": { ...base, rules },
    "Floe, 10,000 falling thresholds": { ...base, rules: steps },
  };
}

export default async function run() {
  const base = priceTable(10_000);
  const workloads = {
    "Floe, 10,000 rows": base,
    "Floe, 100,000 rows": { ...priceTable(100_000), facts: base.facts },
    ...otherShapes(base),
  };
  const contenders = {
    "Plain scan of the workload's tests": (facts) => answer(base, facts).rate,
    "Scan written by hand for this table": plainScan(base),
    "GoRules ZEN, 10,000 rows": await zen(tableFields(base)),
  };
  const loads = {};
  for (const [name, workload] of Object.entries(workloads)) {
    const { call, loadMs } = await floe(tableFields(workload));
    [contenders[name], loads[name]] = [call, figure(loadMs)];
  }
  for (const [name, call] of Object.entries(contenders)) {
    const workload = workloads[name] ?? base;
    for (const facts of base.facts.slice(0, 50)) {
      assert.equal(await call(facts), answer(workload, facts).rate, name);
    }
  }

  const times = await timeEach(contenders, base.facts);
  const floeTime = times["Floe, 10,000 rows"];
  printTable(
    "Decision table: one look-up through runSync",
    ["", "µs", "against Floe at 10,000 rows", "ms to load"],
    Object.entries(times).map(([name, time]) => [
      name,
      figure(time),
      `${figure(time / floeTime)}×`,
      loads[name] ?? "",
    ]),
  );
}
