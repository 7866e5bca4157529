import { columnName } from "@/lib/domain/typed/column/column-name";

export { columnName };

/** Rows and columns count from 0. */
export interface CellPosition {
  row: number;
  column: number;
}

type TypedValue =
  /** `isCode`: it has the format Text, although it looks like a number. */
  | { type: "text"; value: string; isCode?: boolean }
  | { type: "number"; value: number }
  | { type: "boolean"; value: boolean }
  /** ISO text: `2025-01-31`, `2025-01-31T09:30:00` or `09:30:00`. */
  | { type: "date"; value: string; isMonth?: boolean }
  /** `#DIV/0!` and the like, or a formula that was saved without its result. */
  | { type: "error"; value: string };

/** A formula gives its stored result. Every cell of a CSV file is text. Text is not trimmed. */
export type SheetCell = TypedValue & {
  /** As the spreadsheet shows it: `15%` for 0.15. */
  text: string;
  /** On every cell of a merged range, all of which repeat its value: its top-left cell. */
  merged?: CellPosition;
  struck?: boolean;
  /** Its formula adds up cells of one column. */
  isSum?: boolean;
};

export interface Sheet {
  /** Empty for a CSV file. */
  name: string;
  hidden: boolean;
  /** `rows[0][0]` is A1. Empty cells are undefined, and a row ends at its last value. */
  rows: (SheetCell | undefined)[][];
  hiddenRows?: Set<number>;
  hiddenColumns?: Set<number>;
  /** A filter is set, which may be why rows are hidden. */
  isFiltered?: boolean;
}

export interface Workbook {
  format: "xlsx" | "xls" | "csv";
  sheets: Sheet[];
  /** How a CSV file was read. */
  encoding?: string;
  separator?: string;
  /** What the reader assumed, for the user to see. */
  notices: string[];
}

/** A number as it is shown, but with every digit where Excel shortens a barcode to `4.01235E+12`. */
export function shownDigits({ text, value }: SheetCell): string {
  return /^-?[\d.]+E[+-]\d+$/.test(text) ? String(value) : text.trim();
}

/** Excel keeps 15 digits of a number, so a longer code in a number cell has lost its end. */
export function lostDigits(cell: SheetCell | undefined): boolean {
  const value = cell?.value;
  if (typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return false;
  return /\d{12}e/.test(value.toExponential());
}

export const LOST_DIGITS =
  "Excel kept only 15 digits of this number. Format the cell as Text and type it again.";

/** `B7`, or `Prices!B7` when given a sheet that has a name. */
export function cellAddress({ row, column }: CellPosition, sheet?: Sheet): string {
  return `${sheet?.name ? `${sheet.name}!` : ""}${columnName(column)}${row + 1}`;
}
