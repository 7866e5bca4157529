import { exportRules } from "@/lib/rules/transfer/export-rules";
import { parseExport } from "@/lib/rules/transfer/export-file";
import { treesOf } from "@/lib/rules/files/content";
import { admin } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { sharedCases } from "@/lib/testing/shared-cases";
import { cpSync } from "node:fs";
import { expect, it } from "vitest";
import { readRules } from "./read-rules";
import { checkout, connect } from "./testing/checkout";

const installation = freshInstallation();

it("holds all of Ice's store, and changes nothing of it by a round trip", async () => {
  cpSync(sharedCases("ice-store/ice-data"), installation.store, { recursive: true });
  await connect();
  const before = await exportRules(admin, 1, { drafts: true });
  const files = await checkout(1);
  expect(treesOf((await readRules(files.dir)).book)).toEqual(treesOf(parseExport(before)));
  expect((await files.floe("push", "--publish")).said).toContain("Nothing to push");
  expect(await exportRules(admin, 1, { drafts: true })).toEqual(before);
});
