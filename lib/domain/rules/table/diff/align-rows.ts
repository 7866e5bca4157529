import { countUpTo } from "@engine/table/match/slots";

/** A row's place before and after, from 0. An added or removed row lacks one of them. */
export interface RowPair {
  before?: number;
  after?: number;
  moved?: boolean;
}

type Rows = readonly (readonly string[])[];

/** How far apart two rows may be and still be compared for likeness. */
const REACH = 20;

/**
 * Tells which row became which, given both versions in the same columns: first equal rows, then
 * rows with equal conditions, then neighbours that are much alike.
 */
export function alignRows(before: Rows, after: Rows, inputs: number): RowPair[] {
  const origins = new Array<number>(after.length).fill(-1);
  const taken = new Set<number>();
  const pair = (from: number, to: number): void => {
    origins[to] = from;
    taken.add(from);
  };

  // Equal ends first, so that repeated rows pair up with their own twins.
  const shorter = Math.min(before.length, after.length);
  const isSame = (a: number, b: number): boolean => likeness(before[a]!, after[b]!) === 1;
  let head = 0;
  for (; head < shorter && isSame(head, head); head++) pair(head, head);
  for (let back = 1; back <= shorter - head; back++) {
    if (!isSame(before.length - back, after.length - back)) break;
    pair(before.length - back, after.length - back);
  }

  for (const width of inputs > 0 ? [Infinity, inputs] : [Infinity]) {
    const keyOf = (row: readonly string[]): string => JSON.stringify(row.slice(0, width));
    const waiting = new Map<string, number[]>();
    for (let from = before.length - 1; from >= 0; from--) {
      if (taken.has(from)) continue;
      const key = keyOf(before[from]!);
      if (!waiting.get(key)?.push(from)) waiting.set(key, [from]);
    }
    after.forEach((row, to) => {
      const from = origins[to]! < 0 ? waiting.get(keyOf(row))?.pop() : undefined;
      if (from !== undefined) pair(from, to);
    });
  }

  let start = 0;
  after.forEach((row, to) => {
    let best = { from: origins[to]!, score: origins[to]! < 0 ? 0.49 : 1 };
    for (let from = start; from < Math.min(before.length, start + REACH); from++) {
      const score = best.score === 1 || taken.has(from) ? 0 : likeness(before[from]!, row);
      if (score > best.score) best = { from, score };
    }
    if (best.from < 0) return;
    pair(best.from, to);
    start = best.from + 1;
  });
  return inOrder(origins, taken, before.length);
}

function likeness(a: readonly string[], b: readonly string[]): number {
  return a.length === 0 ? 1 : a.filter((text, at) => text === b[at]).length / a.length;
}

/** The new order, with each removed row where it used to be. */
function inOrder(origins: number[], taken: Set<number>, count: number): RowPair[] {
  const steady = longestRise(origins.filter((from) => from >= 0));
  const pairs: RowPair[] = [];
  let next = 0;
  const addRemovedBefore = (end: number): void => {
    for (; next < end; next++) if (!taken.has(next)) pairs.push({ before: next });
  };
  origins.forEach((from, to) => {
    if (steady.has(from)) addRemovedBefore(from);
    pairs.push(from < 0 ? { after: to } : { before: from, after: to, moved: !steady.has(from) });
  });
  addRemovedBefore(count);
  return pairs;
}

/** The most rows that kept their order. Only the others count as moved. */
function longestRise(values: number[]): Set<number> {
  const ends: number[] = [];
  const previous = new Map<number, number | undefined>();
  for (const value of values) {
    const length = countUpTo(ends, value);
    previous.set(value, ends[length - 1]);
    ends[length] = value;
  }
  const rise = new Set<number>();
  for (let value = ends.at(-1); value !== undefined; value = previous.get(value)) rise.add(value);
  return rise;
}
