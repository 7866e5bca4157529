import type { Doubt } from "@/lib/domain/typed/doubt";
import { isBlankCell } from "@engine/table/cells/input-cell";
import { parseTable } from "@engine/table/parse-table";
import type { Table } from "@engine/table/table";
import { cellAddress, type Workbook } from "../sheets/sheet";
import { cellTexts } from "./cell-texts";
import { readExportedSheet, SETTINGS_ROWS } from "./exported-sheet";
import { findHeader, sheetsToSearch } from "./layout/find-header";
import { readLayout } from "./layout/read-layout";
import {
  BODY,
  inRole,
  placeOf,
  startReading,
  textIn,
  type DraftColumn,
  type Reading,
  type SheetColumn,
} from "./layout/reading";
import { oddCellNotice } from "./odd-cells";
import { hasWildcards, settleRepeats, wildcardsLast } from "./row-order";
import { selfCheck, type SelfCheck } from "./self-check";
import type { SheetOptions } from "./sheet-options";
import { overflowIn, problemsIn, roundedIn } from "./sheet-problems";
import { viewOf, type SheetView } from "./sheet-view";
import { settleLetterCase, tableOf, withPolicy } from "./table-of";
import { closeThresholds, joinOverMidnight, type Row } from "./thresholds";

export interface SheetImport {
  table: Table;
  sheet: string;
  /** How a plain sheet was read. A sheet that Floe exported says that itself. */
  layout?: { headerRow: number; columns: SheetColumn[] };
  view?: SheetView;
  check?: SelfCheck;
  /** What was assumed. */
  notices: string[];
  /** What could be read otherwise. While one is open, the table must not be used. */
  doubts: Doubt[];
  /** What would block publishing, each with its cell's address. */
  problems: string[];
}

/**
 * Reads a decision table from a workbook, and tries it on the workbook's own rows. An ImportError
 * with a question means that an option has to settle something first.
 *
 * @example
 * const { table, doubts } = importSheet(readWorkbook(bytes), { decimal: "comma" });
 */
export function importSheet(workbook: Workbook, options: SheetOptions = {}): SheetImport {
  const notices = [...workbook.notices];
  for (const sheet of sheetsToSearch(workbook, options)) {
    const exported = readExportedSheet(sheet, workbook.format === "csv");
    if (!exported) continue;
    const table = withPolicy(exported.table, options);
    const problems = problemsIn(parseTable(table), sheet, (row, at) => ({
      row: row + SETTINGS_ROWS + 1,
      column: exported.columns[at] ?? 0,
    }));
    return { table, sheet: sheet.name, notices, doubts: [], problems };
  }

  const doubts: Doubt[] = [];
  const header = findHeader(workbook, options, notices, doubts);
  const { sheet } = header;
  const reading = startReading(sheet, options, notices, doubts);
  const layout = readLayout(reading, header);
  layout.columns = settleLetterCase(reading, layout.columns, layout.lines);
  const { lines } = layout;
  const columns = (["input", "output", "note"] as const).flatMap((role) =>
    inRole(layout.columns, role),
  );
  const texts = cellTexts(reading, workbook, columns, lines);
  columns.forEach((column, at) => {
    const addressOf = (row: number): string =>
      cellAddress(placeOf(lines[row]!, column.column), sheet);
    notices.push(
      ...limitNotice(column),
      ...oddCellNotice(column, texts[at]!, options.facts, addressOf),
    );
  });

  const all = lines.map((line, at): Row => ({ line, cells: texts.map((cells) => cells[at]!) }));
  const rows = arrange(reading, columns, all, layout.across !== undefined);
  const table = tableOf(
    columns,
    rows.map(({ cells }) => cells),
    options,
  );
  const parsed = parseTable(table);
  const check = selfCheck(parsed, {
    placeOf(at) {
      const { line } = rows[at]!;
      const cell =
        line.from?.[BODY] ?? (line.shift ? placeOf(line, columns[0]!.column) : undefined);
      return { row: line.row, name: cell ? `cell ${cellAddress(cell)}` : `row ${line.row + 1}` };
    },
    textOf: (at, column) => textIn(sheet, rows[at]!.line, columns[column]!),
  });
  doubtMassFailure(reading, check, inRole(columns, "input"), rows);
  const problems = [
    ...(workbook.format === "csv"
      ? overflowIn(sheet, layout.columns, lines)
      : roundedIn(sheet, columns, lines)),
    ...problemsIn(parsed, sheet, (at, column) =>
      placeOf(rows[at]?.line ?? lines[0]!, columns[column]!.column),
    ),
  ];
  const mapping = layout.columns.map(({ column, heading, role, source, compare, ignoreCase }) => ({
    column,
    heading,
    role,
    source,
    compare,
    ignoreCase,
  }));
  return {
    table,
    sheet: sheet.name,
    layout: { headerRow: layout.headerRow + 1, columns: mapping },
    view: viewOf(reading, layout, rows, check),
    check,
    notices,
    doubts,
    problems,
  };
}

function limitNotice({ heading, source, compare, isChosen }: DraftColumn): string[] {
  const isSaid = !compare || isChosen || heading === "" || /[<>≤≥]=?$/.test(heading);
  return isSaid ? [] : [`Column ${heading} was read as ${source} ${compare} the cell.`];
}

/** Makes each row mean, under the table's policy, what it means to someone who reads the sheet. */
function arrange(reading: Reading, columns: DraftColumn[], all: Row[], isMatrix: boolean): Row[] {
  const inputs = inRole(columns, "input");
  const outputs = inRole(columns, "output").length;
  const policy = reading.options.policy?.hitPolicy ?? "first";
  joinOverMidnight(inputs, all);
  if (["first", "unique", "any"].includes(policy)) closeThresholds(reading, inputs, all, isMatrix);
  // An empty cell of a two-way table is no rule, unless a wildcard would then answer in its place.
  const hasBlanks = all.some(({ cells }) => cells.slice(0, inputs.length).some(isBlankCell));
  const rows =
    isMatrix && !hasBlanks
      ? all.filter(({ cells }) => !isBlankCell(cells[inputs.length] ?? ""))
      : all;
  return policy === "first"
    ? settleRepeats(reading, wildcardsLast(reading, inputs, rows), inputs.length, outputs)
    : rows;
}

/** The last net: a list of which half never wins was not understood, whatever the reason. */
function doubtMassFailure(
  { sheet, ask, doubts, options }: Reading,
  { failures, tried }: SelfCheck,
  inputs: DraftColumn[],
  rows: Row[],
): void {
  const isWrittenAsRules =
    hasWildcards(rows, inputs.length) ||
    rows.some(({ line }) =>
      inputs.some((column) => /^(?:[<>[(=]|not ?\()/.test(textIn(sheet, line, column))),
    );
  if (failures.length < Math.max(3, tried / 2) || isWrittenAsRules || options.policy) return;
  if (doubts.some(({ option }) => option === "repeats")) return;
  ask("order", {
    message: `${failures.length} of ${tried} rules do not give their own result, so the sheet was probably misread. ${failures[0]!.message}`,
    only: "first",
    suggested: "first",
    isSafe: false,
  });
}
