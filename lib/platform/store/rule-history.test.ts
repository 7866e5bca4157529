import { listVersions } from "@/lib/rules/versions/list-versions";
import { newApp, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { exportOf, rule, set } from "@/lib/testing/rules";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { openedApps, recoverApps } from "./open-app";

const installation = freshInstallation();
const fileOf = (path: string) => join(installation.store, "1/floe", path);
const historyOf = async (id: number, page = {}) =>
  (await listVersions(1, { rule: id, limit: 50, ...page })).versions.map((it) => it.version);

it("finds one rule's versions without reading the others, and makes a lost index again", async () => {
  await newApp();
  for (let version = 1; version <= 102; version++) {
    const id = [1, 40, 100, 101].includes(version) ? 1 : 2;
    await publishExport(1, exportOf([rule(id, id)], [set(id, { version })]));
  }
  const other = readFileSync(fileOf("versions/50.json"));
  writeFileSync(fileOf("versions/50.json"), "never read");
  await installation.restart();
  expect(await historyOf(1)).toEqual([101, 100, 40, 1]);
  expect(await historyOf(1, { before: 100, limit: 1 })).toEqual([40]);

  writeFileSync(fileOf("versions/50.json"), JSON.stringify(JSON.parse(String(other)), null, 2));
  writeFileSync(fileOf("version-index/100.json"), "{");
  await installation.restart();
  expect(await historyOf(2, { before: 52, limit: 3 })).toEqual([51, 50, 49]);
  expect(JSON.parse(readFileSync(fileOf("version-index/100.json"), "utf8")).rules[39]).toEqual([1]);
});

it("loads no app at the start", async () => {
  await newApp(exportOf([rule(1, 1)], [set(1, { a: 1 })]));
  await installation.restart();
  await recoverApps();
  expect([...openedApps()]).toEqual([]);
});
