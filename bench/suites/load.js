import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createEngine } from "floe-engine";
import { connect } from "floe-engine/client";
import { checkOffers, floeRecords } from "../offers.js";
import { figure, median, printTable, timeOnce } from "../timing.js";
import { offers } from "../workloads.js";

const NODES_IN_AN_OFFER = 6;

export default async function run() {
  await loadOneLargeRule();
  const rows = [];
  for (const size of [500, 5000, 50_000]) rows.push(await followOneChange(size));
  const headers = ["rules", "connect, ms", "take a change to one rule and run it, ms"];
  printTable("reload: a client with many rules of one offer each", headers, rows);
}

async function loadOneLargeRule() {
  const workload = offers(Math.ceil(10_000 / NODES_IN_AN_OFFER));
  const records = floeRecords(workload, { numbers: "decimal" });
  const engine = createEngine();
  const floe = (facts) => engine.runSync({ id: 1, facts })[0].facts;
  globalThis.gc();
  const before = process.memoryUsage();
  let elapsed;
  const ms = await timeOnce(() => {
    const start = performance.now();
    assert.deepEqual(engine.load(records), []);
    floe(workload.facts[0]);
    elapsed = performance.now() - start;
  });
  const peak = process.resourceUsage().maxRSS * 1024 - before.rss;
  globalThis.gc();
  const kept = process.memoryUsage().heapUsed - before.heapUsed;
  await checkOffers({ floe }, workload, workload.facts.slice(0, 20));
  const row = [records.confs.length, elapsed, ms, peak / 2 ** 20, kept / 2 ** 20].map(figure);
  const headers = [
    "nodes",
    "ms",
    "processor ms, all threads",
    "peak growth of the process, MB",
    "heap kept, MB",
  ];
  printTable("load: one large rule, loaded and run once in a fresh process", headers, [row]);
}

async function followOneChange(size) {
  const store = mkdtempSync(join(tmpdir(), "floe-bench-"));
  const write = (file, content) => {
    mkdirSync(dirname(join(store, "1", file)), { recursive: true });
    writeFileSync(join(store, "1", file), JSON.stringify(content));
  };
  const recordsOf = (id, value) => {
    const tests = [{ key: "order.total", op: ">=", value: id }];
    return floeRecords(
      { rules: [{ tests, set: { key: "offer", value } }] },
      { id, firstNode: id * 4 },
    );
  };
  try {
    for (let id = 1; id <= size; id++) {
      const { bases, confs } = recordsOf(id, 0);
      write(`bases/${id}.json`, bases[0]);
      for (const conf of confs) write(`confs/${conf.id}.json`, conf);
    }
    let client;
    const start = await timeOnce(async () => (client = await connect({ app: 1, store })));
    const changes = [];
    for (let version = 1; version <= 9; version++) {
      const insertOrUpdateConfs = recordsOf(version, version).confs;
      write(`versions/${version}_upd.json`, { version, insertOrUpdateConfs });
      write("version.txt", version);
      const began = performance.now();
      await client.refresh();
      const [{ facts }] = client.runSync({ id: version, facts: { order: { total: size } } });
      changes.push(performance.now() - began);
      assert.equal(facts.offer, version);
    }
    await client.close();
    return [size, start, median(changes)].map(figure);
  } finally {
    rmSync(store, { recursive: true });
  }
}
