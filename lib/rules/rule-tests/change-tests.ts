import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import type { RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import { Refusal } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import { counted } from "@engine/words";
import { randomUUID } from "node:crypto";
import { draftView } from "../core/draft-view";
import { MAX_TESTS, type NewTest, type TestChange } from "./schemas";
import { updateTests } from "./test-files";

export async function addTest(
  caller: Caller,
  app: number,
  rule: number,
  given: NewTest,
): Promise<RuleTest> {
  const test = { id: randomUUID(), ...given };
  await audited(caller, app, rule, "tests.add", (tests) => {
    if (tests.length >= MAX_TESTS) {
      throw new Refusal(422, "too_many", `A rule can keep ${MAX_TESTS} tests. Remove one first.`);
    }
    return { tests: [...tests, test], touched: [test], verb: "Added" };
  });
  return test;
}

/** Changes only the members that are given, so that two people can work on one rule's tests. */
export function changeTests(
  caller: Caller,
  app: number,
  rule: number,
  changes: TestChange[],
): Promise<void> {
  const byId = new Map(changes.map((change) => [change.id, change]));
  return audited(caller, app, rule, "tests.change", (tests) => ({
    tests: tests.map((test) => ({ ...test, ...byId.get(test.id) })),
    touched: changes.map(({ id }) => testIn(tests, id)),
    verb: changes.every(({ expected }) => expected) ? "Accepted new results for" : "Changed",
  }));
}

export function removeTest(caller: Caller, app: number, rule: number, id: string): Promise<void> {
  return audited(caller, app, rule, "tests.remove", (tests) => ({
    tests: tests.filter((test) => test.id !== id),
    touched: [testIn(tests, id)],
    verb: "Removed",
  }));
}

function testIn(tests: RuleTest[], id: string): RuleTest {
  const test = tests.find((it) => it.id === id);
  if (test) return test;
  throw new Refusal(404, "not_found", "That test has been removed. Reload the page.");
}

/** Tests hold publishing back, so the audit says who changed them. */
async function audited(
  caller: Caller,
  app: number,
  rule: number,
  action: string,
  change: (tests: RuleTest[]) => { tests: RuleTest[]; touched: RuleTest[]; verb: string },
): Promise<void> {
  const { name } = draftView(await openApp(app), rule).rule;
  let [summary, names] = ["", [] as string[]];
  await updateTests(app, rule, (present) => {
    const { tests, touched, verb } = change(present);
    names = touched.map((test) => test.name);
    const what = names.length === 1 ? `the test "${names[0]}"` : counted(names.length, "test");
    summary = `${verb} ${what} of "${name}"`;
    return tests;
  });
  await recordAudit(caller, { action, app, summary, details: { rule, tests: names } });
}
