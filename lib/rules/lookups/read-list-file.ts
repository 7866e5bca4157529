import { unguardFormula } from "@/lib/domain/formula-guard";
import { keyFor, sameName } from "@/lib/domain/rules/lookups/keys";
import { storedValue, typeOfCells } from "@/lib/domain/rules/lookups/typed-cells";
import { isOpen, type Doubt } from "@/lib/domain/typed/doubt";
import { readTruth } from "@/lib/domain/typed/yes-no";
import { plainText } from "@engine/table/cells/plain-text";
import { cellValue, KEY, VALUE_TYPES, type List, type ListColumn } from "@engine/lookups/lookup";
import { listed, quoted } from "@engine/words";
import { z } from "zod";
import { ImportError, type Question } from "../imports/sheets/import-error";
import { readWorkbook } from "../imports/sheets/read-workbook";
import {
  cellAddress,
  columnName,
  LOST_DIGITS,
  lostDigits,
  shownDigits,
  type Sheet,
  type Workbook,
} from "../imports/sheets/sheet";
import { cellTexts } from "../imports/tables/cell-texts";
import { sheetsToSearch } from "../imports/tables/layout/find-header";
import {
  cellOf,
  filledColumns,
  placeOf,
  startReading,
  type DraftColumn,
  type Line,
  type Reading,
} from "../imports/tables/layout/reading";
import { sheetOptions } from "../imports/tables/sheet-options";
import { headingsOf, type Headings } from "./list-headings";
import { listRows } from "./list-rows";

export const listFileOptions = sheetOptions
  .pick({
    encoding: true,
    separator: true,
    sheet: true,
    decimal: true,
    dates: true,
    hidden: true,
    struck: true,
    totals: true,
    notes: true,
    codes: true,
  })
  .extend({
    headings: z.enum(["yes", "no"]).optional(),
    /** Of the list that the file replaces. A heading that names one takes its key and its type. */
    columns: z
      .array(z.object({ key: z.string().regex(KEY), label: z.string(), type: z.enum(VALUE_TYPES) }))
      .default([]),
  });
export type ListFileOptions = z.infer<typeof listFileOptions>;

/** What a file would become. Nothing is stored until the person has seen it. */
export interface ListPreview {
  /** Absent while a doubt is open. */
  list?: List;
  doubts?: Doubt[];
  hasHeadings?: boolean;
  sheets: string[];
  notices: string[];
  /** What would block publishing. The file can still be taken, and mended in the grid. */
  problems: string[];
  refusal?: { message: string; question?: Question };
}

const MOST_PROBLEMS = 20;

export function previewListFile(bytes: Uint8Array, options: ListFileOptions): ListPreview {
  let sheets: string[] = [];
  try {
    const workbook = readWorkbook(bytes, options);
    sheets = workbook.sheets.map(({ name }) => name);
    return { sheets, ...readList(workbook, options) };
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    const { message, question } = error;
    return { sheets, notices: [], problems: [], refusal: { message, question } };
  }
}

