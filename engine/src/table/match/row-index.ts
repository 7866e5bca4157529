import { AXIS, BODY, buildIndex, COUNT, LEAF, LOWEST, NO_NODE, REST } from "./build-index";
import { ascending, has, meets, NO_ROW } from "./slots";
import type { Region } from "./split";

/** Finds the rows that match a point without trying them all, whatever the shape of the table. */
export class RowIndex {
  private readonly tree: Int32Array;
  /** For each row and axis, where its set begins and ends. A set with holes has -1 as its end. */
  private readonly bounds: Int32Array;

  /** With `firstOnly`, only `first` may be used. */
  constructor(
    private readonly regions: readonly Region[],
    sizes: readonly number[],
    { firstOnly = false } = {},
  ) {
    this.tree = buildIndex(regions, sizes, firstOnly);
    this.bounds = new Int32Array(regions.length * sizes.length * 2);
    let at = 0;
    for (const region of regions) {
      for (const set of region) {
        this.bounds[at++] = set[0] ?? 0;
        this.bounds[at++] = set.length > 2 ? -1 : (set[1] ?? 0);
      }
    }
  }

  /** The lowest matching row, or NO_ROW. */
  first(point: readonly number[], start = 0, limit = NO_ROW): number {
    const { tree } = this;
    let best = limit;
    for (
      let node = start;
      node !== NO_NODE && tree[node + LOWEST]! < best;
      node = tree[node + REST]!
    ) {
      const axis = tree[node + AXIS]!;
      if (axis !== LEAF) {
        best = this.first(point, tree[this.linkFor(node, point[axis]!)]!, best);
        continue;
      }
      const end = node + BODY + tree[node + COUNT]!;
      for (let at = node + BODY; at < end && tree[at]! < best; at++) {
        if (this.matches(tree[at]!, point)) return tree[at]!;
      }
    }
    return best;
  }

  /** All matching rows, in order. */
  all(point: readonly number[]): number[] {
    const found: number[] = [];
    this.collect(0, point, found);
    return found.length > 1 ? found.sort(ascending) : found;
  }

  /** The rows before `row` that share a point with it, in order, and how many were tried. */
  earlierOverlaps(row: number): { rows: number[]; tried: number } {
    const { tree, regions } = this;
    const region = regions[row]!;
    const found = new Set<number>();
    const nodes = new Set([0]);
    let tried = 0;
    for (const node of nodes) {
      if (node === NO_NODE || tree[node + LOWEST]! >= row) continue;
      const set = region[tree[node + AXIS]!];
      nodes.add(tree[node + REST]!);
      for (let at = 0; set && at < set.length; at += 2) {
        const last = this.linkFor(node, set[at + 1]! - 1);
        for (let link = this.linkFor(node, set[at]!); link <= last; link++) nodes.add(tree[link]!);
      }
      const end = set ? 0 : node + BODY + tree[node + COUNT]!;
      for (let at = node + BODY; at < end && tree[at]! < row; at++, tried++) {
        const other = tree[at]!;
        if (regions[other]!.every((its, axis) => meets(its, region[axis]!))) found.add(other);
      }
    }
    return { rows: [...found].sort(ascending), tried: tried + nodes.size };
  }

  private collect(start: number, point: readonly number[], found: number[]): void {
    const { tree } = this;
    for (let node = start; node !== NO_NODE; node = tree[node + REST]!) {
      const axis = tree[node + AXIS]!;
      if (axis !== LEAF) {
        this.collect(tree[this.linkFor(node, point[axis]!)]!, point, found);
        continue;
      }
      const end = node + BODY + tree[node + COUNT]!;
      for (let at = node + BODY; at < end; at++) {
        if (this.matches(tree[at]!, point)) found.push(tree[at]!);
      }
    }
  }

  /** Where a branch keeps its link to the part that holds the slot. */
  private linkFor(node: number, slot: number): number {
    const { tree } = this;
    const count = tree[node + COUNT]!;
    let low = node + BODY;
    for (let high = low + count; low < high;) {
      const middle = (low + high) >>> 1;
      if (tree[middle]! <= slot) low = middle + 1;
      else high = middle;
    }
    return low + count;
  }

  private matches(row: number, point: readonly number[]): boolean {
    const { bounds } = this;
    for (let axis = 0, at = row * point.length * 2; axis < point.length; axis++, at += 2) {
      const slot = point[axis]!;
      const until = bounds[at + 1]!;
      if (slot < bounds[at]!) return false;
      if (until < 0 ? !has(this.regions[row]![axis]!, slot) : slot >= until) return false;
    }
    return true;
  }
}
