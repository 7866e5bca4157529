import type { InputCell } from "../cells/input-cell";
import type { Condition, ParsedTable } from "../parse-table";
import { Axis } from "./axis";
import { intersection, type SlotSet } from "./slots";
import type { Region } from "./split";

/** One value that a table looks at. Two columns that read the same expression share one. */
export interface Dimension {
  columns: number[];
  axis: Axis;
}

/** A table as geometry. A cell that only a run can decide counts as matching everything. */
export interface Space {
  dimensions: Dimension[];
  regions: Region[];
}

/** `extra` gives more cells that a column's axis must be able to express. */
export function spaceOf(
  { table, inputs }: ParsedTable,
  extra: (column: number) => InputCell[] = () => [],
): Space {
  const groups = new Map<string | number, number[]>();
  table.inputs.forEach(({ expression, ignoreCase }, column) => {
    const key = expression.trim()
      ? `${ignoreCase ? "any case" : "exact"} ${expression.trim()}`
      : column;
    groups.set(key, [...(groups.get(key) ?? []), column]);
  });
  const dimensions = [...groups.values()].map((columns) => {
    const cells = columns.flatMap((column) => [
      ...new Set(inputs[column]!.cells),
      ...extra(column),
    ]);
    const { ignoreCase } = table.inputs[columns[0]!]!;
    return { columns, axis: new Axis(cells, ignoreCase, table.language !== undefined) };
  });
  const sets = dimensions.map(({ columns, axis }) =>
    columns
      .map((column) => setsOf(inputs[column]!.cells, axis))
      .reduce((all, more) => all.map((set, row) => intersection(set, more[row]!))),
  );
  const regions = table.rows.map((cells, row) =>
    isEmptyRow(cells) ? sets.map(() => []) : sets.map((column) => column[row]!),
  );
  return { dimensions, regions };
}

/** A row with nothing in it is spacing, or not written yet. It matches nothing. */
export function isEmptyRow(cells: readonly string[]): boolean {
  return cells.every((text) => text.trim() === "");
}

function setsOf(cells: readonly Condition[], axis: Axis): SlotSet[] {
  const known = new Map<Condition, SlotSet>();
  return cells.map((cell) => {
    let set = known.get(cell);
    if (!set) known.set(cell, (set = cell.unknown ? [0, axis.size] : axis.matchedBy(cell)));
    return set;
  });
}
