import { sameJson } from "@engine/json";
import type { Definition } from "./definition";
import { partsOf } from "./read-definition";

const LATER_KEYS = {
  top: ["private", "rules_version"],
  field: ["choices", "currency", "columns", "formula", "shown_if", "required_if"],
  state: ["task", "children"],
  action: ["routes", "vote", "automatic", "request", "response", "failure_state"],
  time: ["business_day"],
};

function drop(part: unknown, keys: string[]): void {
  for (const key of keys) Reflect.deleteProperty(Object(part), key);
}

/** A version that the first release deployed may hold these keys, which had no effect then. */
export function withoutLaterKeys(source: unknown): unknown {
  const copy = structuredClone(source);
  drop(copy, LATER_KEYS.top);
  for (const [field] of partsOf(copy, "fields")) drop(field, LATER_KEYS.field);
  for (const [state] of partsOf(copy, "states")) {
    drop(state, LATER_KEYS.state);
    for (const [action] of partsOf(state, "actions")) drop(action, LATER_KEYS.action);
    for (const [job] of partsOf(state, "jobs")) drop(job.time ?? job.times, LATER_KEYS.time);
  }
  return copy;
}

/** Whether it keeps to what the first release had. */
export function isPlain(definition: Definition): boolean {
  const hasLaterTypes =
    definition.fields.some(
      ({ type, validation }) =>
        type === "person" ||
        type === "date" ||
        validation.some((check) => check.type === "formula"),
    ) || definition.states.some(({ actions }) => actions.some(({ type }) => type === "http"));
  return !hasLaterTypes && sameJson(withoutLaterKeys(definition), definition);
}
