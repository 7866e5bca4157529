import { sameJson } from "@engine/json";
import { weave } from "./marks";

/** Whose change stands where both changed the same thing. */
export type Preference = "mine" | "theirs";

/** Both changed the same thing, and nobody has said whose change stands. */
export class Clash extends Error {}

export function settled<T>(mine: T, theirs: T, prefer: Preference | undefined): T {
  if (!prefer) throw new Clash();
  return prefer === "mine" ? mine : theirs;
}

/** The value that someone changed, of one that two people started from. */
export function pick<T>(base: T, mine: T, theirs: T, prefer?: Preference): T {
  if (sameJson(mine, base) || sameJson(mine, theirs)) return theirs;
  return sameJson(theirs, base) ? mine : settled(mine, theirs, prefer);
}

export function mergeMembers<T extends object>(
  base: T,
  mine: T,
  theirs: T,
  prefer?: Preference,
): T {
  const keys = Object.keys({ ...mine, ...theirs }) as (keyof T)[];
  const members = keys.map(
    (key) => [key, pick(base[key], mine[key], theirs[key], prefer)] as const,
  );
  return Object.fromEntries(members.filter(([, value]) => value !== undefined)) as T;
}

/** Additions and removals combine with each other, and with one person's new order. */
export function mergeOrder(
  base: number[],
  mine: number[],
  theirs: number[],
  prefer?: Preference,
): number[] {
  if (sameJson(mine, base) || sameJson(theirs, base) || sameJson(mine, theirs)) {
    return pick(base, mine, theirs);
  }
  const [inBase, inMine, inTheirs] = [new Set(base), new Set(mine), new Set(theirs)];
  const isKept = (id: number): boolean => inBase.has(id) && inMine.has(id) && inTheirs.has(id);
  const [before, myOrder, theirOrder] = [base, mine, theirs].map((ids) => ids.filter(isKept));
  const isMyOrder = pick(before, myOrder, theirOrder, prefer) !== theirOrder;
  const [leading, other] = isMyOrder ? [mine, theirs] : [theirs, mine];
  const kept = leading.filter((id) => isKept(id) || !inBase.has(id));
  const inLeading = isMyOrder ? inMine : inTheirs;
  return weave(kept, other, (id) => !inBase.has(id) && !inLeading.has(id));
}
