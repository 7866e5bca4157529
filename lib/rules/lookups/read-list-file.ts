import { unguardFormula } from "@/lib/domain/formula-guard";
import { keyFor, sameName } from "@/lib/domain/rules/lookups/keys";
import { storedValue, typeOfCells } from "@/lib/domain/rules/lookups/typed-cells";
import { cellValue, KEY, VALUE_TYPES, type List, type ListColumn } from "@engine/lookups/lookup";
import { listed, quoted } from "@engine/words";
import { z } from "zod";
import { ImportError, type Question } from "../imports/sheets/import-error";
import { readWorkbook } from "../imports/sheets/read-workbook";
import { cellAddress, columnName, type Sheet, type Workbook } from "../imports/sheets/sheet";
import { cellTexts } from "../imports/tables/cell-texts";
import { filledColumns, sheetsToSearch, textOf } from "../imports/tables/find-header";
import { sheetOptions } from "../imports/tables/sheet-options";
import { headingsOf, type Headings } from "./list-headings";

export const listFileOptions = sheetOptions
  .pick({ encoding: true, separator: true, sheet: true, decimal: true, dates: true })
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
  list?: List;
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
  const { rows, places } = headings;
  if (rows.length === 0) throw new ImportError("empty", "There are no rows below the headings.");

  const known = matchColumns(headings, options.columns);
  const taken = options.columns.map(({ key }) => key);
  const read = places.map((place, at) => {
    const cells = cellsOf(workbook, sheet, headings, place, known[at], options);
    const label = headings.labels?.[at] || `Column ${columnName(place)}`;
    const column = known[at] ?? {
      key: keyFor(label, taken, "column"),
      label,
      type: typeOfCells(cells),
    };
    taken.push(column.key);
    const texts = column.type === "text" ? plainTexts(workbook, sheet, rows, place) : cells;
    return { place, column, cells: texts.map((cell) => storedValue(cell, column.type)) };
  });
  // VLOOKUP counts columns, so those that the list has keep their order whatever the file's is.
  const rank = ({ key }: ListColumn): number => taken.indexOf(key);
  read.sort((a, b) => rank(a.column) - rank(b.column));

  const problems = read.flatMap(({ place, column, cells }) =>
    rows.flatMap((row, at) => {
      const isError = sheet.rows[row]![place]?.type === "error";
      if (!isError && cellValue(cells[at]!, column.type) !== undefined) return [];
      const found = `Cell ${cellAddress({ row, column: place }, sheet)} holds ${quoted(cells[at]!)}`;
      return `${found}, which does not fit the column ${quoted(column.label)}.`;
    }),
  );
  const list = {
    columns: read.map(({ column }) => column),
    rows: rows.map((_, at) => read.map(({ cells }) => cells[at]!)),
  };
  const hasHeadings = headings.labels !== undefined;
  return { list, hasHeadings, notices, problems: problems.slice(0, MOST_PROBLEMS) };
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
  { labels, places }: Headings,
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

/** Local numbers and dates are made plain, with a question where they can mean two things. */
function cellsOf(
  workbook: Workbook,
  sheet: Sheet,
  { rows }: Headings,
  column: number,
  known: ListColumn | undefined,
  { decimal, dates }: ListFileOptions,
): string[] {
  const written = plainTexts(workbook, sheet, rows, column);
  const isWords = known ? known.type === "text" : written.some((text) => /^0\d+$|^\D+$/.test(text));
  if (isWords) return written;
  const source = { sheet, rows, separator: workbook.separator };
  const [cells = []] = cellTexts(source, [{ column, role: "output", source: "", heading: "" }], {
    decimal,
    dates,
  });
  return cells;
}

function plainTexts({ format }: Workbook, sheet: Sheet, rows: number[], column: number): string[] {
  return rows.map((row) => {
    const cell = sheet.rows[row]![column];
    // Excel shows a long article number as 4.00638E+12.
    if (cell?.type === "number" && /E\+/.test(cell.text)) return String(cell.value);
    return format === "csv" ? unguardFormula(textOf(cell)) : textOf(cell);
  });
}
