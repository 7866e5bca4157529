import { isObject, type Json, type JsonObject } from "@engine/json";
import type { Action, ChildStep } from "./definition";
import { valueAt } from "./edit/paths";
import { MAX_ITEMS } from "./field-types";
import type { FieldValues } from "./field-values";
import { evaluate, isEmptyName, type Clock } from "./formulas";

// How fields become a request or another process's fields, and an answer becomes fields.

type Fault = { error: string };

/** A formula that only names an empty field gives nothing. Any other that fails is a fault. */
function mapped(
  formulas: Record<string, string>,
  facts: JsonObject,
  clock: Clock,
): FieldValues | Fault {
  const values: FieldValues = [];
  for (const [name, formula] of Object.entries(formulas)) {
    if (isEmptyName(formula, facts)) continue;
    const { value, error } = evaluate(formula, facts, clock);
    if (value === undefined) return { error: `"${name}" cannot be worked out. ${error}` };
    values.push({ name, value });
  }
  return values;
}

function nested(parent: Json | undefined, [key, ...rest]: string[], value: Json): Json {
  if (key === undefined) return value;
  const members = isObject(parent) ? parent : {};
  return { ...members, [key]: nested(valueAt(members, [key]) as Json, rest, value) };
}

export const PLACEHOLDER = /\{([^{}]+)\}/g;

/** `{name}` in the address stands for a field. A member named `a.b` is `b` inside `a`. */
export function requestOf(
  action: Action,
  facts: JsonObject,
  clock: Clock,
): { url?: string; body: JsonObject } | Fault {
  const values = mapped(action.request ?? {}, facts, clock);
  if ("error" in values) return values;
  let fault: Fault | undefined;
  const url = action.url?.replace(PLACEHOLDER, (_all, name: string) => {
    const value = valueAt(facts, name.split("."));
    const text = value == null || typeof value === "object" ? "" : String(value);
    // Dots alone would step out of the address's path.
    if (/^\.*$/.test(text))
      fault = { error: `The address needs "${name}", which is empty or only dots.` };
    return encodeURIComponent(text.replace(/\p{Cs}/gu, ""));
  });
  const body = values.reduce(
    (all: Json, { name, value }) => nested(all, name.split("."), value),
    {},
  );
  return fault ?? { url, body: body as JsonObject };
}

/** A path is dotted, as in `results.0.score`; `.` is the whole answer. */
export function valuesOfAnswer({ response = {} }: Action, body: Json): FieldValues | Fault {
  const values: FieldValues = [];
  for (const [name, path] of Object.entries(response)) {
    const value = valueAt(body, path.split(/[.[\]]/).filter(Boolean)) as Json | undefined;
    if (value === undefined)
      return { error: `The answer has no "${path}" for the field "${name}".` };
    values.push({ name, value });
  }
  return values;
}

export interface PlannedChild {
  workflow: string;
  action?: string;
  fields: FieldValues;
}

export function planChildren(
  step: ChildStep,
  facts: JsonObject,
  clock: Clock,
): PlannedChild[] | Fault {
  const planned: PlannedChild[] = [];
  for (const { workflow = "", each, action, fields: formulas } of step.start) {
    const items = each === undefined ? [null] : [(valueAt(facts, [each]) as Json) ?? []].flat();
    for (const item of items) {
      const fields = mapped(formulas, item === null ? facts : { ...facts, item }, clock);
      if ("error" in fields) return fields;
      planned.push({ workflow, action, fields });
    }
  }
  return planned.length > MAX_ITEMS
    ? { error: `A step starts at most ${MAX_ITEMS} processes, not ${planned.length}.` }
    : planned;
}
