import {
  countRepeats,
  textIn,
  type DraftColumn,
  type Line,
  type Reading,
} from "../imports/tables/layout/reading";
import { withoutTotals, withoutWithdrawn } from "../imports/tables/layout/rule-rows";
import { readSections } from "../imports/tables/layout/sections";
import type { Headings } from "./list-headings";

/** A list's columns and rows, with the questions that a table's import asks of totals and the like. */
export function listRows(
  reading: Reading,
  { labels, places, rows }: Headings,
): { columns: DraftColumn[]; lines: Line[] } {
  const { sheet } = reading;
  // The first column is taken for the key, since that is where VLOOKUP searches.
  let columns = places.map((column, at): DraftColumn => ({
    column,
    heading: labels?.[at] ?? "",
    role: at === 0 ? "input" : "output",
    source: "",
  }));
  let lines: Line[] = rows.map((row) => ({ row }));
  const headerRow = sheet.rows.slice(0, rows[0]).findLastIndex((cells) => cells.length > 0);
  const startsWithLabel = columns
    .slice(1)
    .every((column) => textIn(sheet, lines[0]!, column) === "");
  // Without its sections such a list would give the first block's answer for every block.
  if (
    labels &&
    columns.length > 1 &&
    startsWithLabel &&
    countRepeats(sheet, lines, columns.slice(0, 1)) > 0
  ) {
    const sections = readSections(reading, columns, lines, headerRow);
    const added = sections.columns.length - columns.length;
    columns = [...columns, ...sections.columns.slice(0, added)];
    lines = sections.lines;
    if (sections.filled.length > 0)
      reading.notices.push("Rows that hold only a label became a column.");
  }
  return {
    columns,
    lines: withoutWithdrawn(reading, columns, withoutTotals(reading, columns, lines)),
  };
}
