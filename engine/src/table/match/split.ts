import { ascending, countUpTo, covers, includes, type SlotSet } from "./slots";

/** What a row matches: a set of slots on each axis. */
export type Region = readonly SlotSet[];

export function contains(outer: Region, inner: Region): boolean {
  return outer.every((set, at) => includes(set, inner[at]!));
}

/** A way to divide rows along one axis. */
export interface Split {
  axis: number;
  /** Part `n` holds the slots from `cuts[n - 1]` up to, but not including, `cuts[n]`. */
  cuts: number[];
  /** The rows that reach into each part. A row may be in several. */
  parts: number[][];
  /** The rows that match all of the stretch being divided, and so belong to no one part. */
  rest: number[];
  /** How many rows a look-up can expect to be left with. */
  cost: number;
}

/** How many times its intervals a split may copy rows, before it takes fewer cuts instead. */
const MAX_COPIES = 3;

/** Divides the slots from `from` until `until`. Undefined when no row has an edge there. */
export function splitRows(
  regions: readonly Region[],
  rows: readonly number[],
  axis: number,
  [from, until]: readonly [number, number],
): Split | undefined {
  const rest: number[] = [];
  // Equal cells share one set, so each is placed once however many rows hold it.
  const uses = new Map<SlotSet, number>();
  for (const row of rows) {
    const set = regions[row]![axis]!;
    if (covers(set, from, until)) rest.push(row);
    else uses.set(set, (uses.get(set) ?? 0) + 1);
  }
  const edges = new Set<number>();
  for (const set of uses.keys()) {
    for (const edge of set) if (edge > from && edge < until) edges.add(edge);
  }
  if (edges.size === 0) return undefined;

  const cuts = affordableCuts([...edges].sort(ascending), uses);
  const places = new Map([...uses.keys()].map((set) => [set, partsOf(set, cuts, from, until)]));
  const parts = Array.from({ length: cuts.length + 1 }, (): number[] => []);
  for (const row of rows) {
    for (const part of places.get(regions[row]![axis]!) ?? []) parts[part]!.push(row);
  }
  const placed = parts.reduce((sum, part) => sum + part.length, 0);
  const squares = parts.reduce((sum, part) => sum + part.length ** 2, 0);
  return { axis, cuts, parts, rest, cost: rest.length + squares / Math.max(placed, 1) };
}

/** Wide ranges would be copied into many parts, so they get few. One cut is always affordable. */
function affordableCuts(edges: number[], uses: Map<SlotSet, number>): number[] {
  let intervals = 0;
  for (const [set, count] of uses) intervals += (count * set.length) / 2;
  for (let wanted = edges.length; ; wanted = Math.ceil(wanted / 4)) {
    const step = (edges.length + 1) / (wanted + 1);
    const cuts = Array.from({ length: wanted }, (_, n) => edges[Math.floor((n + 1) * step) - 1]!);
    let copies = 0;
    for (const [set, count] of uses) {
      for (let at = 0; at < set.length; at += 2) {
        copies += count * (countUpTo(cuts, set[at + 1]! - 1) - countUpTo(cuts, set[at]!) + 1);
      }
    }
    if (wanted === 1 || copies <= MAX_COPIES * intervals) return cuts;
  }
}

/** The parts that a set reaches into, each once. */
export function partsOf(
  set: SlotSet,
  cuts: readonly number[],
  from = 0,
  until = Infinity,
): number[] {
  const parts: number[] = [];
  for (let at = 0; at < set.length; at += 2) {
    const [low, high] = [Math.max(set[at]!, from), Math.min(set[at + 1]!, until)];
    if (low >= high) continue;
    const first = Math.max(countUpTo(cuts, low), (parts.at(-1) ?? -1) + 1);
    const last = countUpTo(cuts, high - 1);
    for (let part = first; part <= last; part++) parts.push(part);
  }
  return parts;
}
