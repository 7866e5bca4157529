import { sameName } from "@/lib/domain/rules/lookups/keys";
import { quoted } from "@engine/words";
import type { Sheet } from "../imports/sheets/sheet";
import { filledColumns, textOf } from "../imports/tables/layout/reading";
import type { ListFileOptions } from "./read-list-file";

/** Where a list lies in a sheet. Rows and columns count from 0. */
export interface Headings {
  /** One for each of `places`; undefined when the first row holds values. */
  labels: string[] | undefined;
  places: number[];
  rows: number[];
}

const ROWS_SEARCHED = 20;

/** Unlike a table, a list may have one column and no headings, as a file of domains has. */
export function headingsOf(sheet: Sheet, options: ListFileOptions, notices: string[]): Headings {
  const filled = [...sheet.rows.keys()].filter((row) => filledColumns(sheet.rows[row]!).length > 0);
  const widths = filled
    .slice(0, ROWS_SEARCHED)
    .map((row) => filledColumns(sheet.rows[row]!).length);
  const isWide = widths.filter((width) => width > 1).length > widths.length / 2;
  // A line by itself above several columns is a title.
  const [first = 0, ...below] = filled.slice(isWide ? widths.findIndex((width) => width > 1) : 0);
  if (first !== filled[0]) notices.push(`What is above row ${first + 1} was taken for a title.`);

  const used = new Set([first, ...below].flatMap((row) => filledColumns(sheet.rows[row]!)));
  const places = [...used].sort((a, b) => a - b);
  const labels = places.map((place) => textOf(sheet.rows[first]![place]));
  const hasHeadings = options.headings ? options.headings === "yes" : areHeadings(labels, options);
  if (!options.headings && hasHeadings && places.length === 1 && !namesAColumn(labels, options))
    notices.push(`${quoted(labels[0] ?? "")} was taken for the heading, and not for a value.`);
  return hasHeadings
    ? { labels, places, rows: below }
    : { labels: undefined, places, rows: [first, ...below] };
}

function namesAColumn(labels: string[], { columns }: ListFileOptions): boolean {
  return labels.some((label) => columns.some((column) => sameName(column.label, label)));
}

/** Headings are words. A number, a date, a domain or an address is a value. */
function areHeadings(labels: string[], options: ListFileOptions): boolean {
  if (namesAColumn(labels, options)) return true;
  const isValue = labels.length === 1 ? /\d|\S[.@]\S|^\P{L}+$/u : /^\P{L}+$/u;
  return !labels.some((label) => isValue.test(label));
}
