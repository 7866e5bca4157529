import { admin } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { sharedCases } from "@/lib/testing/shared-cases";
import { cpSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { listRules } from "../core/list-rules";
import { deleteItems } from "../organise/delete-items";
import { renameFolder } from "../organise/move";
import { restoreRules } from "../organise/restore";
import { exportRules } from "./export-rules";
import { importRules, parseExport } from "./import-rules";

const installation = freshInstallation();
const openStore = () =>
  cpSync(sharedCases("ice-store/ice-data"), installation.store, { recursive: true });

it("exports a rule of Ice's store as Ice did", async () => {
  openStore();
  const byIce = parseExport(readFileSync(sharedCases("ice-store/export-rule-1.json"), "utf8"));
  const exported = parseExport(await exportRules(admin, 1, { rules: [1] }));
  expect(exported).toEqual({ ...byIce, version: 21 });
});

it("loses nothing of Ice's store on a way through an export, a renaming and the bin", async () => {
  openStore();
  const everything = () => exportRules(admin, 1, { drafts: true });
  const before = await everything();
  await importRules(admin, 1, parseExport(before));
  await renameFolder(admin, 1, { path: "Campaigns", name: "Old" });
  await renameFolder(admin, 1, { path: "Old", name: "Campaigns" });
  const rules = (await listRules(1)).rules.map(({ id }) => id);
  await restoreRules(admin, 1, await deleteItems(admin, 1, { rules }));
  await installation.restart();
  expect(await everything()).toEqual({ ...before, floe: { ...before.floe, version: 25 } });
});
