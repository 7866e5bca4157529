import { checkSize, descend, spend } from "../../expression/runtime/run";
import { isList, Opaque, type Value } from "../../expression/runtime/value";
import { copyMembers, setMember, type Members } from "../../roam/copy";
import { asData } from "../../roam/instances";
import { Moment } from "../dates/moment";
import { equals, textOf, type Outcome } from "../values/kinds";
import { isNum, isZero, parseNumber } from "../values/numbers";
import { isMembers, ownMember } from "../values/records";
import type { Definitions } from "./definition";
import { lengthOf } from "./operators";
import { trimmed } from "./texts";

export function flattened(list: Value): Outcome {
  if (!isList(list)) return undefined;
  const size = list.reduce<number>((sum, member) => sum + (isList(member) ? member.length : 1), 0);
  checkSize(size);
  spend(size);
  const flat: Value[] = [];
  for (const member of list) {
    if (isList(member)) for (const inner of member) flat.push(inner);
    else flat.push(member);
  }
  return flat;
}

function combined(below: Members, above: Members, depth?: number): Members {
  const record = copyMembers(below);
  spend(Object.keys(record).length);
  for (const [key, value] of Object.entries(above)) {
    spend(1);
    const old = depth === undefined ? null : ownMember(record, key);
    let next = value;
    if (isList(old) && isList(value)) next = flattened([old, value]);
    if (isMembers(old) && isMembers(value)) next = combined(old, value, descend(depth ?? 0));
    setMember(record, key, next);
  }
  return record;
}

/** `depth` is given to merge at every depth. */
function mergedRecords(list: Value, depth?: number): Outcome {
  const parts = isList(list) ? list.filter((part) => part !== null) : undefined;
  if (!parts?.every(isMembers)) return undefined;
  return parts.reduce<Members>((all, part) => combined(all, part, depth), {});
}

function merge(list: Value): Outcome {
  if (!isList(list) || list.length === 0 || isMembers(list[0])) return mergedRecords(list);
  const parts = list.filter((part) => part !== null);
  return parts.every(isList) ? flattened(parts) : undefined;
}

function contains(holder: Value, value: Value): Outcome {
  if (isList(holder)) return !(value instanceof Moment) && holder.some((it) => equals(it, value));
  return typeof holder === "string" && typeof value === "string"
    ? holder.includes(value)
    : undefined;
}

function paidFor<T>(list: T[]): T[] {
  spend(list.length);
  return list;
}

function keys(holder: Value): Outcome {
  if (isList(holder)) return [...holder.keys()];
  return isMembers(holder) ? paidFor(Object.keys(asData(holder) as object)) : undefined;
}

/** As in ZEN, a text other than "true" is true only if it is empty. */
function toBoolean(value: Value): boolean {
  if (typeof value === "string") return value === "" || trimmed(value) === "true";
  return isNum(value) ? !isZero(value) : Boolean(value);
}

function toNumber(value: Value): Outcome {
  if (typeof value === "string") return parseNumber(trimmed(value));
  return typeof value === "boolean" ? Number(value) : isNum(value) ? value : undefined;
}

function typeOf(value: Value): string {
  if (value === null) return "null";
  if (isNum(value)) return "number";
  if (value instanceof Opaque) return value.typeName;
  return isList(value) ? "array" : typeof value === "boolean" ? "bool" : typeof value;
}

export const COLLECTIONS: Definitions = {
  len: { cost: "sized", work: lengthOf },
  contains: { cost: "sized", inCell: "test", work: contains },
  flatten: { cost: "own", inCell: "list", work: flattened },
  merge: { cost: "own", inCell: "list", work: merge },
  mergeDeep: { cost: "own", inCell: "list", work: (list) => mergedRecords(list, 0) },
  keys: { cost: "own", inCell: "list", work: keys },
  values: {
    cost: "own",
    inCell: "list",
    work: (record) => (isMembers(record) ? paidFor(Object.values(record)) : undefined),
  },
};

export const CONVERSIONS: Definitions = {
  string: { cost: "fixed", work: textOf },
  number: { cost: "sized", work: toNumber },
  bool: { cost: "sized", work: toBoolean },
  type: { cost: "fixed", work: typeOf },
  isNumeric: {
    cost: "sized",
    inCell: "test",
    work: (value) => typeof value !== "boolean" && toNumber(value) !== undefined,
  },
};
