import { isObject, type Json, type JsonObject } from "@engine/json";
import { readPath, splitPath } from "@engine/roam/path";

/** A fact's value as an expression would read it; undefined when it is missing. */
export function valueAt(facts: JsonObject, path: string): Json | undefined {
  const keys = Object.hasOwn(facts, path) ? [path] : splitPath(path);
  return (readPath(facts, keys) as Json) ?? undefined;
}

function withMember(holder: unknown, keys: readonly string[], value?: Json): Json | undefined {
  const [key, ...rest] = keys;
  if (key === undefined) return value;
  const member = withMember(readPath(holder, [key]), rest, value);
  if (Array.isArray(holder) && /^\d+$/.test(key) && Number(key) < holder.length) {
    return (holder as Json[]).with(Number(key), member ?? null);
  }
  const members = new Map(isObject(holder) ? Object.entries(holder as JsonObject) : []);
  if (member === undefined) members.delete(key);
  else members.set(key, member);
  return members.size > 0 ? Object.fromEntries(members) : undefined;
}

/** A copy of the facts with one set or, for undefined, removed along with records left empty. */
export function withValue(facts: JsonObject, path: string, value: Json | undefined): JsonObject {
  const keys = Object.hasOwn(facts, path) ? [path] : splitPath(path);
  return (withMember(facts, keys, value) ?? {}) as JsonObject;
}
