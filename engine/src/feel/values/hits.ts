import { fail } from "../../expression/runtime/failure";
import type { Value } from "../../expression/runtime/value";
import type { Thunk } from "../../expression/spelling";
import { extreme } from "../functions/lists";
import { sum } from "../functions/numbers";
import { equal, passes } from "./compare";

export interface TableShape {
  policy: string;
  outputs: string[];
}

/** Outputs rank from left to right, unlisted values last. */
function byPriority(hits: Value[][], priorities: Value[][]): Value[][] {
  const rank = (hit: Value[], at: number): number => {
    const found = priorities[at]!.findIndex((test) => passes(hit[at] ?? null, test));
    return found < 0 ? priorities[at]!.length : found;
  };
  return hits.toSorted((a, b) =>
    priorities.reduce((order, _, at) => order || rank(a, at) - rank(b, at), 0),
  );
}

function aggregated(aggregation: string, values: Value[]): Value {
  const filled = values.filter((value) => value !== null);
  if (aggregation === "count") return filled.length;
  return aggregation === "sum" ? sum(filled) : extreme(filled, aggregation === "min" ? -1 : 1);
}

/**
 * The value of a table inside an expression, by the rules of a table node. Each row gives the list
 * of its results if it matches, and so do the defaults if there are any.
 */
export function decide(
  { policy, outputs }: TableShape,
  priorities: Value[][],
  defaults: Thunk,
  ...rows: Thunk[]
): Value {
  let hits: Value[][] = [];
  for (const row of rows) {
    const results = row() as Value[] | null;
    if (results && hits.push(results) && policy === "first") break;
  }
  const isClash =
    policy === "unique" || (policy === "any" && !hits.every((hit) => equal(hit, hits[0]!)));
  if (isClash && hits.length > 1) {
    const hint = "Make their conditions exclude each other.";
    fail(`${hits.length} rows match, which the hit policy ${policy} forbids`, { hint });
  }
  if (policy === "priority" || policy === "output order") hits = byPriority(hits, priorities);
  const fallback = hits.length === 0 ? (defaults() as Value[] | null) : null;
  const shaped = (hit: Value[]): Value =>
    outputs.length === 1 ? (hit[0] ?? null) : new Map(outputs.map((name, at) => [name, hit[at]]));
  const [, aggregation] = policy.split("collect ");
  if (aggregation) {
    const column = (at: number): Value[] => hits.map((hit) => hit[at] ?? null);
    return shaped(fallback ?? outputs.map((_, at) => aggregated(aggregation, column(at))));
  }
  const results = (fallback ? [fallback] : hits).map(shaped);
  return /collect|order/.test(policy) ? results : (results[0] ?? null);
}
