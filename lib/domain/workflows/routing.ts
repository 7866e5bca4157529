import type { JsonObject } from "@engine/json";
import { getState, titleOf, type Action, type Definition } from "./definition";
import { mergeValues, type FieldValues } from "./field-values";
import { withComputed } from "./form";
import { evaluate, factsOf } from "./formulas";
import type { Process } from "./process";
import { fieldsSetBy, type Move, type Reply } from "./step";
import { settles } from "./tasks/change-tasks";
import type { Holder } from "./tasks/holders";
import { localDestination } from "./transitions";
import { memberWithId, type World } from "./world";

const MOST_HOPS = 100;

/** What arrows, requests and children read: the fields, and the circumstances under `process`. */
export function processFacts(
  definition: Definition,
  process: Process,
  sent: FieldValues,
  world: World,
): JsonObject {
  const requester = memberWithId(world.people, process.owner)?.email;
  const outcomes = (process.children ?? []).flatMap(({ end }) => end ?? []);
  return {
    process: { id: process.id, outcomes, ...(requester && { requester }) },
    ...factsOf(definition, withComputed(definition, mergeValues(process.fields, sent), world)),
  };
}

/** Follows the first arrow whose condition holds. One that cannot be worked out fails the action. */
export function followArrows(
  definition: Definition,
  process: Process,
  action: Action,
  { sent, answered = [] }: { sent: FieldValues; answered?: FieldValues },
  world: World,
): Reply | { error: string } {
  const reply = { state: localDestination(definition, action), fields: answered };
  if (!action.routes?.length) return reply;
  const facts = processFacts(
    definition,
    process,
    fieldsSetBy({ action, fields: sent, reply }),
    world,
  );
  for (const [index, { when, next_state }] of action.routes.entries()) {
    const result = evaluate(when, facts, world);
    if (result.value === true) return { ...reply, state: next_state };
    if (result.value !== false)
      return {
        error: `Condition ${index + 1} of "${titleOf(action)}" cannot be decided. ${result.error ?? "It must come out as yes or no."}`,
      };
  }
  return reply;
}

export function faultOfLoop({ hops = 0 }: Process, action: Action): { error: string } | undefined {
  if (!action.automatic || hops < MOST_HOPS) return undefined;
  return {
    error: `${MOST_HOPS} automatic steps followed each other, so this looks like a loop. Move the process, and mend the workflow.`,
  };
}

/** A vote, or the action that it becomes when it settles the step. */
export function voteMove(
  definition: Definition,
  process: Process,
  action: Action,
  { fields, holder }: { fields: FieldValues; holder: Holder },
  world: World,
): Move | { error: string } {
  const { task } = getState(definition, process.state);
  if (!task || !action.vote || !settles(task, process, action.vote))
    return { kind: "vote", action, fields, holder };
  const reply = followArrows(definition, process, action, { sent: fields }, world);
  const by = [holder.person, holder.for].flatMap((person) => person?.id ?? []);
  return "error" in reply ? reply : { kind: "action", action, fields, reply, by };
}
