import { isObject, type Json, type JsonObject } from "@engine/json";
import type { Action, Definition } from "./definition";
import { listValues, valueOf, type FieldValues } from "./field-values";
import type { Process } from "./process";
import type { Reply } from "./step";
import type { ActionInput } from "./validate-input";

/** What a hook or a Redis subscriber is sent, in WES's shape. */
export function actionMessage(
  definition: Definition,
  process: Process,
  action: Action,
  input: ActionInput,
  user: number,
): JsonObject {
  const sent = (name: string): JsonObject => {
    const value = valueOf(input.fields, name);
    return value === undefined ? { name } : { name, value };
  };
  const stored = action.send_fields.includes("*")
    ? process.fields
    : action.send_fields.flatMap(
        (name) => process.fields.find((field) => field.name === name) ?? [],
      );
  return {
    required_fields: action.required_fields.map(sent),
    optional_fields: action.optional_fields.map(sent),
    send_fields: stored,
    process_id: process.id,
    state_action_name: action.name,
    state_name: process.state,
    user_id: user,
    workflow_name: definition.workflow_name,
    workflow_version: definition.version,
    ...(input.message !== undefined && { message: input.message }),
    owner_id: process.owner,
  };
}

/** Text that is not a JSON object or string stands for itself. */
export function parseReplyText(text: string): Json {
  try {
    const value = JSON.parse(text) as Json;
    return typeof value === "number" || typeof value === "boolean" ? text.trim() : value;
  } catch {
    return text.trim();
  }
}

/** A reply is a state's name, or an object with `state_name`. Without a state, it is a refusal. */
export function readReply(body: Json): Reply | { error?: string } {
  const members: JsonObject = isObject(body) ? body : { state_name: body };
  const { state_name: state, response_message: said, fields } = members;
  const message = typeof said === "string" && said !== "" ? said : undefined;
  if (typeof state !== "string" || state === "") return { error: message };
  return { state, message, fields: readValues(fields) };
}

/** Fields as an object, or as a list of `{name, value}`. */
export function readValues(fields: Json | undefined): FieldValues {
  if (!Array.isArray(fields)) return isObject(fields) ? listValues(fields) : [];
  return fields.flatMap((each) =>
    isObject(each) && typeof each.name === "string" && each.value !== undefined
      ? [{ name: each.name, value: each.value }]
      : [],
  );
}
