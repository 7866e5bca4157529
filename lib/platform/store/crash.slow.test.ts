import { listRules } from "@/lib/rules/core/list-rules";
import { readRuleDocument } from "@/lib/rules/core/rule-document";
import { freshInstallation } from "@/lib/testing/installation";
import { readNextVersion, readWholeVersion } from "@engine/client/read-store";
import { connect } from "floe-engine/client";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "tsdown";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { recoverApps } from "./open-app";
import { interceptWrites } from "./testing/intercept-writes";
import { OPERATIONS, prepareApp } from "./testing/operations";

const installation = freshInstallation();
const scratch = mkdtempSync(join(tmpdir(), "floe-crash-"));
const lock = () => join(installation.store, "1/floe/write.lock");

beforeAll(async () => {
  const entry = "lib/platform/store/testing/doomed-writer.ts";
  await build({
    config: false,
    entry,
    outDir: scratch,
    shims: true,
    dts: false,
    logLevel: "error",
  });
});
afterAll(() => rmSync(scratch, { recursive: true }));
beforeEach(async () => {
  await prepareApp();
  replaceFolder(installation.store, join(scratch, "prepared"));
});

function replaceFolder(from: string, to: string) {
  rmSync(to, { recursive: true, force: true });
  cpSync(from, to, { recursive: true });
}

async function startOver() {
  replaceFolder(join(scratch, "prepared"), installation.store);
  await installation.restart();
}

/** What people see after a restart, once it is checked that Ice's files alone say the same. */
async function stateAfterRestart() {
  await installation.restart();
  await recoverApps();
  const { rules, version } = await listRules(1);
  const documents = await Promise.all(rules.map(({ id }) => readRuleDocument(1, id)));

  const asIce = join(scratch, "as-ice");
  replaceFolder(join(installation.store, "1"), asIce);
  rmSync(join(asIce, "floe"), { recursive: true });
  const ice = await readWholeVersion(asIce);
  expect(ice).toMatchObject({ version, unreadable: [] });
  expect(ice.nodes).toEqual(
    expect.arrayContaining(documents.flatMap((it) => it.published?.nodes ?? [])),
  );
  expect(ice.rules).toHaveLength(rules.filter((it) => it.published).length);
  expect(await readNextVersion(asIce, version - 1)).toMatchObject({ version });
  return documents.map(({ edited, ...document }) => document);
}

async function bothStates(operation: () => Promise<unknown>) {
  const before = await stateAfterRestart();
  await operation();
  const after = await stateAfterRestart();
  expect(after).not.toEqual(before);
  return { before, after };
}

/** A client that starts at this very moment runs one whole version. */
async function expectWholeVersion() {
  const client = await connect({ app: 1, store: installation.store });
  const [{ facts }] = await client.run({ id: 1 });
  await client.close();
  expect(facts.a).toBeGreaterThan(0);
  expect(facts.b).toBe(facts.a);
}

async function runDoomed(operation: string, fatalWrite: number) {
  const args = [join(scratch, "doomed-writer.mjs"), operation, String(fatalWrite)];
  const [code, signal] = await once(spawn(process.execPath, args, { stdio: "inherit" }), "exit");
  expect(signal ?? code).toBeOneOf(["SIGKILL", 0]);
  return { acknowledged: code === 0 };
}

describe.each(Object.entries(OPERATIONS))("%s", (name, operation) => {
  it("is whole or absent when the disk is full from any write on", async () => {
    const { before, after } = await bothStates(operation);
    for (let firstFailing = 1, writes = 1; writes >= firstFailing - 1; firstFailing += 1) {
      await startOver();
      writes = 0;
      const stop = interceptWrites(() => {
        if (++writes >= firstFailing)
          throw Object.assign(new Error("no space"), { code: "ENOSPC" });
      });
      const acknowledged = await operation().then(
        () => true,
        () => false,
      );
      stop();
      await expectWholeVersion();
      expect(await stateAfterRestart(), `write ${firstFailing}`).toBeOneOf(
        acknowledged ? [after] : [before, after],
      );
    }
  });

  it("is whole or absent after kill -9 at any write, and a polling client sees no mixture", async () => {
    const { before, after } = await bothStates(operation);
    let fatalWrite = 0;
    for (let acknowledged = false; !acknowledged;) {
      await startOver();
      const client = await connect({ app: 1, store: installation.store, pollMs: 10 });
      const seen = new Set<boolean>();
      const look = () =>
        client.runSync({ id: 1 }).map(({ facts }) => seen.add(facts.a === facts.b));
      const watch = setInterval(look, 2);
      ({ acknowledged } = await runDoomed(name, ++fatalWrite));
      await expectWholeVersion();
      expect(await stateAfterRestart(), `write ${fatalWrite}`).toBeOneOf(
        acknowledged ? [after] : [before, after],
      );
      clearInterval(watch);
      await client.close();
      expect([...seen]).toEqual([true]);
    }
    expect(fatalWrite).toBeGreaterThan(20);
  });
});

it("a lock left by a dead process frees itself", async () => {
  await runDoomed("a publish", 5);
  expect(existsSync(lock())).toBe(true);
  expect(await OPERATIONS["a publish"]()).toEqual({ version: 3 });
});
