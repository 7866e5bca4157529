import { ascending, has, includes, type Interval } from "@engine/table/match/slots";
import { partsOf, type Region } from "@engine/table/match/split";

/** Steps that a search may still take. Covering is hard in general, so every search has a limit. */
export interface Budget {
  steps: number;
}

/** A part of space: a stretch on some axes, and all of the others. */
export type Box = (Interval | undefined)[];

/**
 * Yields the parts of `target` that none of the rows covers, cutting along the axes in `order`.
 * If the budget is spent when it ends, there may be more.
 */
export function* uncovered(
  regions: readonly Region[],
  rows: readonly number[],
  target: Region,
  order: readonly number[],
  budget: Budget,
): Generator<Box> {
  const box: Box = target.map(() => undefined);
  // From which depth on each row covers all that is left.
  const fullFrom = new Map(
    rows.map((row) => {
      const lacks = (axis: number): boolean => !includes(regions[row]![axis]!, target[axis]!);
      return [row, order.findLastIndex(lacks) + 1];
    }),
  );
  const covered = new Set<string>();
  let found = 0;

  function* search(candidates: readonly number[], depth: number): Generator<Box> {
    budget.steps -= candidates.length + 1;
    if (candidates.length === 0) {
      found++;
      return yield [...box];
    }
    if (candidates.some((row) => fullFrom.get(row)! <= depth)) return;
    const key = `${depth} ${candidates.join()}`;
    if (covered.has(key)) return;

    const foundBefore = found;
    const axis = order[depth]!;
    const wanted = target[axis]!;
    const sets = new Set([wanted, ...candidates.map((row) => regions[row]![axis]!)]);
    const cuts = [...new Set([...sets].flat())].sort(ascending);
    const parts = cuts.map((): number[] => []);
    const isLast = depth === order.length - 1;
    for (const row of candidates) {
      const places = partsOf(regions[row]![axis]!, cuts);
      if ((budget.steps -= isLast ? places.length / 50 : places.length) < 0) return;
      // On the last axis one covering row is as good as many.
      for (const part of places) if (!isLast || parts[part]!.length === 0) parts[part]!.push(row);
    }
    for (let part = 1; part < cuts.length && budget.steps >= 0; part++) {
      const [from, until] = [cuts[part - 1]!, cuts[part]!];
      if (!has(wanted, from)) continue;
      box[axis] = cuts.length === 2 ? undefined : [from, until];
      yield* search(parts[part]!, depth + 1);
    }
    box[axis] = undefined;
    if (found === foundBefore) covered.add(key);
  }

  yield* search(rows, 0);
}
