import { failLimit } from "../../expression/runtime/failure";
import { Decimal } from "../../expression/runtime/numbers/decimal";
import { isRecord, Opaque, type Value } from "../../expression/runtime/value";
import { copyMembers, isPlain, setMember, type Members } from "../../roam/copy";
import type { Path } from "../../roam/path";
import { compare, isNum, toDouble } from "./numbers";

const MOST_MEMBERS = 5_000_000;
let membersLeft = 0;

export function isMembers(value: unknown): value is Members {
  return isRecord(value);
}

export function ownMember(record: Members, key: string): Value {
  return (Object.hasOwn(record, key) ? (record[key] as Value) : null) ?? null;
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

/** Records are laid over each other at every depth, and a null removes. Nothing is changed. */
export function overlaid(below: Value, above: Value): Value {
  if (typeof below !== "object" && typeof above !== "object") return above;
  // Of two equal numbers the earlier stays, with its trailing zeros.
  if (isNum(below) && isNum(above) && compare(below, above) === 0) return below;
  if (below === above || !isMembers(below) || !isMembers(above)) return above;
  const record = copyMembers(below);
  for (const key in above) {
    const value = above[key] as Value;
    if (value == null) delete record[key];
    else setMember(record, key, overlaid(ownMember(record, key), value));
  }
  return record;
}

/** The same for whole outputs, of which only a list or a record counts. */
export function merged(below: Value, above: Value): Value {
  return Array.isArray(above) || isMembers(above) ? overlaid(below, above) : below;
}

/** The very same value if it is JSON already. */
export function toJson(value: Value, numberOut = toDouble): unknown {
  membersLeft = MOST_MEMBERS;
  return jsonOf(value, numberOut);
}

function jsonOf(value: unknown, numberOut: typeof toDouble): unknown {
  if (--membersLeft < 0) failLimit(`A result has over ${MOST_MEMBERS} members`);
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
