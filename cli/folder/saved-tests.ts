import type { RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import { runTest, type TestOutcome } from "@/lib/domain/rules/rule-tests/run-test";
import { linesOf } from "@/lib/rules/rule-tests/reports";
import { Budget } from "@engine/budget";
import { isLookup } from "@engine/lookups/names";
import { checkRule } from "@engine/tree/check";
import type { Rule } from "@engine/tree/model";
import { Program } from "@engine/tree/program";
import { byId } from "@engine/tree/walk";
import { AssertionError } from "node:assert";
import type { OwnCode } from "./leaves-module";
import { readRules, type LocalRules } from "./read-rules";

/** Ends a rule that loops for ever, and leaves an application's leaf time to wait for something. */
const LONGEST_TEST_MS = 30_000;

export interface LocalSuite {
  rule: Rule;
  cases: { test: RuleTest; run(): Promise<TestOutcome> }[];
}

/** The saved tests of a folder or an export, and what would keep its rules from being published. */
export function prepareTests(
  rules: LocalRules,
  own: OwnCode,
): { suites: LocalSuite[]; errors: string[] } {
  const { book, tests } = rules;
  const leaves = (own.leaves ?? []).flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const supplied = new Set([...leaves, ...Object.keys(own.expressions?.functions ?? {})]);
  const program = Program.of(book, own);
  const suites = book.rules
    .filter(({ id }) => tests.get(id)?.length)
    .map((rule) => {
      // A rule is tested even while it is switched off, as it is in the editor.
      const switchedOn = {
        rules: [{ ...rule, enabled: true }],
        nodes: [],
        removedRules: [],
        removedNodes: [],
      };
      const running = rule.enabled ? program : program.apply(switchedOn);
      const cases = (tests.get(rule.id) ?? []).map((test) => ({
        test,
        run: () =>
          runTest(running, rule.id, test, undefined, new Budget(LONGEST_TEST_MS), supplied),
      }));
      return { rule, cases };
    });
  return { suites, errors: errorsIn(rules, program, supplied) };
}

function errorsIn(
  { book, placeOf }: LocalRules,
  program: Program,
  supplied: Set<string>,
): string[] {
  const [rules, nodes] = [byId(book.rules), byId(book.nodes)];
  const inUse = book.rules.filter((rule) => rule.enabled || isLookup(rule));
  const ofBuiltIns = inUse.flatMap((rule) =>
    checkRule(
      rule,
      (id) => nodes.get(id),
      (id) => rules.get(id),
    ),
  );
  const ofOwn = program.problems().filter(({ node: id = -1 }) => {
    const node = nodes.get(id);
    return node?.type === "leaf" && supplied.has(node.leaf);
  });
  const errors = [...ofBuiltIns, ...ofOwn].filter(({ severity }) => severity === "error");
  return [...new Set(errors.map((problem) => `${placeOf(problem)}: ${problem.message}`))];
}

/**
 * The saved tests of a folder or an export, for any test runner. `run` rejects if the test fails.
 *
 * @example
 * for (const { name, run } of await savedTests("rules", { leaves })) test(name, run);
 */
export async function savedTests(
  path: string,
  own: OwnCode = {},
): Promise<{ name: string; run(): Promise<void> }[]> {
  const { suites, errors } = prepareTests(await readRules(path), own);
  const loading = {
    name: "The rules have no errors",
    async run() {
      if (errors.length > 0) throw new Error(errors.join("\n"));
    },
  };
  const saved = suites.flatMap(({ rule, cases }) =>
    cases.map(({ test, run }) => ({
      name: `${rule.name || `Rule ${rule.id}`}: ${test.name}`,
      run: async () => assertPassed(await run()),
    })),
  );
  return [loading, ...saved];
}

/** Here a leaf that is missing is a failure: this is the application that should have it. */
function assertPassed(outcome: TestOutcome): void {
  if (outcome.status === "passed") return;
  const message = linesOf(outcome).join("\n");
  if (outcome.status === "skipped") throw new Error(`${message} Pass it to savedTests.`);
  const side = (which: "expected" | "actual"): object =>
    Object.fromEntries(outcome.mismatches.map((it) => [it.path ?? "(answer)", it[which]]));
  throw new AssertionError({ message, expected: side("expected"), actual: side("actual") });
}
