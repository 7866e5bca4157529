import type { Action, Assignee } from "@/lib/domain/workflows/definition";
import { newAction } from "@/lib/domain/workflows/edit/new-parts";
import { explainRun, type ExplainedStep } from "@/lib/domain/workflows/explain-run";
import { mergeValues } from "@/lib/domain/workflows/field-values";
import { withComputed } from "@/lib/domain/workflows/form";
import type { Process } from "@/lib/domain/workflows/process";
import { followArrows } from "@/lib/domain/workflows/routing";
import { factsForRule, peopleOfRule, replyOfRule } from "@/lib/domain/workflows/rule-facts";
import type { Reply } from "@/lib/domain/workflows/step";
import { memberWithId, type World } from "@/lib/domain/workflows/world";
import { Refusal } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import { programAt } from "@/lib/rules/core/programs";
import { runShowingFailures } from "@/lib/rules/running/run-rules";
import type { JsonObject } from "@engine/json";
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

type Workflow = Pick<Version, "app" | "definition">;

export interface Question {
  action: Action;
  input: ActionTaskInput;
  user: number;
}

async function runRule(
  { app, definition }: Workflow,
  process: Process,
  { action, input, user }: Question,
  world: World,
): Promise<{ before: JsonObject; after: Record<string, unknown>; rule: RuleDecision } | Failure> {
  const published = await openApp(app);
  const version = definition.rules_version ?? published.version;
  const program = await programAt(published, version).catch((error: unknown) => {
    if (error instanceof Refusal) return { error: error.message };
    throw error;
  });
  if ("error" in program) return program;
  const rule = program.rule(action.rule ?? 0);
  if (!rule?.enabled)
    return {
      error: `Rule ${action.rule} is not published, or is switched off. Publish it, then retry.`,
    };
  const fields = withComputed(definition, mergeValues(process.fields, input.fields), world);
  const requester = memberWithId(world.people, process.owner);
  const facts = factsForRule(
    definition,
    process,
    action,
    { ...input, fields },
    { id: user, roles: input.roles },
    requester,
  );
  const [run] = await runShowingFailures(program, { id: rule.id, facts, explain: true });
  if (!run || run.error)
    return { error: `The rule "${rule.name}" failed: ${run?.error?.message ?? "It did not run."}` };
  const explanation = explainRun(run.steps ?? [], (id) => program.node(id));
  return {
    before: facts,
    after: run.facts,
    rule: { id: rule.id, name: rule.name, version, explanation },
  };
}

/** Where the rule names no state, the action's arrows decide, on the fields as the rule left them. */
export async function askRule(
  workflow: Workflow,
  process: Process,
  question: Question,
  world: World,
): Promise<{ reply: Reply; rule: RuleDecision } | Failure> {
  const { definition } = workflow;
  const { action, input } = question;
  const run = await runRule(workflow, process, question, world);
  if ("error" in run) return run;
  const reply = replyOfRule(definition, action, run.before, run.after);
  if ("error" in reply) return reply;
  if (run.after.next_state != null) return { reply, rule: run.rule };
  const routed = followArrows(
    definition,
    process,
    action,
    { sent: input.fields, answered: reply.fields },
    world,
  );
  return "error" in routed ? routed : { reply: { ...reply, state: routed.state }, rule: run.rule };
}

export async function askRuleForPeople(
  workflow: Workflow,
  process: Process,
  rule: number,
  world: World,
): Promise<Assignee[] | Failure> {
  const question = {
    action: { ...newAction("approvers", "Approvers"), rule },
    input: { fields: [], roles: [] },
    user: 0,
  };
  const run = await runRule(workflow, process, question, world);
  return "error" in run ? run : peopleOfRule(run.rule.name, run.after);
}
