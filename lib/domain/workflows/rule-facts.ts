import { sameJson, type Json, type JsonObject } from "@engine/json";
import type { Actor } from "./access";
import type { Action, Definition } from "./definition";
import { mergeValues, valuesByName } from "./field-values";
import type { Process, Reply } from "./step";
import { hasType, type ActionInput } from "./validate-input";

/** The facts that are not fields: one that a rule is given, and two that it may set. */
export const RULE_FACTS = ["process", "next_state", "response_message"];

/** Every field by its name, with what was just sent, and the circumstances under `process`. */
export function factsForRule(
  definition: Definition,
  process: Process,
  action: Action,
  input: ActionInput,
  by: Pick<Actor, "id" | "roles">,
): JsonObject {
  const fields = mergeValues(process.fields, input.fields).filter(
    ({ name }) => !RULE_FACTS.includes(name),
  );
  return {
    ...valuesByName(fields),
    process: {
      id: process.id,
      workflow: definition.workflow_name,
      state: process.state,
      action: action.name,
      message: input.message ?? null,
      owner_id: process.owner,
      user_id: by.id,
      user_roles: by.roles,
    },
  };
}

/** Reads what a rule decided. Facts that are not declared fields are its own scratch work. */
export function replyOfRule(
  definition: Definition,
  action: Action,
  before: JsonObject,
  after: Record<string, unknown>,
): Reply | { error: string } {
  const own = (facts: Record<string, unknown>, name: string): Json =>
    Object.hasOwn(facts, name) ? ((facts[name] ?? null) as Json) : null;
  const state = after.next_state ?? action.next_state;
  if (typeof state !== "string") {
    return {
      error: `Rule ${action.rule} set no state. Have it set next_state to a state's name, or give the action a next_state to fall back on.`,
    };
  }
  const changed = definition.fields.filter(
    ({ name }) => !sameJson(own(before, name), own(after, name)),
  );
  const misfit = changed.find(
    (field) => own(after, field.name) !== null && !hasType(field, after[field.name]),
  );
  if (misfit)
    return {
      error: `Rule ${action.rule} set "${misfit.name}" to something other than a ${misfit.type}. Correct the rule, then retry.`,
    };
  const message = typeof after.response_message === "string" ? after.response_message : undefined;
  return { state, message, fields: changed.map(({ name }) => ({ name, value: own(after, name) })) };
}
