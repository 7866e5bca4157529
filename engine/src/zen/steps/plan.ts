import { pathsAbove } from "../../roam/flatten";
import type { Path } from "../../roam/path";
import type { Source } from "../source";

export interface Result {
  path: Path;
  source: Source;
}

/** Without its blank cells. A list of expressions is one row without tests. */
export interface Row {
  tests: { column: number; source: Source }[];
  results: Result[];
}

/** A table or a list of expressions, as much as is needed to write it out. */
export interface Plan {
  kind: "expressions" | "first" | "collect";
  columns: (Source | undefined)[];
  rows: Row[];
  weight: number;
}

/** Each source weighs about as much as this many short conditions. */
const WEIGHT_OF_SOURCE = 3;
const MOST_SOURCES = 150;

/**
 * True if a result goes inside another, which may be a record of the input. ZEN then changes that
 * record itself: after `b: a` and `b.x: 1`, `a.x` is 1 too.
 */
export function setsInside(results: readonly Result[]): boolean {
  const earlier = new Map<string, Result[]>();
  return results.some((result) => {
    const key = result.path.join(".");
    const isShared = ({ path, source }: Result): boolean =>
      source.literal === undefined &&
      !(source.form === "record" && result.path.length === path.length + 1);
    const isInside = pathsAbove(key).some((above) => earlier.get(above)?.some(isShared));
    earlier.set(key, [...(earlier.get(key) ?? []), result]);
    return isInside;
  });
}

/** Undefined for a step that is too large, or too odd, to be worth writing out. */
export function planOf(
  columns: Plan["columns"],
  rows: Row[],
  kind: Plan["kind"],
): Plan | undefined {
  const results = rows.flatMap((row) => row.results);
  const tests = rows.flatMap((row) => row.tests);
  const computed = [...tests, ...results].filter(({ source }) => source.literal === undefined);
  if (computed.length + results.length / 4 > MOST_SOURCES || rows.length > MOST_SOURCES)
    return undefined;
  const keys = new Set(results.map(({ path }) => path.join(".")));
  const isNested = [...keys].flatMap(pathsAbove).some((above) => keys.has(above));
  const isOdd =
    results.some(({ path }) => !isPlainPath(path)) ||
    computed.some(({ source }) => source.readsRoot);
  if (isNested || isOdd) return undefined;
  return { kind, columns, rows, weight: WEIGHT_OF_SOURCE * (computed.length + keys.size + 2) };
}

function isPlainPath(path: Path): boolean {
  return path.every((key) => !(key in Object.prototype) && !key.startsWith("$"));
}
