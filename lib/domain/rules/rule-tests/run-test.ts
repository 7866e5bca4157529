import type { Budget } from "@engine/budget";
import { isOwnLeaf } from "@engine/leaves/catalog";
import type { Program } from "@engine/tree/program";
import type { RuleRun } from "@engine/tree/request";
import { RuleError } from "@engine/tree/rule-error";
import type { Reach } from "./coverage";
import { mismatchesOf, resultsOf, type Mismatch, type Results, type RuleTest } from "./rule-test";

export interface TestOutcome {
  test: RuleTest;
  /** A test is skipped when it reaches code that only an application has. */
  status: "passed" | "failed" | "skipped";
  mismatches: Mismatch[];
  /** For a failed test: what it would have to expect in order to pass. */
  actual?: Results;
  /** Why it was skipped, or the error that the rule met. */
  reason?: string;
}

const OWN_FUNCTION = /\bapp\.[\w.]+(?=\s*\()/g;

export async function runTest(
  program: Program,
  rule: number,
  test: RuleTest,
  reach?: Reach,
  budget?: Budget,
  /** The names of the application's leaves and functions that the program has. */
  supplied?: ReadonlySet<string>,
): Promise<TestOutcome> {
  const [run] = await program
    .run({ id: rule, facts: test.facts, ts: test.ts, explain: true }, budget)
    .catch((error: unknown) => {
      if (error instanceof RuleError) return error.runs;
      throw error;
    });
  if (!run) return { test, status: "failed", mismatches: [], reason: "The rule cannot be run." };
  const own = ownCodeIn(run, program).find((name) => !supplied?.has(name));
  if (own) {
    const reason = `It cannot run here, as it reaches ${own}, which only your application has.`;
    return { test, status: "skipped", mismatches: [], reason };
  }
  reach?.add(run.steps ?? []);
  const actual = resultsOf(test.facts, run);
  const mismatches = mismatchesOf(test, actual);
  return mismatches.length === 0
    ? { test, status: "passed", mismatches }
    : { test, status: "failed", mismatches, actual, reason: run.error?.message };
}

/** Such a leaf fails here, also where error handling hides it, so the run says nothing true. */
function ownCodeIn({ steps = [] }: RuleRun, program: Program): string[] {
  return steps.flatMap((step) => {
    const node = step.error === undefined ? undefined : program.node(step.node);
    if (node?.type !== "leaf" || step.skipped) return [];
    return isOwnLeaf(node.leaf)
      ? node.leaf
      : (JSON.stringify(node.fields).match(OWN_FUNCTION) ?? []);
  });
}
