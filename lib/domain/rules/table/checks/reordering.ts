import { sameJson } from "@engine/json";
import { RowIndex } from "@engine/table/match/row-index";
import { intersection } from "@engine/table/match/slots";
import { spaceOf } from "@engine/table/match/space";
import { parseTable } from "@engine/table/parse-table";
import type { Table } from "@engine/table/table";
import { Domain } from "./domain";
import { View } from "./view";

const MAX_STEPS = 5_000_000;

/**
 * What putting the rows in another order may do to results, as a sentence. Undefined only when it
 * is certain to do nothing: no two rows that can both match, and that differ, change places.
 */
export function effectOfOrder(table: Table, order: readonly number[]): string | undefined {
  const { hitPolicy, aggregation, inputs, outputs, rows } = table;
  if (hitPolicy === "unique" || hitPolicy === "any") return undefined;
  if (hitPolicy === "collect" && aggregation) return undefined;
  const parsed = parseTable(table);
  const space = spaceOf(parsed);
  const domains = space.dimensions.map(({ axis }) =>
    Domain.reachable(axis, { wholeNumbers: false }),
  );
  const view = new View(parsed, space, domains);
  const live = [...rows.keys()].filter((row) => view.regions[row]?.every((set) => set.length > 0));
  const regionOf = (row: number): View["whole"] => view.regions[row] ?? [];
  const sizes = domains.map(({ size }) => size);
  const index = new RowIndex(live.map(regionOf), sizes);
  const places = new Map(order.map((row, at) => [row, at]));
  const resultsOf = (row: number): unknown =>
    rows[row]?.slice(inputs.length, inputs.length + outputs.length);

  let steps = 0;
  for (const [at, row] of live.entries()) {
    const earlier = index.earlierOverlaps(at);
    if ((steps += earlier.tried) > MAX_STEPS)
      return "Too many rows overlap to tell what it changes.";
    const rival = earlier.rows
      .map((each) => live[each] ?? 0)
      .find((other) => {
        const isPassed = (places.get(other) ?? 0) > (places.get(row) ?? 0);
        return isPassed && !sameJson(resultsOf(other), resultsOf(row));
      });
    if (rival === undefined) continue;
    const shared = regionOf(row).map((set, axis) => intersection(set, regionOf(rival)[axis] ?? []));
    const pair = `Rows ${rival + 1} and ${row + 1} both match ${view.exampleIn(shared).words}`;
    const isList = hitPolicy !== "first" && hitPolicy !== "priority";
    return `${pair}, and row ${row + 1} would ${isList ? "be listed" : "be tried"} first.`;
  }
  return undefined;
}
