import { flow } from "@/lib/domain/workflows/testing/flows";
import { closeProcessState } from "@/lib/platform/process-state";
import { startPostgres, type TestPostgres } from "@/lib/testing/postgres";
import { wesClient } from "@/lib/workflows/testing/wes-client";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { appOfPairs, cluster, publishPair } from "../testing/cluster";
import { rowsInDatabase } from "../testing/contents";

let postgres: TestPostgres;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres.stop());

async function installation(kind: string) {
  const place = cluster(kind === "SQLite" ? "" : await postgres.newDatabase());
  onTestFinished(place.close);
  return place;
}

/** A running server with rules, an upload, and a process whose timer fires every second. */
async function atWork(place: ReturnType<typeof cluster>) {
  const server = await place.start();
  place.token = await place.newToken();
  const { path } = await appOfPairs(place.apiOf(server), [1, 2]);
  const wes = wesClient(place.token, server);
  await wes.deploy(flow({ jobs: [{ time: { second: 1 }, repeat: 1000 }] }));
  mkdirSync(join(place.data, "uploads"), { recursive: true });
  writeFileSync(join(place.data, "uploads/receipt"), "12.50");
  return { server, path, process: await wes.create() };
}

/** The old token works, new rows get new ids, and the timer goes on. */
async function expectToCarryOn(place: ReturnType<typeof cluster>, process: string) {
  const server = await place.start();
  const wes = wesClient(place.token, server);
  const steps = async () => (await wes.history(process)).length;
  await expect.poll(steps, { timeout: 60_000 }).toBeGreaterThan(await steps());
  expect(await wes.create()).not.toBe(process);
  expect(server.output()).not.toMatch(/"level":50/);
  return place.apiOf(server);
}

async function rowsOf({ data, env }: ReturnType<typeof cluster>) {
  vi.stubEnv("FLOE_DATA", data).stubEnv("DATABASE_URL", env.DATABASE_URL);
  return rowsInDatabase().finally(async () => {
    await closeProcessState();
    vi.unstubAllEnvs();
  });
}

it.each([
  ["SQLite", "PostgreSQL"],
  ["PostgreSQL", "SQLite"],
])("a backup of a busy server on %s holds one moment, and runs on %s", async (from, to) => {
  const [source, target] = [await installation(from), await installation(to)];
  const { server, path, process } = await atWork(source);
  let [working, acknowledged] = [true, 0];
  const load = [1, 2].map(async (id) => {
    for (let value = 1; working; value++) {
      acknowledged = await publishPair(source.apiOf(server), path, id, value);
    }
  });
  await expect.poll(() => acknowledged, { timeout: 60_000 }).toBeGreaterThan(3);
  const [before, file] = [acknowledged, join(source.data, "floe.tar.gz")];
  await source.command("backup", file).finally(() => (working = false));
  await Promise.all(load);
  await server.stop();

  await target.command("restore", file);
  expect(await target.command("doctor")).toContain("all is well");
  expect(readFileSync(join(target.data, "uploads/receipt"), "utf8")).toBe("12.50");
  const { audit } = (await rowsOf(target)).tables;
  target.token = source.token;
  const api = await expectToCarryOn(target, process);
  const { current } = await api.get(`${path}/versions`);
  expect(current).toBeGreaterThanOrEqual(before);
  expect(audit.filter((row) => /"rules\.(publish|import)"/.test(row))).toHaveLength(current);
});

it("an installation moves from SQLite to PostgreSQL whole, once its server has stopped", async () => {
  const place = await installation("SQLite");
  const { server, process } = await atWork(place);
  const url = await postgres.newDatabase();
  const move = () => place.command("database", "move", "--to", url);
  await expect(move()).rejects.toThrow(/Stop every server/);
  await server.stop();

  await move();
  await expect(move()).rejects.toThrow(/not empty/);
  const before = await rowsOf(place);
  place.env.DATABASE_URL = url;
  expect(await rowsOf(place)).toEqual(before);
  expect(before.tables.jobs).not.toEqual([]);
  await expectToCarryOn(place, process);
});
