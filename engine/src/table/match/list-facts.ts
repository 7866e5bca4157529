import type { Condition, ParsedTable } from "../parse-table";
import type { Axis } from "./axis";
import { has } from "./slots";
import { isEmptyRow, type Space } from "./space";

/**
 * The rows that match when some facts are lists, which the index cannot look up. A cell matches a
 * list that holds one of its values, and `not( )` matches a list that holds none.
 */
export function rowsForLists(
  { table, inputs }: ParsedTable,
  { dimensions, regions }: Space,
  point: readonly number[],
  lists: ReadonlyMap<number, number[]>,
): number[] {
  const verdicts = new Map<Condition, boolean>();
  function holds(cell: Condition, axis: Axis, slots: number[]): boolean {
    if (cell.unknown || cell.terms.length === 0) return true;
    if (!verdicts.has(cell)) {
      const listed = axis.listedBy(cell);
      verdicts.set(cell, slots.some((slot) => has(listed, slot)) !== cell.negated);
    }
    return verdicts.get(cell)!;
  }
  const matches = (row: number): boolean =>
    dimensions.every(({ columns, axis }, at) => {
      const slots = lists.get(at);
      if (!slots) return has(regions[row]![at]!, point[at]!);
      return columns.every((column) => holds(inputs[column]!.cells[row]!, axis, slots));
    });
  return [...regions.keys()].filter((row) => matches(row) && !isEmptyRow(table.rows[row]!));
}
