import { descend } from "../../expression/runtime/run";
import { entriesOf, isList, isMap, type Value } from "../../expression/runtime/value";
import { toJson } from "./output";

/*
 * Decisions hand their results on as facts, which are JSON. That would turn a date into text and
 * cut 34 digits to 17, so the value itself is kept beside the run's facts. It is used only while
 * the fact still holds its JSON, so a node of any other kind may change the fact in between.
 */

/** By the fact's name, then by the rest of the path and the JSON. */
type Kept = Map<string, Map<string, Value>>;

const keptFor = new WeakMap<object, Kept>();

const labelOf = (path: readonly string[], json: unknown): string => JSON.stringify([path, json]);

function isJson(value: Value, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (isList(value)) return value.every((item) => isJson(item, descend(depth)));
  return isMap(value) && entriesOf(value).every(([, member]) => isJson(member, descend(depth)));
}

export function hasKept(facts: object, name: string): boolean {
  return keptFor.get(facts)?.has(name) ?? false;
}

/** Notes the value that is about to be set at the path. */
export function keep(facts: object, [name = "", ...rest]: readonly string[], value: Value): Value {
  if (!hasKept(facts, name) && isJson(value)) return value;
  const kept: Kept = keptFor.get(facts) ?? new Map();
  const values = kept.get(name) ?? new Map<string, Value>();
  keptFor.set(facts, kept.set(name, values.set(labelOf(rest, toJson(value)), value)));
  return value;
}

/** A fact as the decision made it. A table gathers its cells into lists and records. */
export function restored(facts: object, name: string, fact: Value): Value {
  const values = keptFor.get(facts)?.get(name);
  if (!values) return fact;
  const restore = (json: Value, path: string[], depth: number): Value => {
    const whole = values.get(labelOf(path, json));
    if (whole !== undefined) return whole;
    if (isList(json)) return json.map((item) => restore(item, path, descend(depth)));
    if (!isMap(json)) return json;
    const entries = entriesOf(json).map(([key, member]): [Value, Value] => [
      key,
      restore(member, [...path, String(key)], descend(depth)),
    ]);
    return new Map(entries);
  };
  return restore(fact, [], 0);
}
