import { lookUp } from "../../expression/runtime/access";
import { descend, spend } from "../../expression/runtime/run";
import { entriesOf, isMap, type HostRecord, type Value } from "../../expression/runtime/value";
import type { Library } from "./library";

function paidEntries(context: Parameters<typeof entriesOf>[0]): [Value, Value][] {
  const entries = entriesOf(context);
  spend(entries.length);
  return entries;
}

function fromEntries(entries: Value[]): Value {
  const context = new Map<Value, Value>();
  spend(entries.length);
  for (const entry of entries) {
    const [key, value] = isMap(entry) ? [lookUp(entry, "key"), lookUp(entry, "value")] : [];
    if (typeof key !== "string" || value === undefined || context.has(key)) return null;
    context.set(key, value);
  }
  return context;
}

function put(context: Value, [key, ...deeper]: Value[], value: Value, depth = 0): Value {
  if (!isMap(context) || typeof key !== "string") return null;
  const member =
    deeper.length === 0 ? value : put(lookUp(context, key) ?? null, deeper, value, descend(depth));
  return deeper.length > 0 && member === null
    ? null
    : new Map(paidEntries(context)).set(key, member);
}

function valueAt(context: Value, keys: Value[]): Value {
  const step = (at: Value, key: Value): Value => (isMap(at) ? (lookUp(at, key) ?? null) : null);
  return keys.length > 0 ? keys.reduce(step, context) : null;
}

export const CONTEXTS: Library = {
  "get value(m: context, key: string)": (m: Value, key: string) => valueAt(m, [key]),
  "get value(context: context, keys)": valueAt,
  "get entries(m: context)": (m: HostRecord) =>
    paidEntries(m).map(([key, value]) => ({ key, value })),
  "context(entries)": fromEntries,
  "context put(context: context, key: string, value: Any)": (
    context: Value,
    key: string,
    value: Value,
  ) => put(context, [key], value),
  "context put(context: context, keys, value: Any)": put,
  "context merge(contexts)": (contexts: Value[]) =>
    contexts.every(isMap) ? new Map(contexts.flatMap(paidEntries)) : null,
};
