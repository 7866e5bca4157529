import { cleanUp } from "@/lib/rules/clean-up/clean-up";
import { rollBack } from "@/lib/rules/versions/rollback";
import { admin, discountOf, edit, newApp, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport, exportOf, rule, set } from "@/lib/testing/rules";
import { cpSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { filesIn } from "../testing/contents";
import { examineStore } from "./doctor";
import { textReport } from "./report";

const installation = freshInstallation();
const at = (path: string) => join(installation.store, path);
const drop = (path: string) => rmSync(at(path), { recursive: true });
function write(path: string, text: string, secondsAgo = 0) {
  mkdirSync(dirname(at(path)), { recursive: true });
  writeFileSync(at(path), text);
  utimesSync(at(path), new Date(), Date.now() / 1000 - secondsAgo);
}
const change = (path: string, members: object) =>
  write(path, JSON.stringify({ ...JSON.parse(readFileSync(at(path), "utf8")), ...members }));
const found = async () =>
  (await examineStore()).findings.map(
    ({ severity, code, place }) => `${severity} ${code} ${place}`,
  );

/** Three versions, the last of which gives a discount of 20, and a draft. */
async function publishThrice() {
  await newApp(discountExport(10));
  await publishExport(1, discountExport(15));
  await publishExport(1, discountExport(20));
  await edit(1, 1, [set(3, { discount: 25 })]);
}

it("finds nothing wrong after ordinary work, or while it goes on", async () => {
  await publishThrice();
  const off = rule(2, 4, { enabled: false, folder: "Old.lock" });
  await publishExport(1, exportOf([off, rule(3, 4, { folder: "New.lock" })], [set(4, { a: 1 })]));
  await rollBack(admin, 1, { version: 2 });
  await cleanUp(admin, 1);
  expect(textReport(await examineStore())).toBe("Checked 1 app: all is well.");

  let working = true;
  const work = (async () => {
    for (let discount = 0; working; discount++) await publishExport(1, discountExport(discount));
  })();
  const reports = [await found(), await found(), await found()];
  working = false;
  await work;
  expect(reports.flat()).toEqual([]);
});

it.each<[string, () => void]>([
  ["error corrupt_file 1/confs/3.json", () => write("1/confs/3.json", '{"id":')],
  ["error missing_file 1/confs/2.json", () => drop("1/confs/2.json")],
  ["error missing_node app 1", () => drop("1/confs/3.json")],
  ["error cycle app 1", () => change("1/confs/1.json", { sonIds: "1" })],
  ["error differs_from_record 1/bases/1.json", () => change("1/bases/1.json", { status: 0 })],
  [
    "error differs_from_record 1/bases/Copy/1.json",
    () => cpSync(at("1/bases/1.json"), at("1/bases/Copy/1.json")),
  ],
  ["error breaks_ice 1/confs/1.json", () => change("1/confs/1.json", { sonIds: "2, 3" })],
  ["error breaks_ice 1/confs/2.json", () => change("1/confs/2.json", { forwardId: null })],
  ["error breaks_ice 1/bases/1.json", () => change("1/bases/1.json", { status: undefined })],
  ["error bad_delta 1/versions/3_upd.json", () => drop("1/versions/3_upd.json")],
  ["error bad_delta 1/versions/2_upd.json", () => write("1/versions/2_upd.json", "{}")],
  ["error unfinished app 1", () => write("1/version.txt", "1")],
  ["error corrupt_file 1/version.txt", () => write("1/version.txt", "\0\0")],
  ["error low_counter 1/_conf_id.txt", () => write("1/_conf_id.txt", "2")],
  ["error low_counter apps/_id.txt", () => drop("apps/_id.txt")],
  ["warning temporary_file 1/confs/3.json.ab.tmp", () => write("1/confs/3.json.ab.tmp", "", 3600)],
  [
    "warning stale_lock 1/floe/write.lock",
    () => {
      mkdirSync(at("1/floe/write.lock/elsewhere-1-a"), { recursive: true });
      utimesSync(at("1/floe/write.lock/elsewhere-1-a"), 0, 0);
    },
  ],
])("reports %s without writing, and repairs it", async (finding, damage) => {
  await publishThrice();
  damage();
  const before = filesIn(installation.store);
  expect(await found()).toContain(finding);
  expect(filesIn(installation.store)).toEqual(before);

  expect((await examineStore({ repair: true })).findings).toEqual([]);
  expect(await found()).toEqual([]);
  await installation.restart();
  expect(await discountOf(1)).toBe(20);
});

it.each<[string, () => void]>([
  ["error version_gap 1/floe/versions", () => drop("1/floe/versions/1.json")],
  ["error version_gap 1/floe/versions", () => drop("1/floe/versions/2.json")],
  ["error version_gap 1/floe/versions", () => drop("1/floe/versions/3.json")],
  ["error corrupt_file 1/floe/versions/3.json", () => write("1/floe/versions/3.json", "")],
  ["error corrupt_file 1/floe/drafts/1.json", () => write("1/floe/drafts/1.json", "{}")],
  ["error corrupt_file 1/confs/9.json", () => write("1/confs/9.json", "null")],
  ["error corrupt_file apps/1.json", () => write("apps/1.json", "[")],
  ["error corrupt_file app 1", () => write("1/floe/facts.json", '{"format":9}')],
  ["warning missing_file apps/1.json", () => drop("apps/1.json")],
])("leaves %s to a person, with a remedy", async (finding, damage) => {
  await publishThrice();
  damage();
  const before = filesIn(installation.store);
  expect(textReport(await examineStore({ repair: true }))).toMatch(/Restore/);
  expect(await found()).toEqual([finding]);
  expect(filesIn(installation.store)).toEqual(before);
});

it("keeps a file that was edited by hand when it puts the published one back", async () => {
  await publishThrice();
  change("1/confs/3.json", { name: "By hand" });
  await examineStore({ repair: true });
  const kept = Object.values(filesIn(at("1/floe/replaced-by-doctor")));
  expect(kept).toEqual([expect.stringContaining("By hand")]);
});

it("takes a store that Ice wrote as it is, and warns of its stopped rules", async () => {
  cpSync(join(import.meta.dirname, "../../../compat/ice/fixtures/ice-data"), at(""), {
    recursive: true,
  });
  const before = filesIn(installation.store);
  expect(await found()).toEqual([
    "warning breaks_ice 1/bases/15.json",
    "warning breaks_ice 1/bases/Campaigns/14.json",
  ]);
  expect(filesIn(installation.store)).toEqual(before);
});

it("only warns when Ice's server has published since Floe did", async () => {
  await publishThrice();
  const node = { id: 2, app: 1, name: "By Ice", type: 1, status: 1, createAt: 1, updateAt: 1 };
  write("1/confs/2.json", JSON.stringify(node));
  write("1/versions/4_upd.json", JSON.stringify({ version: 4, insertOrUpdateConfs: [node] }));
  write("1/version.txt", "4");
  expect(await found()).toEqual(["warning version_gap 1/floe/versions"]);
  drop("1/versions/4_upd.json");
  expect(await found()).toContain("error version_gap 1/versions/4_upd.json");
});
