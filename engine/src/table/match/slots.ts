/**
 * A set of whole numbers as sorted, separate, half-open intervals: `[2, 4, 7, 8]` holds 2, 3
 * and 7. Every cell without an expression becomes one, over the slots of its column's axis.
 */
export type SlotSet = readonly number[];

export type Interval = [from: number, until: number];

export function intervalsOf(set: SlotSet): Interval[] {
  const intervals: Interval[] = [];
  for (let at = 0; at < set.length; at += 2) intervals.push([set[at]!, set[at + 1]!]);
  return intervals;
}

export function unionOf(intervals: Interval[]): SlotSet {
  const set: number[] = [];
  for (const [from, until] of intervals.toSorted((a, b) => a[0] - b[0])) {
    if (from >= until) continue;
    const last = set.length - 1;
    if (last > 0 && from <= set[last]!) set[last] = Math.max(set[last]!, until);
    else set.push(from, until);
  }
  return set;
}

export function complement(set: SlotSet, size: number): SlotSet {
  return unionOf(intervalsOf([0, ...set, size]));
}

export function intersection(a: SlotSet, b: SlotSet): SlotSet {
  const set: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const [from, until] = [Math.max(a[i]!, b[j]!), Math.min(a[i + 1]!, b[j + 1]!)];
    if (from < until) set.push(from, until);
    if (a[i + 1]! < b[j + 1]!) i += 2;
    else j += 2;
  }
  return set;
}

export function meets(a: SlotSet, b: SlotSet): boolean {
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i + 1]! <= b[j]!) i += 2;
    else if (b[j + 1]! <= a[i]!) j += 2;
    else return true;
  }
  return false;
}

export function has(set: SlotSet, slot: number): boolean {
  if (set.length === 2) return slot >= set[0]! && slot < set[1]!;
  return (countUpTo(set, slot) & 1) === 1;
}

export function covers(set: SlotSet, from: number, until: number): boolean {
  const at = countUpTo(set, from);
  return (at & 1) === 1 && set[at]! >= until;
}

export function includes(outer: SlotSet, inner: SlotSet): boolean {
  for (let at = 0; at < inner.length && outer !== inner; at += 2) {
    if (!covers(outer, inner[at]!, inner[at + 1]!)) return false;
  }
  return true;
}

/** How many entries of a sorted list are at most `value`. */
export function countUpTo(sorted: readonly number[], value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function ascending(a: number, b: number): number {
  return a - b;
}

/** Above every row. */
export const NO_ROW = 0x3fffffff;
