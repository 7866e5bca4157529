import { listApps } from "@/lib/access/apps/apps";
import { recoverApps } from "@/lib/platform/store/open-app";
import { cleanUp } from "@/lib/rules/clean-up/clean-up";
import { listRules } from "@/lib/rules/core/list-rules";
import { readRuleDocument } from "@/lib/rules/core/rule-document";
import { listBackups } from "@/lib/rules/versions/backups";
import { listVersions } from "@/lib/rules/versions/list-versions";
import { publishRule } from "@/lib/rules/versions/publish";
import { rollBack } from "@/lib/rules/versions/rollback";
import { admin } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { readWholeVersion } from "@engine/client/read-store";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { copyIceStore, FIXTURES } from "./testing/ice-store";

const installation = freshInstallation();
const at = (path: string) => join(installation.store, "1", path);
const stored = (path: string) => JSON.parse(readFileSync(at(path), "utf8"));
const addTo = (path: string, members: object) =>
  writeFileSync(at(path), JSON.stringify({ ...stored(path), ...members }));

beforeEach(() => copyIceStore(installation.store));

describe("a store that Ice wrote", () => {
  it("shows every app, folder, rule, draft and backup, and opening it writes nothing", async () => {
    await recoverApps();
    expect((await listApps(admin)).map(({ name }) => name)).toEqual(["Rewards", "Risk checks"]);
    const { rules, version } = await listRules(1);
    expect(version).toBe(21);
    expect(
      rules.map(({ id, folder, enabled, hasDraft }) => [id, folder, enabled, hasDraft]),
    ).toEqual([
      [1, "Campaigns/Spring", true, true],
      [2, "Loyalty", true, true],
      [3, "", true, false],
      [10, "Payments/Guarded", true, false],
      [11, "Campaigns", true, false],
      [14, "Campaigns", false, false],
    ]);
    expect((await readRuleDocument(1, 1)).nodes.map(({ id }) => id)).toContain(112);
    expect((await listBackups(1)).backups.map(({ name }) => name)).toEqual([
      "Stable",
      "Before rollback",
      "First launch",
    ]);
    const files = (folder: string) => readdirSync(folder, { recursive: true }).sort();
    expect(files(installation.store)).toEqual(files(join(FIXTURES, "ice-data")));
  });

  it("publishes Ice's drafts and rolls back to the state first found, unknown members and all", async () => {
    addTo("updates/1/3.json", { debug: 1, owner: { team: "risk" } });
    addTo("confs/3.json", { debug: 1 });
    const { createAt } = stored("confs/3.json");
    const book = async () => {
      const { rules, nodes } = await readWholeVersion(at(""));
      return [new Set(rules), new Set(nodes)];
    };
    const found = await book();

    expect(await publishRule(admin, 1, 1)).toEqual({ version: 22 });
    expect(stored("confs/3.json")).toMatchObject({ debug: 1, owner: { team: "risk" }, createAt });
    expect(stored("confs/3.json")).not.toHaveProperty("confId");
    expect(existsSync(at("updates/1"))).toBe(false);
    expect(await listVersions(1, { limit: 10 })).toMatchObject({
      versions: [{ version: 22 }],
      found: 21,
    });

    await rollBack(admin, 1, { version: 21 });
    expect(await book()).toEqual(found);
    await expect(rollBack(admin, 1, { version: 20 })).rejects.toThrow(
      /Floe did not make version 21/,
    );
  });

  it("names a corrupt file and opens the rest", async () => {
    writeFileSync(at("bases/3.json"), '{"id":3,');
    writeFileSync(at("history/2.json"), "");
    const { rules, unreadable } = await listRules(1);
    expect(rules).toHaveLength(5);
    expect(unreadable).toMatchObject([{ file: "bases/3.json" }]);
    expect(await listBackups(1)).toMatchObject({
      backups: { length: 2 },
      unreadable: [expect.stringContaining("2.json")],
    });
  });

  it("opens as version 2 left it", async () => {
    addTo("bases/3.json", { priority: 1, scenes: "", debug: 8 });
    addTo("confs/12.json", { status: -1 });
    const { rule } = await readRuleDocument(1, 3);
    expect(rule).toMatchObject({ scenes: [], debug: 8, extra: { priority: 1 } });
    expect((await listRules(1)).unreadable).toEqual([]);
  });

  it("has its stopped rules moved, by the clean-up, to where Ice's clients do not run them", async () => {
    await cleanUp(admin, 1);
    await installation.restart();
    expect(
      ["bases/Campaigns/14.json", "bases/15.json"].filter((path) => existsSync(at(path))),
    ).toEqual([]);
    expect((await listRules(1)).rules.at(-1)).toMatchObject({
      id: 14,
      folder: "Campaigns",
      enabled: false,
    });
    expect(stored("floe/deleted-by-ice/15.json")).toMatchObject({ name: "Retired lottery" });
  });
});
