import { Reach, type Coverage } from "@/lib/domain/rules/rule-tests/coverage";
import type { RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import { runTest, type TestOutcome } from "@/lib/domain/rules/rule-tests/run-test";
import { changeOf } from "@/lib/platform/store/changes";
import { openApp } from "@/lib/platform/store/open-app";
import { reportProgress } from "@/lib/platform/workers/in-worker";
import { workSettings } from "@/lib/platform/workers/settings";
import { Budget } from "@engine/budget";
import type { Program } from "@engine/tree/program";
import { nodesUnder } from "@engine/tree/walk";
import { setImmediate as breathe } from "node:timers/promises";
import { draftView } from "../core/draft-view";
import { draftProgram } from "../core/programs";
import type { RuleName } from "../core/rule-document";
import { readTests } from "./test-files";

export interface TestReport {
  rule: RuleName;
  outcomes: TestOutcome[];
  coverage: Coverage;
}

export async function testDraft(appId: number, id: number): Promise<TestReport> {
  const [app, tests] = [await openApp(appId), await readTests(appId, id)];
  if (tests.length > 0) return runTests(draftProgram(app, id), id, tests);
  // The editor asks after every save, so a rule without tests is not compiled for it.
  const { name } = draftView(app, id).rule;
  return { rule: { id, name }, outcomes: [], coverage: new Reach().coverageOf([]) };
}

/** Runs tests on a rule as the program has it, even if it is switched off. */
export async function runTests(
  program: Program,
  id: number,
  tests: readonly RuleTest[],
): Promise<TestReport> {
  const rule = program.rule(id);
  const running =
    !rule || rule.enabled
      ? program
      : program.apply(changeOf({ rules: [{ ...rule, enabled: true }] }));
  const reach = new Reach();
  const outcomes: TestOutcome[] = [];
  for (const test of tests) {
    reportProgress(`Running test ${outcomes.length + 1} of ${tests.length}`);
    outcomes.push(await runTest(running, id, test, reach, new Budget(workSettings().runMs)));
    await breathe();
  }
  const nodes = nodesUnder(rule ? [rule.root] : [], (node) => program.node(node));
  return { rule: { id, name: rule?.name ?? "" }, outcomes, coverage: reach.coverageOf(nodes) };
}
