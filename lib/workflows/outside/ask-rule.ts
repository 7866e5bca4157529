import type { Action } from "@/lib/domain/workflows/definition";
import { explainRun, type ExplainedStep } from "@/lib/domain/workflows/explain-run";
import { factsForRule, replyOfRule } from "@/lib/domain/workflows/rule-facts";
import type { Process, Reply } from "@/lib/domain/workflows/step";
import { openApp } from "@/lib/platform/store/open-app";
import { publishedProgram } from "@/lib/rules/core/programs";
import { runShowingFailures } from "@/lib/rules/running/run-rules";
import type { Version } from "../definitions/versions";
import type { ActionTaskInput, Failure } from "../processes/tasks";

/** What the history keeps of a rule's run. */
export interface RuleDecision {
  id: number;
  name: string;
  /** The version of the app's rules that decided. */
  version: number;
  /** The leaves that ran, in order. */
  explanation: ExplainedStep[];
}

export async function askRule(
  { app, definition }: Version,
  process: Process,
  action: Action,
  input: ActionTaskInput,
  user: number,
): Promise<{ reply: Reply; rule: RuleDecision } | Failure> {
  const published = await openApp(app);
  const { version } = published;
  const program = publishedProgram(published);
  const rule = program.rule(action.rule ?? 0);
  if (!rule?.enabled)
    return {
      error: `Rule ${action.rule} is not published, or is switched off. Publish it, then retry.`,
    };
  const facts = factsForRule(definition, process, action, input, { id: user, roles: input.roles });
  const [run] = await runShowingFailures(program, { id: rule.id, facts, explain: true });
  if (!run || run.error)
    return { error: `The rule "${rule.name}" failed: ${run?.error?.message ?? "It did not run."}` };
  const reply = replyOfRule(definition, action, facts, run.facts);
  if ("error" in reply) return reply;
  const explanation = explainRun(run.steps ?? [], (id) => program.node(id));
  return { reply, rule: { id: rule.id, name: rule.name, version, explanation } };
}
