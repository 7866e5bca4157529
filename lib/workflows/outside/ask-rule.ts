import { organisationOf } from "@/lib/access/apps/apps";
import type { Action, Assignee } from "@/lib/domain/workflows/definition";
import { newAction } from "@/lib/domain/workflows/edit/new-parts";
import { mergeValues } from "@/lib/domain/workflows/field-values";
import { withComputed } from "@/lib/domain/workflows/form";
import type { Process } from "@/lib/domain/workflows/process";
import { followArrows } from "@/lib/domain/workflows/routing";
import { factsForRule, peopleOfRule, replyOfRule } from "@/lib/domain/workflows/rule-facts";
import type { Reply } from "@/lib/domain/workflows/step";
import { memberWithId, type World } from "@/lib/domain/workflows/world";
import { Refusal } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import type { JsonObject } from "@engine/json";
import type { Version } from "../definitions/versions";
import type { ActionTaskInput, Failure } from "../processes/tasks";
import { workflowRule, type Decided, type RuleDecision } from "./run-rule";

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
): Promise<(Decided & { before: JsonObject }) | Failure> {
  const version = definition.rules_version ?? (await openApp(app)).version;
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
  const wanted = { app, version, id: action.rule ?? 0, facts };
  try {
    const decided = await workflowRule.callIfHeavy((await organisationOf(app)) ?? "", wanted);
    return "error" in decided ? decided : { ...decided, before: facts };
  } catch (error) {
    if (error instanceof Refusal && error.status < 500) return { error: error.message };
    throw error;
  }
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
