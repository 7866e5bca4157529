import { apiOf, type Api } from "@/lib/testing/api";
import { startPostgres, type TestPostgres } from "@/lib/testing/postgres";
import type { FloeServer } from "@/lib/testing/server";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { appOfPairs, cluster, editPair, publishPair, upTo } from "./testing/cluster";

const PATIENTLY = { timeout: 60_000, interval: 50 };
const rising = (numbers: number[]) => numbers.toSorted((a, b) => a - b);

let postgres: TestPostgres;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres.stop());

describe.each(["SQLite", "PostgreSQL"])("two servers on %s", (kind) => {
  let place: ReturnType<typeof cluster>;
  let servers: FloeServer[];
  const api = (turn: number): Api => place.apiOf(servers[turn % 2]);
  const valueOf = async (from: Api, app: string, id: number, version?: number) =>
    (await from.post(`${app}/run`, { id, version })).runs[0].facts.a;

  beforeAll(async () => {
    place = cluster(kind === "SQLite" ? "" : await postgres.newDatabase());
    // Together, so that both meet the empty database.
    servers = await Promise.all([place.start(), place.start()]);
    place.token = await place.newToken();
  });
  afterAll(() => place.close());

  it("give 200 concurrent creates 200 ids", async () => {
    const apps = await Promise.all(upTo(10).map((n) => api(n).post("/api/apps", { name: `${n}` })));
    expect(rising(apps.map(({ id }) => id))).toEqual(upTo(10));

    const made = await Promise.all(
      upTo(200).map((n) => api(n).post("/api/apps/1/rules", { name: `Rule ${n}` })),
    );
    expect(rising(made.map(({ id }) => id))).toEqual(upTo(200));
    expect(rising(made.map(({ root }) => root))).toEqual(upTo(200));
    for (const turn of [0, 1]) {
      const { rules } = await api(turn).get("/api/apps/1/rules");
      expect(rules).toMatchObject(
        made.map(({ id, name }) => ({ id, name })).sort((a, b) => a.id - b.id),
      );
    }
  });

  it("number concurrent publishes with no gap, and lose none", async () => {
    const { path } = await appOfPairs(api(0), upTo(40));
    const versions = await Promise.all(upTo(40).map((id) => publishPair(api(id), path, id, id)));
    expect(rising(versions)).toEqual(upTo(41).slice(1));
    for (const id of upTo(40)) {
      const version = versions[id - 1];
      expect(await valueOf(api(id + 1), path, id, version - 1)).toBe(0);
      expect(await valueOf(api(id + 1), path, id, version)).toBe(id);
    }
  });

  it("see each other's publishes, deleted apps and revoked tokens", async () => {
    const { path } = await appOfPairs(api(0), [1]);
    const { id, secret } = await api(0).post("/api/tokens", { name: "Shop", role: "runner" });
    const shop = apiOf(servers[1].url, secret);
    const statusFor = (who: Api) => async () =>
      (await who.send("POST", `${path}/run`, { id: 1 })).status;
    expect(await valueOf(shop, path, 1)).toBe(0);

    await publishPair(api(0), path, 1, 7);
    await expect.poll(() => valueOf(shop, path, 1), PATIENTLY).toBe(7);
    await api(0).delete(`/api/tokens/${id}`);
    await expect.poll(statusFor(shop), PATIENTLY).toBe(401);
    await api(0).delete(path);
    await expect.poll(statusFor(api(1)), PATIENTLY).toBe(404);
  });

  it("keep every acknowledged publish when one is killed under load", async () => {
    const { path } = await appOfPairs(api(0), upTo(6));
    const acknowledged: { id: number; value: number; version: number }[] = [];
    let goal = Infinity;
    const load = upTo(6).map(async (id) => {
      const through = api(id);
      for (let value = 1; acknowledged.length < goal; value++) {
        const version = await publishPair(through, path, id, value).catch((error) => {
          // Only the connection to the killed server may fail.
          if (id % 2 === 1 || !(error instanceof TypeError)) throw error;
        });
        if (!version) return;
        acknowledged.push({ id, value, version });
      }
    });
    await expect.poll(() => acknowledged.length, PATIENTLY).toBeGreaterThan(20);
    await servers[0].stop("SIGKILL");
    goal = acknowledged.length + 15;
    await Promise.all(load);

    servers[0] = await place.start();
    expect(new Set(acknowledged.map(({ version }) => version)).size).toBe(acknowledged.length);
    for (const { id, value, version } of acknowledged) {
      expect(await valueOf(api(0), path, id, version)).toBe(value);
    }
    expect(await place.command("doctor")).toContain("all is well");
  });

  it("make each scheduled publish once when one is killed as they fall due", async () => {
    const { path } = await appOfPairs(api(0), upTo(12));
    const approver = apiOf(servers[0].url, await place.newToken("publisher"));
    await api(0).put(`${path}/approval`, { required: true });
    const reviews: string[] = [];
    for (const rule of upTo(12)) {
      await editPair(api(0), path, rule, rule);
      const { review } = await api(0).post(`${path}/reviews`, { rule });
      await approver.post(`${path}/reviews/${review}/approve`, {});
      reviews.push(`${path}/reviews/${review}`);
    }
    // The other is away until the kill, so that the victim has claimed whatever is due.
    await servers[1].stop();
    const at = Date.now() + 5000;
    for (const review of reviews) {
      await approver.put(`${review}/schedule`, { at: Math.max(at, Date.now() + 3000) });
    }
    while ((await approver.get(`${path}/versions`)).current < 2) await sleep(5);
    await servers[0].stop("SIGKILL");
    servers[1] = await place.start();

    const open = async () => (await api(1).get(`${path}/reviews?show=open`)).reviews;
    await expect.poll(open, PATIENTLY).toEqual([]);
    expect((await api(1).get(`${path}/versions`)).current).toBe(13);
    expect(await Promise.all(upTo(12).map((id) => valueOf(api(1), path, id, 13)))).toEqual(
      upTo(12),
    );
  });
});
