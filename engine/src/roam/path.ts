import { isContainer, setMember, type Members } from "./copy";
import { fromGetter } from "./instances";

/** A dotted key, already split. */
export type Path = readonly string[];

export function splitPath(key: string): Path {
  return key.split(".");
}

/** The slot of a list that a segment names, or -1. */
export function slotOf(list: readonly unknown[], segment: string): number {
  const index = /^\+?\d+$/.test(segment) ? Number(segment) : -1;
  return index < list.length ? index : -1;
}

/** A member of an object, an entry of a Map or a slot of a list; null for anything else. */
export function memberOf(holder: unknown, segment: string): unknown {
  if (!isContainer(holder)) return null;
  if (Array.isArray(holder)) return holder[slotOf(holder, segment)] ?? null;
  if (Object.hasOwn(holder, segment)) return holder[segment] ?? null;
  return (holder instanceof Map ? holder.get(segment) : fromGetter(holder, segment)) ?? null;
}

export function readPath(from: unknown, path: Path): unknown {
  let value = from;
  for (const segment of path) value = memberOf(value, segment);
  return value;
}

/** Null removes a member, but stays in a slot. A list's slot must exist. */
export function assign(holder: Members, segment: string, value: unknown): void {
  if (Array.isArray(holder)) holder[slotOf(holder, segment)] = value ?? null;
  else if (holder instanceof Map) assignEntry(holder, segment, value);
  else if (value == null) delete holder[segment];
  else setMember(holder, segment, value);
}

function assignEntry(map: Map<unknown, unknown>, key: string, value: unknown): void {
  if (value == null) map.delete(key);
  else map.set(key, value);
}
