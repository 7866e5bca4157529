import type { CellRange } from "@/lib/domain/rules/table/edits";

/** From 0. The row just past the table's last is the blank one in which a new row is typed. */
export interface Cell {
  row: number;
  column: number;
}

/** Typing goes into `active`. Shift and dragging move `corner`. */
export interface Selection {
  active: Cell;
  corner: Cell;
}

export interface GridSize {
  rows: number;
  columns: number;
}

export function selectCell(row: number, column: number): Selection {
  return { active: { row, column }, corner: { row, column } };
}

export function selectRows(from: number, to: number, { columns }: GridSize): Selection {
  return { active: { row: from, column: 0 }, corner: { row: to, column: columns - 1 } };
}

export function selectColumns(from: number, to: number, { rows }: GridSize): Selection {
  return { active: { row: 0, column: from }, corner: { row: Math.max(0, rows - 1), column: to } };
}

export function rangeOf({ active, corner }: Selection): CellRange {
  return {
    top: Math.min(active.row, corner.row),
    left: Math.min(active.column, corner.column),
    bottom: Math.max(active.row, corner.row),
    right: Math.max(active.column, corner.column),
  };
}

export function inside({ row, column }: Cell, size: GridSize): Cell {
  const clamp = (value: number, most: number): number => Math.max(0, Math.min(value, most));
  return { row: clamp(row, size.rows), column: clamp(column, size.columns - 1) };
}

export function shifted({ active, corner }: Selection, rows: number, columns: number): Selection {
  const shift = (cell: Cell): Cell => ({ row: cell.row + rows, column: cell.column + columns });
  return { active: shift(active), corner: shift(corner) };
}

const PAGE_ROWS = 20;

/** Where a key leads from a cell; undefined if the key does not move. `far` is Ctrl. */
export function cellAfterKey(
  from: Cell,
  key: string,
  far: boolean,
  size: GridSize,
): Cell | undefined {
  const [lastRow, lastColumn] = [size.rows - 1, size.columns - 1];
  const moves: Record<string, Partial<Cell> | undefined> = {
    ArrowUp: { row: far ? 0 : from.row - 1 },
    ArrowDown: { row: far ? lastRow : from.row + 1 },
    ArrowLeft: { column: far ? 0 : from.column - 1 },
    ArrowRight: { column: far ? lastColumn : from.column + 1 },
    PageUp: { row: from.row - PAGE_ROWS },
    PageDown: { row: from.row + PAGE_ROWS },
    Home: { row: far ? 0 : from.row, column: 0 },
    End: { row: far ? lastRow : from.row, column: lastColumn },
  };
  return moves[key] && inside({ ...from, ...moves[key] }, size);
}

/** The next or previous cell in reading order; undefined at either end, where Tab leaves. */
export function cellAfterTab(
  { row, column }: Cell,
  step: 1 | -1,
  size: GridSize,
): Cell | undefined {
  const place = row * size.columns + column + step;
  if (place < 0 || place >= (size.rows + 1) * size.columns) return undefined;
  return { row: Math.floor(place / size.columns), column: place % size.columns };
}
