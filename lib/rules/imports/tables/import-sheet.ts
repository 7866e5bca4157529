import type { LeafProblem } from "@engine/leaves/setup-error";
import { columnSource, columnTitle, type Column } from "@engine/table/columns";
import { parseTable } from "@engine/table/parse-table";
import type { Table } from "@engine/table/table";
import { ImportError } from "../sheets/import-error";
import { cellAddress, columnName, type Sheet, type Workbook } from "../sheets/sheet";
import { cellTexts } from "./cell-texts";
import { readExportedSheet, SETTINGS_ROWS } from "./exported-sheet";
import { findHeader, sheetsToSearch, textOf, type Header } from "./find-header";
import { mapColumns, type SheetColumn } from "./map-columns";
import { oddCellNotice } from "./odd-cells";
import { ruleRows } from "./rule-rows";
import type { SheetOptions } from "./sheet-options";

export interface SheetImport {
  table: Table;
  sheet: string;
  /** How a plain sheet was read. A sheet that Floe exported says that itself. */
  layout?: { headerRow: number; columns: SheetColumn[] };
  /** What was assumed or left out. */
  notices: string[];
  /** What would block publishing, each with its cell's address. */
  problems: string[];
}

const ROLES = ["input", "output", "note"] as const;

/**
 * Reads a decision table from a workbook. An ImportError with a question means that an option
 * has to settle something first.
 *
 * @example
 * const { table, notices } = importSheet(readWorkbook(bytes), { decimal: "comma" });
 */
export function importSheet(workbook: Workbook, options: SheetOptions = {}): SheetImport {
  const notices = [...workbook.notices];
  for (const sheet of sheetsToSearch(workbook, options)) {
    const exported = readExportedSheet(sheet, workbook.format === "csv");
    if (!exported) continue;
    const table = withPolicy(exported.table, options);
    const rows = table.rows.map((_, row) => row + SETTINGS_ROWS + 1);
    return {
      table,
      sheet: sheet.name,
      notices,
      problems: problemsIn(table, sheet, rows, exported.columns),
    };
  }

  const header = findHeader(workbook, options, notices);
  const { sheet } = header;
  const mapped = mapColumns(header, options, notices);
  const columns = ROLES.flatMap((role) => mapped.filter((column) => column.role === role));
  const rows = ruleRows(header, mapped, notices);
  if (rows.length === 0) {
    throw new ImportError(
      "empty",
      `There are no rules below the headings in row ${header.row + 1}.`,
    );
  }
  const texts = cellTexts({ sheet, rows, separator: workbook.separator }, columns, options);
  const table = withPolicy(tableOf(columns, texts, rows.length), options);
  columns.forEach((column, at) => {
    const addressOf = (row: number): string =>
      cellAddress({ row: rows[row]!, column: column.column }, sheet);
    notices.push(...oddCellNotice(column, texts[at]!, options.facts, addressOf));
  });
  const problems = [
    ...(workbook.format === "csv" ? overflowIn(header, mapped, rows, options) : []),
    ...problemsIn(
      table,
      sheet,
      rows,
      columns.map(({ column }) => column),
    ),
  ];
  const layout = { headerRow: header.row + 1, columns: mapped };
  return { table, sheet: sheet.name, layout, notices, problems };
}

function withPolicy(table: Table, { policy }: SheetOptions): Table {
  const { aggregation: _replaced, ...rest } = table;
  return policy ? { ...rest, ...policy } : table;
}

function tableOf(columns: SheetColumn[], texts: string[][], height: number): Table {
  const of = (role: SheetColumn["role"]): SheetColumn[] =>
    columns.filter((column) => column.role === role);
  const labelled = (heading: string, column: Column): { label?: string } =>
    heading && heading !== columnTitle(column) && heading !== `=${columnSource(column)}`
      ? { label: heading }
      : {};
  const notes = of("note").map(({ heading }) => labelled(heading, { role: "note" }));
  return {
    hitPolicy: "first",
    inputs: of("input").map(({ heading, source: expression }) => {
      return { expression, ...labelled(heading, { role: "input", expression }) };
    }),
    outputs: of("output").map(({ heading, source: key }) => {
      return { key, ...labelled(heading, { role: "output", key }) };
    }),
    ...(notes.length > 0 && { notes }),
    rows: Array.from({ length: height }, (_, row) => texts.map((column) => column[row]!)),
    numbers: "decimal",
  };
}

/** In a CSV file, a cell beyond the headings means that a separator split some cell in two. */
function overflowIn(
  { sheet }: Header,
  columns: SheetColumn[],
  rows: number[],
  options: SheetOptions,
): string[] {
  const last = columns.at(-1);
  if (!last || last.heading || options.columns?.some(({ column }) => column === last.column))
    return [];
  const row = rows.find((at) => textOf(sheet.rows[at]![last.column]) !== "");
  if (row === undefined) return [];
  return [
    `Row ${row + 1} has more cells than there are headings. Put quotes around a cell that holds ` +
      `the separator, or give column ${columnName(last.column)} a heading.`,
  ];
}

function problemsIn(table: Table, sheet: Sheet, rows: number[], columns: number[]): string[] {
  const inSheet = ({ row = 0, column = 0, message }: LeafProblem): string => {
    const place = { row: rows[row - 1] ?? -1, column: columns[column - 1] ?? -1 };
    if (place.column < 0) return message;
    if (place.row < 0) return message.replace(/^Column \d+/, `Column ${columnName(place.column)}`);
    const address = `Cell ${cellAddress(place, sheet)}`;
    const cell = sheet.rows[place.row]?.[place.column];
    if (cell?.type === "error") return `${address} holds ${cell.text}. Put a value there.`;
    return message.replace(/^Row \d+, column \d+/, () => address);
  };
  return parseTable(table).problems.map(inSheet);
}
