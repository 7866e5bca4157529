import { covers, type Interval } from "./slots";
import { splitRows, type Region, type Split } from "./split";

/*
 * The index is a tree in one flat array, so that a look-up touches little memory however large
 * the table is. Each node begins with its lowest row, its axis, a count and its rest.
 *
 *   branch: lowest, axis, number of cuts, rest, ...cuts, ...parts
 *   leaf:   lowest, LEAF, number of rows, NO_NODE, ...rows
 *
 * A look-up visits the one part that its slot falls in, and always the rest.
 */
export const LOWEST = 0;
export const AXIS = 1;
export const COUNT = 2;
export const REST = 3;
export const BODY = 4;
export const LEAF = -1;
export const NO_NODE = -1;

const LEAF_ROWS = 4;
const SAMPLE_ROWS = 200;
/** Row entries that may be placed for each row. What is then left unsplit is scanned. */
const ENTRIES_PER_ROW = 40;

interface Waiting {
  rows: readonly number[];
  /** The slots that can reach the node. Only a node that may be split needs them. */
  box: Interval[] | undefined;
  /** Where the parent keeps its link to the node. */
  link?: number;
}

/** With `firstOnly`, rows that an earlier row hides are dropped. The root is at 0. */
export function buildIndex(
  regions: readonly Region[],
  sizes: readonly number[],
  firstOnly: boolean,
): Int32Array {
  const tree: number[] = [];
  const waiting: Waiting[] = [{ rows: [...regions.keys()], box: sizes.map((size) => [0, size]) }];
  let budget = ENTRIES_PER_ROW * regions.length + 10_000;

  function enqueue(rows: number[], link: number, box: () => Interval[]): void {
    budget -= rows.length;
    if (rows.length > 0)
      waiting.push({ rows, link, box: rows.length > LEAF_ROWS ? box() : undefined });
  }

  // Breadth first, so that a spent budget leaves all leaves about equally small.
  for (const { box, link, rows: all } of waiting) {
    const node = tree.length;
    if (link !== undefined) tree[link] = node;
    const rows = firstOnly && box ? untilCovered(regions, all, box) : all;
    const split = box && budget > 0 && rows.length > LEAF_ROWS && bestSplit(regions, rows, box);
    if (!split) {
      tree.push(rows[0] ?? 0, LEAF, rows.length, NO_NODE);
      for (const row of rows) tree.push(row);
      continue;
    }
    const { axis, cuts, parts, rest } = split;
    const [from, until] = box[axis]!;
    tree.push(rows[0]!, axis, cuts.length, NO_NODE);
    for (const cut of cuts) tree.push(cut);
    enqueue(rest, node + REST, () => box);
    parts.forEach((part, n) => {
      const link = tree.push(NO_NODE) - 1;
      enqueue(part, link, () => box.with(axis, [cuts[n - 1] ?? from, cuts[n] ?? until]));
    });
  }
  return Int32Array.from(tree);
}

function untilCovered(
  regions: readonly Region[],
  rows: readonly number[],
  box: Interval[],
): readonly number[] {
  const last = rows.findIndex((row) =>
    regions[row]!.every((set, axis) => covers(set, box[axis]![0], box[axis]![1])),
  );
  return last < 0 ? rows : rows.slice(0, last + 1);
}

/** Axes are compared on a sample, which is spread by the golden ratio to miss any pattern. */
function bestSplit(
  regions: readonly Region[],
  rows: readonly number[],
  box: Interval[],
): Split | undefined {
  const isSampled = rows.length > 2 * SAMPLE_ROWS;
  const pick = (_: unknown, n: number): number =>
    rows[Math.floor(((n * 0.618034) % 1) * rows.length)]!;
  const sample = isSampled ? Array.from({ length: SAMPLE_ROWS }, pick) : rows;
  let best: Split | undefined;
  for (const [axis, stretch] of box.entries()) {
    const split = splitRows(regions, sample, axis, stretch);
    if (split && (!best || split.cost < best.cost)) best = split;
    if (best && best.cost <= 1) break;
  }
  return best && isSampled ? splitRows(regions, rows, best.axis, box[best.axis]!) : best;
}
