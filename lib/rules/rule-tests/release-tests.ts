import type { Mismatch, RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import type { TestOutcome } from "@/lib/domain/rules/rule-tests/run-test";
import { affectedRules } from "@/lib/platform/store/commit";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { LEAF } from "@engine/leaves/names";
import { factsOf } from "@engine/tree/check";
import { counted, listed } from "@engine/words";
import type { Objection, Release } from "../core/gates";
import { keysAmong, rulesReading } from "../core/lookups";
import { publishedProgram } from "../core/programs";
import { runTests, type TestReport } from "./run-tests";
import { testList } from "./schemas";
import { readTests, testedRules } from "./test-files";

export interface ReleaseOutcome extends TestOutcome {
  /** For a test that passes only with the change: how the live version differs from it. */
  onLive?: Mismatch[];
}

export interface ReleaseTests extends TestReport {
  outcomes: ReleaseOutcome[];
}

/** A preview asks once for the gate, and once to show them. */
const known = new WeakMap<Release, Promise<ReleaseTests[]>>();

/** The tests of every rule that a release changes, also through a shared node, a call or a list. */
export function testsOfRelease(release: Release): Promise<ReleaseTests[]> {
  const reports = known.get(release) ?? runAll(release);
  known.set(release, reports);
  return reports;
}

/** Going back must never wait for tests, which describe the newer rule. */
export async function failingTestsGate(release: Release): Promise<Objection[]> {
  if (release.kind === "rollback") return [];
  const failing = (await testsOfRelease(release)).flatMap(({ rule, outcomes }) =>
    outcomes.flatMap(({ status, test }) => (status === "failed" ? { rule, test: test.name } : [])),
  );
  if (failing.length === 0) return [];
  const names = failing.map(({ rule, test }) => `"${test}" of "${rule.name || rule.id}"`);
  const message = `${counted(failing.length, "test")} would fail: ${listed(names, "and", 3)}. Mend the rule, or accept the new results if they are right. An admin can override this, with a reason.`;
  const details = { failing: failing.slice(0, 200) };
  return [{ code: "tests_fail", message, waiver: "override", details }];
}

async function runAll(release: Release): Promise<ReleaseTests[]> {
  const { app, change, subjects, companions } = release;
  const tested = new Set([...(await testedRules(app.id)), ...(companions?.keys() ?? [])]);
  if (tested.size === 0) return [];
  const live = publishedProgram(app);
  const after = live.apply(change);
  const own = new Set(subjects);
  const reports: ReleaseTests[] = [];
  const affected = affectedRules(app, change);
  const readers = rulesReading(app, keysAmong(app, affected));
  for (const id of withCallers(app, [...subjects, ...affected, ...readers])) {
    const rule = after.rule(id);
    if (!rule || !tested.has(id) || !(rule.enabled || own.has(id))) continue;
    const tests = await testsOf(release, id);
    const report = await runTests(after, id, tests);
    const before = live.rule(id) ? (await runTests(live, id, tests)).outcomes : [];
    const outcomes = report.outcomes.flatMap((now, at) => against(now, before[at], own.has(id)));
    if (outcomes.length > 0) reports.push({ ...report, outcomes });
  }
  return reports;
}

function against(
  now: TestOutcome,
  before: TestOutcome | undefined,
  isSubject: boolean,
): ReleaseOutcome[] {
  if (before?.status !== "failed") return [now];
  if (now.status === "passed") return [{ ...now, onLive: before.mismatches }];
  // Another rule's test that fails already, perhaps for that rule's own draft, is not this doing.
  return isSubject ? [now] : [];
}

function testsOf({ app, companions }: Release, rule: number): RuleTest[] | Promise<RuleTest[]> {
  const incoming = companions?.get(rule)?.tests;
  return incoming === undefined ? readTests(app.id, rule) : testList.parse(incoming);
}

/** The rules, and all that call one of them at any remove. */
function withCallers(app: PublishedApp, rules: number[]): Set<number> {
  const scripts = new Map<number, number[]>();
  for (const node of app.nodes.values()) {
    if (node.type !== "leaf" || node.leaf !== LEAF.script) continue;
    for (const called of factsOf(node).calls)
      scripts.set(called, [...(scripts.get(called) ?? []), node.id]);
  }
  const reached = new Set(rules);
  for (const id of reached) {
    for (const caller of app.links.rulesCalling(id)) reached.add(caller);
    for (const caller of app.links.rulesUsing(scripts.get(id) ?? [])) reached.add(caller);
  }
  return reached;
}