function readList(workbook: Workbook, options: ListFileOptions): Omit<ListPreview, "sheets"> {
  const notices = [...workbook.notices];
  const sheet = chooseSheet(workbook, options, notices);
  const headings = headingsOf(sheet, options, notices);
  if (headings.rows.length === 0)
    throw new ImportError("empty", "There are no rows below the headings.");

  const { columns: _known, ...answers } = options;
  const reading = startReading(sheet, answers, notices);
  const { columns, lines } = listRows(reading, headings);
  const labels = headings.labels && columns.map(({ heading }) => heading);
  const known = matchColumns(
    { labels, places: columns.map(({ column }) => column) },
    options.columns,
  );
  const taken = options.columns.map(({ key }) => key);
  const read = columns.map((source, at) => {
    const written = plainTexts(workbook, sheet, lines, source);
    const isWords = known[at]
      ? known[at].type === "text"
      : written.some((text) => /^0\d+$|^\D+$/.test(text) && readTruth(text) === undefined);
    const cells = isWords ? written : valuesOf(reading, workbook, source, lines, known[at]);
    const label = source.heading || `Column ${columnName(source.column)}`;
    const column = known[at] ?? {
      key: keyFor(label, taken, "column"),
      label,
      type: typeOfCells(cells),
    };
    taken.push(column.key);
    const texts = column.type === "text" ? written : cells;
    return { source, column, cells: texts.map((cell) => storedValue(cell, column.type)) };
  });
  // VLOOKUP counts columns, so those that the list has keep their order whatever the file's is.
  const rank = ({ key }: ListColumn): number => taken.indexOf(key);
  read.sort((a, b) => rank(a.column) - rank(b.column));

  const problems = read.flatMap(({ source, column, cells }) =>
    lines.flatMap((line, at) => {
      const cell = cellOf(sheet, line, source);
      const address = cellAddress(placeOf(line, source.column), sheet);
      if (lostDigits(cell)) return `Cell ${address}: ${LOST_DIGITS}`;
      const isError = cell?.type === "error";
      if (!isError && cellValue(cells[at]!, column.type) !== undefined) return [];
      const found = `Cell ${address} holds ${quoted(cells[at]!)}`;
      return `${found}, which does not fit the column ${quoted(column.label)}.`;
    }),
  );
  const list = {
    columns: read.map(({ column }) => column),
    rows: lines.map((_, at) => read.map(({ cells }) => cells[at]!)),
  };
  const hasHeadings = headings.labels !== undefined;
  const { doubts } = reading;
  return {
    list: doubts.some(isOpen) ? undefined : list,
    doubts,
    hasHeadings,
    notices,
    problems: problems.slice(0, MOST_PROBLEMS),
  };
}

function chooseSheet(workbook: Workbook, options: ListFileOptions, notices: string[]): Sheet {
  const isFilled = ({ rows }: Sheet): boolean =>
    rows.some((cells) => filledColumns(cells).length > 0);
  const [sheet, ...others] = sheetsToSearch(workbook, { sheet: options.sheet }).filter(isFilled);
  if (!sheet) throw new ImportError("empty", "The file has no filled cells.");
  if (others.length > 0) {
    const names = listed(others.map(({ name }) => quoted(name)));
    notices.push(`Only the sheet ${quoted(sheet.name)} was read, not ${names}.`);
  }
  return sheet;
}

/** By heading. A file without headings, or one lone column, stands for the list's in their order. */
function matchColumns(
  { labels, places }: Omit<Headings, "rows">,
  columns: ListColumn[],
): (ListColumn | undefined)[] {
  if (!labels || (places.length === 1 && columns.length === 1))
    return places.map((_, at) => columns[at]);
  const free = new Set(columns);
  return labels.map((label) => {
    const found = [...free].find((it) => sameName(it.label, label) || sameName(it.key, label));
    if (found) free.delete(found);
    return found;
  });
}

/** Local numbers and dates are made plain, and codes get quotes, which makes their column one of texts. */
function valuesOf(
  reading: Reading,
  workbook: Workbook,
  column: DraftColumn,
  lines: Line[],
  known: ListColumn | undefined,
): string[] {
  const facts = known && [{ path: known.key, label: known.label, type: known.type }];
  const result: DraftColumn = { ...column, role: "output", source: known?.key ?? "" };
  const [cells = []] = cellTexts(
    { ...reading, options: { ...reading.options, facts } },
    workbook,
    [result],
    lines,
  );
  return cells;
}

function plainTexts(
  { format }: Workbook,
  sheet: Sheet,
  lines: Line[],
  column: DraftColumn,
): string[] {
  return lines.map((line) => {
    const cell = cellOf(sheet, line, column);
    const text = !cell
      ? ""
      : cell.type === "number"
        ? shownDigits(cell)
        : plainText(cell.text).trim();
    return format === "csv" ? unguardFormula(text) : text;
  });
}
