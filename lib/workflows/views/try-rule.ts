import { readDefinition } from "@/lib/domain/workflows/read-definition";
import type { FieldValues } from "@/lib/domain/workflows/field-values";
import { readValues } from "@/lib/domain/workflows/messages";
import { newProcess } from "@/lib/domain/workflows/process";
import { memberWithId } from "@/lib/domain/workflows/world";
import { badInput } from "@/lib/platform/refusal";
import { jsonObject } from "@/lib/rules/core/schemas";
import { z } from "zod";
import { askRule, askRuleForPeople } from "../outside/ask-rule";
import { worldOfApp } from "../world";

export const ruleTrial = z.object({
  definition: jsonObject,
  state: z.string(),
  /** Absent to ask `rule` for the step's people. */
  action: z.string().optional(),
  rule: z.int().optional(),
  owner: z.int(),
  user: z.int(),
  message: z.string().optional(),
  held: jsonObject,
  sent: jsonObject,
});

/** Asks a published rule for a process that is only being tried in the designer. Nothing is stored. */
export async function tryRule(app: number, trial: z.infer<typeof ruleTrial>): Promise<unknown> {
  const { definition } = readDefinition(trial.definition);
  const state = definition?.states.find(({ name }) => name === trial.state);
  if (!definition || !state)
    throw badInput("This is no state of a workflow. Mend the draft's problems first.");
  const world = await worldOfApp(app);
  const fields: FieldValues = readValues(trial.held);
  const process = { ...newProcess(definition, "trial", trial.owner), state: state.name, fields };
  const action = state.actions.find(({ name }) => name === trial.action);
  if (!action) return askRuleForPeople({ app, definition }, process, trial.rule ?? 0, world);
  const input = {
    message: trial.message,
    fields: readValues(trial.sent),
    roles: memberWithId(world.people, trial.user)?.roles ?? [],
  };
  return askRule({ app, definition }, process, { action, input, user: trial.user }, world);
}
