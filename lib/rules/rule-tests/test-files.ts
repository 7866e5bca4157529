import { recordAudit } from "@/lib/access/audit/record";
import type { RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import { appFolder } from "@/lib/platform/store/app-records";
import { appDocument, type AppDocument } from "@/lib/platform/store/documents";
import { numberedEntries } from "@/lib/platform/store/files";
import { sameJson } from "@engine/json";
import { join } from "node:path";
import { z } from "zod";
import type { Companion } from "../transfer/companions";
import { testList } from "./schemas";

const schema = z.object({ tests: testList.default([]) });

function fileOf(rule: number): AppDocument<{ tests: RuleTest[] }> {
  return appDocument(`tests/${rule}`, schema);
}

export async function readTests(app: number, rule: number): Promise<RuleTest[]> {
  return (await fileOf(rule).read(app)).tests;
}

export async function updateTests(
  app: number,
  rule: number,
  change: (tests: RuleTest[]) => RuleTest[],
): Promise<void> {
  await fileOf(rule).update(app, ({ tests }) => ({ tests: change(tests) }));
}

/** The rules that may have tests. A deleted rule keeps its own, in case it comes back. */
export function testedRules(app: number): Promise<number[]> {
  return numberedEntries(join(appFolder(app), "floe", "tests"));
}

export const testsCompanion: Companion<RuleTest[]> = {
  schema: testList,
  async read(app, rule) {
    const tests = await readTests(app, rule);
    return tests.length > 0 ? tests : undefined;
  },
  async write(caller, app, rule, tests) {
    let replaced: RuleTest[] = [];
    await updateTests(app, rule, (present) => {
      replaced = present;
      return tests;
    });
    if (replaced.length === 0 || sameJson(replaced, tests)) return;
    const summary = `Replaced the tests of rule ${rule} by importing`;
    await recordAudit(caller, { action: "tests.replace", app, summary, details: { rule } });
  },
};
