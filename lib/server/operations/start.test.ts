import { adoptDatabase, prepareAndPair, prepareDatabase } from "@/lib/platform/db/prepare";
import { closeProcessState } from "@/lib/platform/process-state";
import { openedApps } from "@/lib/platform/store/open-app";
import { newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport } from "@/lib/testing/rules";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { checkSettings, startServices } from "../services";
import { backUp } from "./backup/back-up";
import { restore } from "./backup/restore";

const installation = freshInstallation();
const inData = (name) => join(installation.data, name);

beforeEach(async () => {
  await prepareAndPair();
  await newApp(discountExport(10));
});

async function switchTo(env) {
  await closeProcessState();
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
}

test("a store is not opened without its database, and no empty one is made", async () => {
  await switchTo({ FLOE_DATA: inData("other"), FLOE_STORE: installation.store });
  await expect(prepareDatabase()).rejects.toThrow("Give --data as the server has it");
  expect(existsSync(inData("other/floe.db"))).toBe(false);
});

test("a store that has moved to PostgreSQL refuses the floe.db that was left behind", async () => {
  const mark = join(installation.store, "floe/database.json");
  writeFileSync(mark, readFileSync(mark, "utf8").replace("sqlite", "postgres"));
  await expect(prepareAndPair()).rejects.toThrow("Set DATABASE_URL as the server has it");
});

test("another database is refused, also for a backup, until it is adopted", async () => {
  await switchTo({ FLOE_DATA: inData("other") });
  await prepareDatabase();
  await switchTo({ FLOE_STORE: installation.store });
  await expect(prepareAndPair()).rejects.toThrow("belongs to another database");
  await expect(backUp(inData("backup.tgz"))).rejects.toThrow("belongs to another database");
  await adoptDatabase();
  await expect(prepareAndPair()).resolves.toBeUndefined();
});

test("a server refuses another store, while a command needs none", async () => {
  await switchTo({ FLOE_STORE: inData("other-store") });
  await expect(prepareAndPair()).rejects.toThrow("belongs to another store");
  await expect(prepareDatabase()).resolves.toBeUndefined();
});

test("a backup is private, and restores as a pair", async () => {
  await backUp(inData("backup.tgz"));
  expect(statSync(inData("backup.tgz")).mode & 0o777).toBe(0o600);
  await switchTo({ FLOE_DATA: inData("restored") });
  await restore(inData("backup.tgz"));
  await expect(prepareAndPair()).resolves.toBeUndefined();
});

test("a start loads no app", async () => {
  await switchTo({});
  await startServices();
  expect([...openedApps()]).toEqual([]);
});

test("a start refuses a public address with a path", async () => {
  await switchTo({ FLOE_URL: "https://example.com/floe" });
  expect(checkSettings).toThrow("FLOE_URL: Floe cannot be served under a path");
  await switchTo({ FLOE_URL: "https://example.com/" });
  expect(checkSettings).not.toThrow();
});
