import { sameJson, type Json, type JsonObject } from "@engine/json";
import type { Actor } from "./access";
import type { Action, Assignee, Definition } from "./definition";
import { mergeValues, valuesByName } from "./field-values";
import { hasType } from "./field-types";
import type { Process } from "./process";
import type { Reply } from "./step";
import type { ActionInput } from "./validate-input";
import type { Member } from "./world";

/** The facts that are not fields: one that a rule is given, and two that it may set. */
export const RULE_FACTS = ["process", "next_state", "response_message"];

/** Every field by its name, with what was just sent, and the circumstances under `process`. */
export function factsForRule(
  definition: Definition,
  process: Process,
  action: Action,
  input: ActionInput,
  by: Pick<Actor, "id" | "roles">,
  requester?: Member,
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
      ...(requester && { requester: requester.email, requester_roles: requester.roles }),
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

/** Reads whom a rule chose: it sets `approvers` to an email address or a role, or to a list of them. */
export function peopleOfRule(
  rule: string,
  { approvers }: Record<string, unknown>,
): Assignee[] | { error: string } {
  const names = [approvers ?? []]
    .flat()
    .flatMap((each: unknown) => (typeof each === "string" ? each.split(/[,;]/) : [""]));
  if (
    names.length === 0 ||
    names.length > 100 ||
    names.some((name) => !/^[^\p{Cc}]{1,254}$/u.test(name.trim()))
  )
    return {
      error: `The rule "${rule}" chose nobody. Have it set approvers to an email address or a role, or to a list of up to 100.`,
    };
  return names
    .map((name) => name.trim())
    .map((name) =>
      name.includes("@") ? { kind: "person", email: name } : { kind: "role", role: name },
    );
}
