import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { register } from "tsx/esm/api";
import { memoryProbe } from "../memory-probe.js";
import { figure, printTable } from "../timing.js";

const RELOADS = Number(process.env.BENCH_RELOADS ?? 1000);
/** Caches and compiled code settle first. */
const WARM_UP = RELOADS / 2;
const TRIES = 10;

/** Runs rule 1 without pause, and counts the runs. Any failed or mixed one throws. */
async function keepRunning(run, load) {
  while (load.on) {
    const { runs, error } = await run({ id: 1 });
    assert.ok(!error && runs[0].state === "TRUE" && runs[0].facts.a === runs[0].facts.b, error);
    load.runs++;
    await sleep(10);
  }
}

async function msUntil(isSo) {
  const start = performance.now();
  while (!(await isSo())) {
    assert.ok(performance.now() - start < 60_000, "It never happened.");
    await sleep(1);
  }
  return performance.now() - start;
}

async function soak(place, pairs) {
  const { startClient } = await import("../../lib/testing/client-process.ts");
  const probe = memoryProbe(place.data);
  const server = await probe.watch("The server", place.start);
  const api = place.apiOf(server);
  const { id: app, path } = await pairs.appOfPairs(api, pairs.upTo(500));
  const options = {
    "A client on the folder": { store: place.store, pollMs: 5 },
    "A client over HTTP": { url: server.url, token: place.token, cacheDir: false },
  };
  const clients = [];
  const load = { on: true, runs: 0 };
  try {
    for (const [name, source] of Object.entries(options)) {
      clients.push(await probe.watch(name, () => startClient({ app, ...source })));
    }
    const runners = [(request) => api.post(`${path}/run`, request), ...clients.map((it) => it.run)];
    let value = 0;
    const stage = async (reloads) => {
      load.on = true;
      const editing = async () => {
        for (let edit = 1; load.on; edit++)
          await sleep(50, await pairs.editPair(api, path, 2, edit));
      };
      const publishing = async () => {
        for (let done = 0; done < reloads; done++) await pairs.publishPair(api, path, 1, ++value);
        load.on = false;
      };
      await Promise.all([publishing(), editing(), ...runners.map((run) => keepRunning(run, load))]);
      for (const run of runners) {
        await msUntil(async () => (await run({ id: 1 })).runs[0].facts.a === value);
      }
      return probe.heaps();
    };
    const heaps = [await stage(WARM_UP), await stage(RELOADS / 2), await stage(RELOADS / 2)];
    printTable(
      `Heap in use across ${figure(RELOADS)} reloads (${figure(load.runs)} runs, none failed)`,
      ["", "at first, MB", "halfway, MB", "at the end, MB", "end against first"],
      Object.keys(heaps[0]).map((name) => [
        name,
        ...heaps.map((heap) => figure(heap[name] / 2 ** 20)),
        `${figure(heaps[2][name] / heaps[0][name])}×`,
      ]),
    );
    return server;
  } finally {
    load.on = false;
    for (const client of clients) await client.stop();
  }
}

/** Each try uses the other server just before the change, when its memory is freshest. */
async function delays(place, servers, pairs) {
  const { apiOf } = await import("../../lib/testing/api.ts");
  const [here, there] = servers.map(place.apiOf);
  const { path } = await pairs.appOfPairs(here, [1]);
  const runOn = (api) => api.send("POST", `${path}/run`, { id: 1 });
  const [publishes, revocations] = [[], []];
  for (const value of pairs.upTo(TRIES)) {
    await runOn(there);
    const version = await pairs.publishPair(here, path, 1, value);
    publishes.push(await msUntil(async () => (await runOn(there)).body.version === version));

    const { id, secret } = await here.post("/api/tokens", { name: "Shop", role: "runner" });
    const shop = apiOf(servers[1].url, secret);
    assert.equal((await runOn(shop)).status, 200);
    await here.delete(`/api/tokens/${id}`);
    revocations.push(await msUntil(async () => (await runOn(shop)).status === 401));
  }
  printTable(
    `Until a second server sees a change (the longest of ${TRIES})`,
    ["", "ms", "against the promise of 2 s"],
    Object.entries({ "A publish": publishes, "A revoked token": revocations }).map(
      ([name, times]) => [
        name,
        figure(Math.max(...times)),
        `${figure(Math.max(...times) / 2000)}×`,
      ],
    ),
  );
}

export default async function run() {
  register();
  const { cluster, ...pairs } = await import("../../lib/server/operations/testing/cluster.ts");
  const place = cluster();
  try {
    place.token = await place.newToken();
    const first = await soak(place, pairs);
    await delays(place, [first, await place.start()], pairs);
  } finally {
    await place.close();
  }
}
