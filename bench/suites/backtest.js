// A million rows of `offers` size through a real server: how long, in how much memory, and
// whether the server still answers. Also what the decision log adds to a client's run.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { connect } from "floe-engine/client";
import { register } from "tsx/esm/api";
import { floeRecords } from "../offers.js";
import { figure, median, printRatios, printTable, timeEach } from "../timing.js";
import { answer, offers } from "../workloads.js";

register();
const { apiOf } = await import("../../lib/testing/api.ts");
const { startServer } = await import("../../lib/testing/server.ts");

const SIZES = [250_000, 1_000_000];
const published = offers();
const draft = structuredClone(published);
for (const { set } of draft.rules.slice(0, 5)) set.value += 1;

const asCsv = ({ customer, order }) => [...Object.values(customer), ...Object.values(order)].join();
const FORMATS = {
  CSV: {
    head: "customer.country,customer.tier,customer.age,order.total,order.items,order.channel\n",
    line: asCsv,
  },
  "JSON Lines": { head: "", line: JSON.stringify },
};

function* fileOf({ head, line }, rows) {
  yield Buffer.from(head);
  const block = Buffer.from(published.facts.map((facts) => `${line(facts)}\n`).join(""));
  for (let done = 0; done < rows; done += published.facts.length) yield block;
}

/** In megabytes, where the system tells. */
function memoryOf(pid) {
  if (process.platform !== "linux") return NaN;
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
}

function check({ total, changed, results }, rows) {
  const times = rows / published.facts.length;
  const [before, after] = [published, draft].map((rules) =>
    published.facts.map((facts) => answer(rules, facts)),
  );
  const differing = before.filter((it, at) => JSON.stringify(it) !== JSON.stringify(after[at]));
  const sum = (answers) => answers.reduce((all, { offer0 = 0 }) => all + offer0, 0) * times;
  assert.deepEqual([total, changed], [rows, differing.length * times]);
  assert.deepEqual(results.find(({ path }) => path === "offer0").total, {
    before: sum(before),
    after: sum(after),
  });
}

async function measure(server, api, base, format, rows) {
  const upload = await fetch(`${server.url}${base}/backtest-files?name=cases`, {
    method: "POST",
    headers: { authorization: `Bearer ${api.token}` },
    body: new Blob([...fileOf(FORMATS[format], rows)]),
  });
  const startedAt = performance.now();
  let backtest = await api.post(`${base}/rules/1/backtests`, { file: (await upload.json()).id });
  const [waits, memory] = [[], []];
  while (backtest.status === "running") {
    await sleep(100);
    const askedAt = performance.now();
    backtest = await api.get(`${base}/backtests/${backtest.id}`);
    waits.push(performance.now() - askedAt);
    memory.push(memoryOf(server.pid));
  }
  const seconds = (performance.now() - startedAt) / 1000;
  assert.equal(backtest.status, "done", backtest.failure?.message);
  check(backtest.result, rows);
  const figures = [
    seconds,
    (seconds * 1e6) / rows,
    Math.max(...memory),
    median(waits),
    Math.max(...waits),
  ];
  return [format, rows.toLocaleString("en"), ...figures.map(figure)];
}

/** The loop never yields, so this is the run's own share; the queue soon fills and drops. */
async function logCost(server, api, app) {
  await api.patch(`/api/apps/${app}/decisions/settings`, { enabled: true, samplePercent: 0.01 });
  const clients = await Promise.all(
    [false, true].map((decisions) => connect({ app, store: server.store, decisions })),
  );
  const [plain, logging] = clients.map((client) => (facts) => client.runSync({ id: 1, facts }));
  const times = await timeEach({ "No log": plain, "Logging 0.01%": logging }, published.facts);
  await Promise.all(clients.map((client) => client.close()));
  printRatios("A client's run of `offers` with the decision log", times);
}

export default async function run() {
  const server = await startServer();
  try {
    const api = apiOf(server.url, await server.token());
    const { id: app } = await api.post("/api/apps", { name: "Offers" });
    const base = `/api/apps/${app}`;
    await api.post(`${base}/import?publish=true`, floeRecords(published));
    await api.post(`${base}/import`, floeRecords(draft));
    const rows = [];
    for (const format of Object.keys(FORMATS)) {
      for (const size of SIZES) rows.push(await measure(server, api, base, format, size));
    }
    const headers = [
      "File",
      "Rows",
      "Seconds",
      "µs a row",
      "Server's peak MB",
      "Median request ms",
      "Slowest ms",
    ];
    printTable("Back-test of `offers`, draft against published", headers, rows);
    await logCost(server, api, app);
  } finally {
    await server.stop();
  }
}
