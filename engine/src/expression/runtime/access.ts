import { fail, Failure, failType, NIL_HINT } from "./failure";
import { keyIn } from "./keys";
import { toInteger } from "./numbers/kinds";
import { readText, run } from "./run";
import { putEntry } from "./sequences";
import {
  admit,
  describe,
  elementTypes,
  Entry,
  isList,
  isMap,
  isValueMap,
  ownValue,
  type HostRecord,
  type Value,
  type ValueMap,
} from "./value";

export function forgivesMissing(): boolean {
  return run.options.missing === "nil";
}

/** Undefined when the key is absent. */
export function lookUp(map: ValueMap | HostRecord, key: Value): Value | undefined {
  if (!isValueMap(map)) return typeof key === "string" ? ownValue(map, readText(key)) : undefined;
  const found = map.get(keyIn(map, key));
  return found === undefined ? undefined : admit(found);
}

function slotIn(list: Value[], index: Value): number {
  const at = toInteger(index);
  if (at >= 0 && at < list.length) return at;
  const hint = "Positions count from 0. Check count(list) first.";
  fail(`Index ${at} is outside a list of ${list.length}`, {
    as: "IndexOutOfBoundsException",
    hint,
  });
}

/** `target[index]`. Undefined when there is no such element and that is no error. */
export function findElement(target: Value, index: Value): Value | undefined {
  if (isMap(target)) return lookUp(target, index);
  if (!isList(target)) return forgivesMissing() ? undefined : failType("a list or map", target);
  if (!forgivesMissing()) return admit(target[slotIn(target, index)]);
  const found = index === null ? undefined : target[toInteger(index)];
  return found === undefined ? undefined : admit(found);
}

function builtInProperty(target: Value, key: string): Value | undefined {
  if (target instanceof Entry && (key === "key" || key === "value")) return target[key];
  if (target instanceof Failure && key === "message") return target.message;
  if (target instanceof Date && key === "time") return target.getTime();
  return isList(target) && /^\d+$/.test(key) ? findElement(target, Number(key)) : undefined;
}

/** `target.key`. Undefined when there is no such key and that is no error. */
export function findProperty(target: Value, key: string | number): Value | undefined {
  if (typeof key === "number") return findElement(target, key);
  if (isMap(target)) return lookUp(target, key);
  const found = builtInProperty(target, key);
  if (found !== undefined || forgivesMissing()) return found;
  let hint = target === null ? NIL_HINT : undefined;
  if (key === "length" || key === "size") hint ??= "Write count(x).";
  fail(`Cannot read “${key}” of ${describe(target)}`, { hint });
}

/** Stores a value, and answers the one that it replaced. */
export function putElement(target: Value, key: Value, value: Value): Value {
  if (isValueMap(target)) {
    const old = lookUp(target, key) ?? null;
    putEntry(target, key, value);
    return old;
  }
  if (!isList(target)) failType("a list or map to store into", target);
  const at = slotIn(target, key);
  const old = admit(target[at]);
  target[at] = elementTypes.get(target)?.cast(value) ?? value;
  return old;
}
