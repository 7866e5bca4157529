import { startClient } from "@/lib/testing/client-process";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, onTestFinished } from "vitest";
import { appOfPairs, cluster, editPair, publishPair, upTo } from "./testing/cluster";

const PUBLISHES = 100;
/** Without a pause the runs take every core, and the test takes minutes. */
const PAUSE_MS = 10;

it("no run fails or mixes versions while people edit, publish and roll back", async () => {
  const place = cluster();
  onTestFinished(place.close);
  const server = await place.start();
  place.token = await place.newToken();
  const api = place.apiOf(server);
  const { id: app, path } = await appOfPairs(api, upTo(3));
  const clients = await Promise.all([
    startClient({ app, store: place.store, pollMs: 10 }),
    startClient({ app, url: server.url, token: place.token, cacheDir: false }),
  ]);
  onTestFinished(async () => void (await Promise.all(clients.map((client) => client.stop()))));

  let working = true;
  const overHttp = (request) => api.post(`${path}/run`, request);
  const running = [overHttp, ...clients.map((client) => client.run)].map(async (run) => {
    const versions = new Set<number>();
    for (let newest = 0; working || newest < PUBLISHES + 1; await sleep(PAUSE_MS)) {
      const { version, runs, error } = await run({ id: 1 });
      expect(error).toBeUndefined();
      expect(runs).toMatchObject([{ state: "TRUE", facts: { a: runs[0].facts.b } }]);
      expect(version).toBeGreaterThanOrEqual(newest);
      versions.add((newest = version));
    }
    return versions.size;
  });
  const editing = [2, 3].map(async (id) => {
    for (let value = 1; working; value++)
      await sleep(5 * PAUSE_MS, await editPair(api, path, id, value));
  });
  const publishing = (async () => {
    for (const value of upTo(PUBLISHES)) {
      if (value % 10 === 0) await api.post(`${path}/rollback`, { version: value - 5 });
      else await publishPair(api, path, 1, value);
    }
  })().finally(() => (working = false));

  const [versionsSeen] = await Promise.all([Promise.all(running), publishing, ...editing]);
  expect(Math.min(...versionsSeen)).toBeGreaterThan(10);
  expect(server.output()).not.toMatch(/"level":[45]0/);
  expect(await place.command("doctor")).toContain("all is well");
});
