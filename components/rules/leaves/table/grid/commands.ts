import type { Fact } from "@/lib/domain/rules/facts/fact";
import { cellsIn, editTable, type CellRange, type TableEdit } from "@/lib/domain/rules/table/edits";
import { factOfColumn, readPasted } from "@/lib/domain/rules/table/pasted";
import { storedCell } from "@/lib/domain/typed/cell";
import { columnsOf, type Column, type ColumnRole } from "@engine/table/columns";
import type { Table } from "@engine/table/table";
import {
  rangeOf,
  selectCell,
  selectRows,
  shifted,
  type GridSize,
  type Selection,
} from "./selection";

/** A table with its selection. Each command turns one into the next, as one step of undo. */
export interface GridState {
  table: Table;
  selection: Selection;
  /** Their types tell a code from a number. */
  facts?: readonly Fact[];
}

export type Command = (state: GridState) => GridState;

export function sizeOf({ rows, inputs, outputs, notes }: Table): GridSize {
  return { rows: rows.length, columns: inputs.length + outputs.length + (notes?.length ?? 0) };
}

export function blankColumn(role: ColumnRole): Column {
  if (role === "note") return { role };
  return role === "input" ? { role, expression: "" } : { role, key: "" };
}

/** The selection, without the blank row below the table. */
export function filledRange({ table, selection }: GridState): CellRange {
  const range = rangeOf(selection);
  return { ...range, bottom: Math.min(range.bottom, table.rows.length - 1) };
}

export function apply(edit: TableEdit, next?: Selection): Command {
  return ({ table, selection }) => ({
    table: editTable(table, edit),
    selection: next ?? selection,
  });
}

export function typeText(text: string): Command {
  return (state) => {
    const { row, column } = state.selection.active;
    if (text === (state.table.rows[row]?.[column] ?? "")) return state;
    const own = columnsOf(state.table)[column];
    const stored =
      own?.role === "note" || state.table.language
        ? text
        : storedCell(text, own?.role === "input", factOfColumn(own, state.facts));
    return apply({ type: "setCells", row, column, cells: [[stored]] })(state);
  };
}

export const clearCells: Command = (state) => {
  const range = filledRange(state);
  const isClear = cellsIn(state.table, range).every((row) => row.every((text) => text === ""));
  return isClear ? state : apply({ type: "fill", range, cells: [[""]] })(state);
};

/** Repeats the selection's first row downwards; a single row takes the one above it. */
export const fillDown: Command = (state) => {
  const range = rangeOf(state.selection);
  const top = range.top === range.bottom ? range.top - 1 : range.top;
  if (top < 0) return state;
  return apply({
    type: "fill",
    range,
    cells: cellsIn(state.table, { ...range, top, bottom: top }),
  })(state);
};

/** A block repeats over a selection that it fits into. Cells beyond the last column become notes. */
export function paste(block: string[][]): Command {
  return (state) => {
    const { top, left, bottom, right } = rangeOf(state.selection);
    const cells = readPasted(state.table, left, block, state.facts);
    const width = cells.reduce((widest, row) => Math.max(widest, row.length), 1);
    const fits = (bottom - top + 1) % cells.length === 0 && (right - left + 1) % width === 0;
    if (fits) return apply({ type: "fill", range: { top, left, bottom, right }, cells })(state);
    let { table } = state;
    for (let at = sizeOf(table).columns; at < left + width; at++) {
      table = editTable(table, { type: "insertColumn", at, column: blankColumn("note") });
    }
    const corner = { row: top + cells.length - 1, column: left + width - 1 };
    const selection = { active: { row: top, column: left }, corner };
    return {
      table: editTable(table, { type: "setCells", row: top, column: left, cells }),
      selection,
    };
  };
}

export function insertRows(side: "above" | "below"): Command {
  return (state) => {
    const { top, bottom } = rangeOf(state.selection);
    const at = Math.min(side === "above" ? top : bottom + 1, state.table.rows.length);
    const rows = Array.from({ length: bottom - top + 1 }, () => []);
    return apply({ type: "insertRows", at, rows }, selectCell(at, 0))(state);
  };
}

/** Adds a row at the end, and goes to its first cell that is still to be filled. */
export function appendRow(cells: string[] = []): Command {
  return (state) => {
    const at = state.table.rows.length;
    return apply({ type: "insertRows", at, rows: [cells] }, selectCell(at, cells.length))(state);
  };
}

export const duplicateRows: Command = (state) => {
  const { top, bottom } = filledRange(state);
  const rows = state.table.rows.slice(top, bottom + 1);
  if (rows.length === 0) return state;
  const copies = selectRows(bottom + 1, bottom + rows.length, sizeOf(state.table));
  return apply({ type: "insertRows", at: bottom + 1, rows }, copies)(state);
};

export const deleteRows: Command = (state) => {
  const { top, bottom, left } = filledRange(state);
  if (bottom < top) return state;
  return apply(
    { type: "deleteRows", from: top, count: bottom - top + 1 },
    selectCell(top, left),
  )(state);
};

export function moveRows(by: number): Command {
  return (state) => {
    const { top, bottom } = filledRange(state);
    const count = bottom - top + 1;
    const to = Math.max(0, Math.min(top + by, state.table.rows.length - count));
    if (count < 1 || to === top) return state;
    return apply(
      { type: "moveRows", from: top, count, to },
      shifted(state.selection, to - top, 0),
    )(state);
  };
}

export const deleteColumns: Command = (state) => {
  const { left, right } = rangeOf(state.selection);
  const selection = selectCell(state.selection.active.row, left);
  return apply({ type: "deleteColumns", from: left, count: right - left + 1 }, selection)(state);
};

/** A column moves only among those of its own kind. */
export function moveColumn(by: number): Command {
  return (state) => {
    const roles = columnsOf(state.table).map(({ role }) => role);
    const from = state.selection.active.column;
    const role = roles[from];
    if (!role) return state;
    const to = Math.max(roles.indexOf(role), Math.min(from + by, roles.lastIndexOf(role)));
    if (to === from) return state;
    return apply({ type: "moveColumn", from, to }, shifted(state.selection, 0, to - from))(state);
  };
}
