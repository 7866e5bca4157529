import { readCases, sharedCases } from "@/lib/testing/shared-cases";
import { expectOutcome } from "@engine/drools/testing/outcome";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readWorkbook } from "../sheets/read-workbook";
import { importRuleSet } from "./import-rule-set";
import { runRuleSet } from "./run-rule-set";
import { isDroolsWorkbook } from "./sheet-to-drl";

test.each(readCases(sharedCases("drools", "cases.jsonl")))("$file: $name", (given) => {
  const workbook = readWorkbook(readFileSync(sharedCases("drools", given.file)));
  expect(isDroolsWorkbook(workbook)).toBe(true);
  expect(importRuleSet(workbook).rules).toBeGreaterThan(1);
  expectOutcome(runRuleSet(workbook, given), given.expected);
});

test.each(readCases(sharedCases("drools", "drl.jsonl")))("$name", (given) => {
  expectOutcome(runRuleSet(given.drl, given), given.expected);
});
