import { explainRun, type ExplainedStep } from "@/lib/domain/workflows/explain-run";
import { countRuns } from "@/lib/platform/run-counts";
import { offloaded } from "@/lib/platform/workers/offloaded";
import { RunBudget } from "@/lib/rules/running/run-budget";
import { runShowingFailures, servedVersion } from "@/lib/rules/running/run-rules";
import type { JsonObject } from "@engine/json";
import type { Failure } from "../processes/tasks";

/** What the history keeps of a rule's run. */
export interface RuleDecision {
  id: number;
  name: string;
  /** The version of the app's rules that decided. */
  version: number;
  /** The leaves that ran, in order. */
  explanation: ExplainedStep[];
}

interface Wanted {
  app: number;
  version: number;
  id: number;
  facts: JsonObject;
}

export interface Decided {
  after: Record<string, unknown>;
  rule: RuleDecision;
}

export const workflowRule = offloaded("workflow rule", decide);

async function decide(
  { app, version, id, facts }: Wanted,
  light = false,
): Promise<Decided | Failure> {
  const { program } = await servedVersion(app, version, light);
  const rule = program.rule(id);
  if (!rule?.enabled)
    return { error: `Rule ${id} is not published, or is switched off. Publish it, then retry.` };
  const budget = new RunBudget(light);
  const [run] = budget.answerWith(
    await runShowingFailures(program, { id, facts, explain: true }, budget),
  );
  if (run) countRuns(app, [run]);
  if (!run || run.error)
    return { error: `The rule "${rule.name}" failed: ${run?.error?.message ?? "It did not run."}` };
  const explanation = explainRun(run.steps ?? [], (node) => program.node(node));
  return { after: run.facts, rule: { id, name: rule.name, version, explanation } };
}
