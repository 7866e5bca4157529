import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { register } from "tsx/esm/api";
import { figure, median, printTable } from "../timing.js";

/** BENCH_SCALE=0.1 tries the suite at a tenth of its size. */
const SCALE = Number(process.env.BENCH_SCALE ?? 1);
const SIZES = [SCALE, SCALE * 10].map((times) => ({
  rules: 5000 * times,
  versions: 1000 * times,
  clients: 50 * times,
}));
const TRIES = 9;
const APP = "/api/apps/1";

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** `prepare` is not timed. */
async function medianMs(work, prepare = () => {}) {
  const times = [];
  for (let turn = 1; turn <= TRIES; turn++) {
    await prepare(turn);
    times.push(await timed(() => work(turn)));
  }
  return median(times);
}

/** Registers one real client, of an empty app, and gives app 1 `count` copies of its files. */
async function addClients(store, count) {
  const { startClient } = await import("../../lib/testing/client-process.ts");
  const client = await startClient({ app: 2, store });
  const from = join(store, "clients/2");
  const files = readdirSync(from).map((name) => [name, readFileSync(join(from, name), "utf8")]);
  await client.stop();
  const [, address] = /^m_(.*)\.json$/.exec(files.find(([name]) => name.startsWith("m_"))[0]);
  mkdirSync(join(store, "clients/1"));
  for (let index = 0; index < count; index++) {
    const renamed = (text) => text.replaceAll(address, `shop-${index}`);
    for (const [name, text] of files) {
      writeFileSync(join(store, "clients/1", renamed(name)), renamed(text));
    }
  }
}

async function measure(place, size, { editPair }) {
  const times = {};
  let server;
  times["Start-up, until ready"] = await timed(async () => (server = await place.start()));
  const api = place.apiOf(server);
  const valueOf = async (id) => (await api.post(`${APP}/run`, { id })).runs[0].facts.a;
  const listing = (path, member, length) => async () =>
    assert.equal((await api.get(APP + path))[member].length, length);
  const ruleHistory = listing("/versions?rule=1", "versions", 11);

  times["The first run, which loads the whole app"] = await timed(async () =>
    assert.equal(await valueOf(1), size.versions),
  );
  times["The list of all rules"] = await medianMs(listing("/rules", "rules", size.rules));
  times["A page of history"] = await medianMs(listing("/versions?limit=50", "versions", 50));
  times["One rule's whole history, first time"] = await timed(ruleHistory);
  times["One rule's whole history"] = await medianMs(ruleHistory);

  await addClients(place.store, size.clients);
  times["The list of all clients"] = await medianMs(async () => {
    const listed = JSON.stringify(await api.get(`${APP}/clients`));
    assert.ok(listed.includes(`shop-${size.clients - 1}`));
  });
  times["Saving a draft"] = await medianMs((turn) => editPair(api, APP, 3, -turn));
  const andRun = (path, body, value) => async (turn) => {
    await api.post(APP + path, body);
    assert.equal(await valueOf(1), value ?? -turn);
  };
  const edit = (turn) => editPair(api, APP, 1, -turn);
  const publish = andRun("/rules/1/publish", {});
  times["A publish, and a run of it"] = await medianMs(publish, edit);
  const back = andRun("/rollback", { version: size.versions }, size.versions);
  times["A rollback of some 20 versions, and a run"] = await medianMs(back, (turn) =>
    edit(turn).then(() => publish(turn)),
  );
  times["A rollback of one rule to version 1"] = await timed(
    andRun("/rollback", { version: 1, rule: 1 }, 0),
  );
  return times;
}

export default async function run() {
  register();
  const { cluster, ...pairs } = await import("../../lib/server/operations/testing/cluster.ts");
  const { writeLargeStore } = await import("../large-store.js");
  const results = [];
  for (const size of SIZES) {
    const place = cluster();
    // The copied clients send no heartbeats.
    place.env.FLOE_CLIENT_TIMEOUT = "3600";
    try {
      writeLargeStore(place.store, size);
      place.token = await place.newToken();
      results.push(await measure(place, size, pairs));
    } finally {
      await place.close();
    }
  }
  const [small, large] = results;
  const headings = SIZES.map(
    ({ rules, versions, clients }) =>
      `${figure(rules)} rules, ${figure(versions)} versions, ${figure(clients)} clients, ms`,
  );
  printTable(
    "One app at ten times the size, over HTTP",
    ["", ...headings, "ratio"],
    Object.entries(small).map(([name, ms]) => [
      name,
      figure(ms),
      figure(large[name]),
      `${figure(large[name] / ms)}×`,
    ]),
  );
}
