import { endsOf, readBand } from "@/lib/domain/typed/band";
import { askInto, type Ask, type Doubt } from "@/lib/domain/typed/doubt";
import { nameRows } from "@engine/table/wording";
import { capitalised } from "@engine/words";
import type { CellPosition, Sheet, SheetCell } from "../../sheets/sheet";
import type { ColumnMapping, SheetOptions } from "../sheet-options";

/** One reading of one sheet, with all that it has assumed so far. */
export interface Reading {
  sheet: Sheet;
  options: SheetOptions;
  notices: string[];
  doubts: Doubt[];
  ask: Ask;
  /** Why a row of the sheet is no rule. */
  leftOut: Map<number, string>;
}

export function startReading(
  sheet: Sheet,
  options: SheetOptions,
  notices: string[],
  doubts: Doubt[] = [],
): Reading {
  return { sheet, options, notices, doubts, ask: askInto(doubts, options), leftOut: new Map() };
}

/** Columns that the sheet has as section rows or as headings get places beyond any real one. */
export const SECTION = 3_000_000;
export const ACROSS = 3_000_100;
export const BODY = 3_000_200;

export interface SheetColumn extends ColumnMapping {
  heading: string;
}

export interface DraftColumn extends SheetColumn {
  /** The person has said what it is. */
  isChosen?: boolean;
  /** Its cells are headings or section names. */
  isLabels?: boolean;
  /** Its fact is still to be found: what `--map` calls it, and the words that may name it. */
  unnamed?: { key: string; names: string[]; mayGuess: boolean };
}

/** What will be one row of the table. Its cells lie in a row of the sheet, unless `from` says where. */
export interface Line {
  row: number;
  /** How far its block stands to the right of the first. */
  shift?: number;
  from?: Record<number, CellPosition>;
}

export function placeOf({ row, shift = 0, from }: Line, column: number): CellPosition {
  return from?.[column] ?? { row, column: column + shift };
}

export function cellOf(
  sheet: Sheet,
  line: Line,
  { column }: { column: number },
): SheetCell | undefined {
  const place = placeOf(line, column);
  return sheet.rows[place.row]?.[place.column];
}

export function textOf(cell: SheetCell | undefined): string {
  return cell?.text.trim() ?? "";
}

export function textIn(sheet: Sheet, line: Line, column: { column: number }): string {
  return textOf(cellOf(sheet, line, column));
}

/** The cells of a row that hold something, a cell merged across counting once. */
export function filledColumns(cells: Sheet["rows"][number] = []): number[] {
  return cells.flatMap((cell, column) =>
    textOf(cell) !== "" && (cell?.merged?.column ?? column) === column ? [column] : [],
  );
}

export function inRole<T extends ColumnMapping>(columns: readonly T[], ...roles: T["role"][]): T[] {
  return columns.filter(({ role }) => roles.includes(role));
}

/** A number, a date, a time or a range of them. */
export function isValue(cell: SheetCell | undefined): boolean {
  return cell?.type === "number" || cell?.type === "date" || readBand(textOf(cell)) !== undefined;
}

/** One number, with no unit but a currency or a percent sign. */
export function isAmount(cell: SheetCell | undefined): boolean {
  if (cell?.type !== "text") return cell?.type === "number";
  const band = readBand(textOf(cell));
  return Boolean(
    band?.isSingle && endsOf(band).every(({ kind, unit }) => kind === "number" && !unit),
  );
}

const SAMPLE = 200;

/** Whether most of a column's first filled cells pass a test. */
export function holdsMostly(
  cells: readonly (SheetCell | undefined)[],
  test: (cell: SheetCell) => boolean,
): boolean {
  const filled = cells.filter((cell) => !/^[-–—]?$/.test(textOf(cell))).slice(0, SAMPLE);
  return filled.filter((cell) => test(cell!)).length * 2 > filled.length;
}

export function keyOf(sheet: Sheet, line: Line, columns: readonly { column: number }[]): string {
  return columns.map((column) => textIn(sheet, line, column)).join("\0");
}

/** How many lines repeat an earlier one in these columns. */
export function countRepeats(
  sheet: Sheet,
  lines: readonly Line[],
  columns: readonly { column: number }[],
): number {
  return lines.length - new Set(lines.map((line) => keyOf(sheet, line, columns))).size;
}

export function rowsOf(lines: readonly Line[]): number[] {
  return [...new Set(lines.map(({ row }) => row))];
}

export interface Omission {
  option: "hidden" | "struck" | "totals" | "notes" | "laterTable";
  /** What the rows are, as in "a total". */
  what: string;
  suggested?: "skip" | "keep";
  isSafe?: boolean;
}

/** Points some lines out, and gives those that remain once the person's answer is applied. */
export function leaveOut(
  reading: Reading,
  lines: Line[],
  isOne: (line: Line, at: number) => boolean,
  omission: Omission,
): Line[] {
  const { option, what, suggested = "skip", isSafe = true } = omission;
  const kept = new Set(reading.options.keepRows);
  const found = new Set(lines.filter((line, at) => !kept.has(line.row + 1) && isOne(line, at)));
  if (found.size === 0) return lines;
  const rows = rowsOf([...found]);
  const message = `${capitalised(nameRows(rows))} of the sheet: ${what}.`;
  if (reading.ask(option, { message, suggested, isSafe, rows }) === "keep") return lines;
  for (const row of rows) reading.leftOut.set(row, capitalised(what));
  return lines.filter((line) => !found.has(line));
}
