import { columnsOf, withColumns, type Column } from "@engine/table/columns";
import type { Table } from "@engine/table/table";
import type { Policy } from "@engine/table/wording";

/** A block of cells. Rows and columns count from 0, and both ends are inside it. */
export interface CellRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export type TableEdit =
  /** Writes a block from a corner, adding rows as needed. Cells beyond the last column are dropped. */
  | { type: "setCells"; row: number; column: number; cells: readonly (readonly string[])[] }
  /** Repeats a block over a range. */
  | { type: "fill"; range: CellRange; cells: readonly (readonly string[])[] }
  | { type: "insertRows"; at: number; rows: readonly (readonly string[])[] }
  | { type: "deleteRows"; from: number; count: number }
  /** `to` is where the first of them ends up. */
  | { type: "moveRows"; from: number; count: number; to: number }
  | { type: "insertColumn"; at: number; column: Column }
  | { type: "setColumn"; at: number; column: Column }
  | { type: "deleteColumns"; from: number; count: number }
  | { type: "moveColumn"; from: number; to: number }
  | { type: "setPolicy"; policy: Policy };

/**
 * The table after an edit. Rows that it does not touch stay the same objects, which keeps undo
 * and drawing cheap. Inputs always stay before outputs, and outputs before notes.
 *
 * @example
 * editTable(table, { type: "setCells", row: 0, column: 1, cells: [[">= 100"]] });
 */
export function editTable(table: Table, edit: TableEdit): Table {
  const columns = columnsOf(table).map((column, from) => ({ column, from }));
  const padded = (row: readonly string[] = []): string[] => columns.map((_, at) => row[at] ?? "");
  switch (edit.type) {
    case "setCells": {
      const rows = [...table.rows];
      while (rows.length < edit.row) rows.push(padded());
      edit.cells.forEach((cells, offset) => {
        const row = padded(rows[edit.row + offset]);
        rows[edit.row + offset] = row.map((text, at) => cells[at - edit.column] ?? text);
      });
      return { ...table, rows };
    }
    case "fill": {
      const { top, left, bottom, right } = edit.range;
      const cells = Array.from({ length: bottom - top + 1 }, (_, row) => {
        const source = edit.cells[row % edit.cells.length] ?? [];
        return Array.from(
          { length: right - left + 1 },
          (_, at) => source[at % source.length] ?? "",
        );
      });
      return editTable(table, { type: "setCells", row: top, column: left, cells });
    }
    case "insertRows":
      return { ...table, rows: inserted(table.rows, edit.at, edit.rows.map(padded)) };
    case "deleteRows":
      return { ...table, rows: table.rows.toSpliced(edit.from, edit.count) };
    case "moveRows":
      return { ...table, rows: moved(table.rows, edit.from, edit.count, edit.to) };
    case "insertColumn":
      return withColumns(table, inserted(columns, edit.at, [{ column: edit.column, from: -1 }]));
    case "setColumn":
      return withColumns(table, columns.with(edit.at, { column: edit.column, from: edit.at }));
    case "deleteColumns":
      return withColumns(table, columns.toSpliced(edit.from, edit.count));
    case "moveColumn":
      return withColumns(table, moved(columns, edit.from, 1, edit.to));
    case "setPolicy": {
      const { aggregation: _replaced, ...rest } = table;
      const { hitPolicy, aggregation } = edit.policy;
      return { ...rest, hitPolicy, ...(aggregation && { aggregation }) };
    }
  }
}

function inserted<T>(list: readonly T[], at: number, items: readonly T[]): T[] {
  return list.slice(0, at).concat(items, list.slice(at));
}

function moved<T>(list: readonly T[], from: number, count: number, to: number): T[] {
  return inserted(list.toSpliced(from, count), Math.max(0, to), list.slice(from, from + count));
}

export function cellsIn({ rows }: Table, { top, left, bottom, right }: CellRange): string[][] {
  return rows
    .slice(top, bottom + 1)
    .map((row) => Array.from({ length: right - left + 1 }, (_, at) => row[left + at] ?? ""));
}
