import { ascending, countUpTo, covers, has, meets, type Interval } from "./slots";
import { partsOf, splitRows, type Region, type Split } from "./split";

/** A leaf lists its rows. A branch has parts along one axis, and a rest that every look-up visits. */
interface IndexNode {
  /** The lowest row below, so that a search for the first match can skip the node. */
  lowest: number;
  rows: readonly number[] | undefined;
  axis: number;
  cuts: readonly number[];
  parts: readonly (IndexNode | undefined)[];
  rest: IndexNode | undefined;
}

export const NO_ROW = 0x3fffffff;

const LEAF_ROWS = 4;
const SAMPLE_ROWS = 200;
/** Row entries that the index may hold for each row. What is left unsplit is scanned. */
const ENTRIES_PER_ROW = 40;
const NONE: readonly never[] = [];

/** Finds the rows that match a point without trying them all, whatever the shape of the table. */
export class RowIndex {
  private readonly root: IndexNode | undefined;

  /** With `firstOnly`, rows that an earlier row hides are dropped: only `first` may be used. */
  constructor(
    private readonly regions: readonly Region[],
    sizes: readonly number[],
    { firstOnly = false } = {},
  ) {
    const waiting: [IndexNode, Interval[]][] = [];
    let budget = ENTRIES_PER_ROW * regions.length + 10_000;
    const add = (all: number[], box: () => Interval[]): IndexNode | undefined => {
      if (all.length === 0) return undefined;
      const node = {
        lowest: all[0]!,
        rows: all,
        axis: 0,
        cuts: NONE,
        parts: NONE,
        rest: undefined,
      };
      budget -= all.length;
      if (all.length > LEAF_ROWS) waiting.push([node, box()]);
      return node;
    };
    this.root = add([...regions.keys()], () => sizes.map((size) => [0, size]));

    // Breadth first, so that a spent budget leaves all leaves about equally small.
    for (const [node, box] of waiting) {
      if (firstOnly) node.rows = this.untilCovered(node.rows!, box);
      const split = budget > 0 && node.rows!.length > LEAF_ROWS && this.bestSplit(node.rows!, box);
      if (!split) continue;
      const { axis, cuts, parts, rest } = split;
      const [from, until] = box[axis]!;
      node.rows = undefined;
      node.axis = axis;
      node.cuts = cuts;
      node.rest = add(rest, () => box);
      node.parts = parts.map((rows, n) =>
        add(rows, () => box.with(axis, [cuts[n - 1] ?? from, cuts[n] ?? until])),
      );
    }
  }

  /** The lowest matching row, or NO_ROW. */
  first(point: readonly number[]): number {
    return this.firstBelow(this.root, point, NO_ROW);
  }

  /** All matching rows, in order. */
  all(point: readonly number[]): number[] {
    const found: number[] = [];
    this.collect(this.root, point, found);
    return found.length > 1 ? found.sort(ascending) : found;
  }

  /** The rows before `row` that share a point with it, in order, and how many were tried. */
  earlierOverlaps(row: number): { rows: number[]; tried: number } {
    const region = this.regions[row]!;
    const found = new Set<number>();
    let tried = 0;
    const nodes = [this.root];
    for (const node of nodes) {
      if (!node || node.lowest >= row) continue;
      for (const other of node.rows ?? NONE) {
        if (other >= row) break;
        tried++;
        if (this.regions[other]!.every((set, axis) => meets(set, region[axis]!))) found.add(other);
      }
      if (node.rows) continue;
      nodes.push(node.rest);
      for (const part of partsOf(region[node.axis]!, node.cuts)) nodes.push(node.parts[part]);
    }
    return { rows: [...found].sort(ascending), tried: tried + nodes.length };
  }

  private firstBelow(
    start: IndexNode | undefined,
    point: readonly number[],
    limit: number,
  ): number {
    let best = limit;
    for (let node = start; node !== undefined && node.lowest < best; node = node.rest) {
      const { rows } = node;
      if (rows === undefined) {
        best = this.firstBelow(node.parts[countUpTo(node.cuts, point[node.axis]!)], point, best);
        continue;
      }
      for (let at = 0; at < rows.length && rows[at]! < best; at++) {
        if (this.matches(rows[at]!, point)) return rows[at]!;
      }
    }
    return best;
  }

  private collect(start: IndexNode | undefined, point: readonly number[], found: number[]): void {
    for (let node = start; node !== undefined; node = node.rest) {
      if (node.rows === undefined) {
        this.collect(node.parts[countUpTo(node.cuts, point[node.axis]!)], point, found);
      } else {
        for (const row of node.rows) if (this.matches(row, point)) found.push(row);
      }
    }
  }

  private matches(row: number, point: readonly number[]): boolean {
    const region = this.regions[row]!;
    for (let axis = 0; axis < region.length; axis++) {
      if (!has(region[axis]!, point[axis]!)) return false;
    }
    return true;
  }

  private untilCovered(rows: readonly number[], box: Interval[]): readonly number[] {
    const last = rows.findIndex((row) =>
      this.regions[row]!.every((set, axis) => covers(set, box[axis]![0], box[axis]![1])),
    );
    return last < 0 ? rows : rows.slice(0, last + 1);
  }

  /** Axes are compared on a sample, which is spread by the golden ratio to miss any pattern. */
  private bestSplit(rows: readonly number[], box: Interval[]): Split | undefined {
    const isSampled = rows.length > 2 * SAMPLE_ROWS;
    const pick = (_: unknown, n: number): number =>
      rows[Math.floor(((n * 0.618034) % 1) * rows.length)]!;
    const sample = isSampled ? Array.from({ length: SAMPLE_ROWS }, pick) : rows;
    let best: Split | undefined;
    for (const [axis, stretch] of box.entries()) {
      const split = splitRows(this.regions, sample, axis, stretch);
      if (split && (!best || split.cost < best.cost)) best = split;
      if (best && best.cost <= 1) break;
    }
    return best && isSampled ? splitRows(this.regions, rows, best.axis, box[best.axis]!) : best;
  }
}
