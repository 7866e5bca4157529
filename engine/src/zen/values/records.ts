import { Decimal } from "../../expression/runtime/numbers/decimal";
import { isRecord, Opaque, ownValue, type Value } from "../../expression/runtime/value";
import {
  copyMembers,
  deepCopy,
  isPlain,
  setMember,
  shallowCopy,
  type Members,
} from "../../roam/copy";
import type { Path } from "../../roam/path";
import { Fault } from "../../tree/fault";
import { compare, isNum, toDouble } from "./numbers";

const MOST_MEMBERS = 5_000_000;
let membersLeft = 0;

export function isMembers(value: unknown): value is Members {
  return isRecord(value);
}

export function ownMember(record: Members, key: string): Value {
  return ownValue(record, key) ?? null;
}

/** Changes the record, and those on the way. It does nothing if something else is in the way. */
export function insert(record: Members, path: Path, value: Value): void {
  let holder: unknown = record;
  for (let depth = 0; isMembers(holder); depth++) {
    const key = path[depth]!;
    if (depth === path.length - 1) return setMember(holder, key, value);
    if (!Object.hasOwn(holder, key)) setMember(holder, key, {});
    const inner: unknown = holder[key];
    // An instance is the application's own, and has never been copied.
    if (isMembers(inner) && !isPlain(inner)) setMember(holder, key, copyMembers(inner));
    holder = holder[key];
  }
}

/** A copy with the value at the path. Whatever is in the way gives way to a record. */
export function withValue(record: Value, [key = "", ...rest]: Path, value: Value): Members {
  const copy = isMembers(record) ? copyMembers(record) : {};
  setMember(copy, key, rest.length > 0 ? withValue(ownMember(copy, key), rest, value) : value);
  return copy;
}

/** What `$` gets of a value: a copy of its first two levels. */
export function forOwn(value: Value, levels = 2): Value {
  if (typeof value !== "object" || levels === 0 || !(isMembers(value) || Array.isArray(value)))
    return value;
  const copy = shallowCopy(value);
  for (const key in copy) {
    if (typeof copy[key] === "object") setMember(copy, key, forOwn(copy[key] as Value, levels - 1));
  }
  return copy;
}

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (isNum(a) && isNum(b)) return compare(a, b) === 0;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((member, at) => isSame(member, b[at]));
  }
  if (!isMembers(a) || !isMembers(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isSame(a[key], b[key]));
}

/**
 * Records are laid over each other at every depth, and a null removes. Whatever comes out the same
 * is the very value that it was: a number keeps its zeros, and a record laid over itself its nulls.
 */
export function overlaid(below: Value, above: Value): Value {
  if (typeof below !== "object" && typeof above !== "object") return above;
  if (!isMembers(below) || !isMembers(above) || below === above)
    return isSame(below, above) ? below : above;
  let record = below;
  for (const key in above) {
    const old = ownMember(below, key);
    const value = above[key] as Value;
    const next = value == null ? null : overlaid(old, value);
    if (next === null ? !Object.hasOwn(below, key) : next === old) continue;
    if (record === below) record = copyMembers(below);
    if (next === null) delete record[key];
    else setMember(record, key, next);
  }
  return record;
}

/** The same for whole outputs, of which only a list or a record counts. */
export function merged(below: Value, above: Value): Value {
  return Array.isArray(above) || isMembers(above) ? overlaid(below, above) : below;
}

function overlayInPlace(below: Value, above: Value): Value {
  if (!isMembers(below) || !isMembers(above) || !isPlain(below)) return overlaid(below, above);
  for (const [key, value] of below === above ? [] : Object.entries(above)) {
    if (value == null) delete below[key];
    else setMember(below, key, overlayInPlace(ownMember(below, key), value));
  }
  return below;
}

/** A model's ends as one result. ZEN merges them in place, so a change shows wherever a record is shared. */
export function gatheredEnds(ends: Value[]): Value {
  const whole = ends.filter((end) => Array.isArray(end) || isMembers(end));
  const records = whole
    .flatMap((end) => Object.entries(end as Members))
    .filter(([, it]) => isMembers(it));
  const byKey = new Map(records);
  const doMeet = records.some(([key, record]) => byKey.get(key) !== record);
  return doMeet ? deepCopy(whole).reduce(overlayInPlace, {}) : whole.reduce(overlaid, {});
}

/** The very same value if it is JSON already. */
export function toJson(value: Value, numberOut = toDouble): unknown {
  membersLeft = MOST_MEMBERS;
  return jsonOf(value, numberOut);
}

function jsonOf(value: unknown, numberOut: typeof toDouble): unknown {
  if (--membersLeft < 0) throw new Fault("too_large", `A result has over ${MOST_MEMBERS} members.`);
  if (typeof value !== "object" || value === null) return value === 0 ? 0 : value;
  if (value instanceof Opaque) return value instanceof Decimal ? numberOut(value) : String(value);
  if (Array.isArray(value)) {
    let list = value;
    for (let at = 0; at < value.length; at++) {
      const json = jsonOf(value[at], numberOut);
      if (!Object.is(json, value[at])) (list = list === value ? value.slice() : list)[at] = json;
    }
    return list;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  let record = value as Members;
  for (const key in value) {
    const member = (value as Members)[key];
    const json = key === "$nodes" ? undefined : jsonOf(member, numberOut);
    if (Object.is(json, member)) continue;
    if (record === value) record = copyMembers(value);
    if (json === undefined) delete record[key];
    else setMember(record, key, json);
  }
  return record;
}
