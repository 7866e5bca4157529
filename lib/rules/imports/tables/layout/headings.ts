import { limitInHeading } from "@/lib/domain/typed/limit-words";
import type { CellPosition, Sheet } from "../../sheets/sheet";
import { filledColumns, isValue, textOf, type Line } from "./reading";

export interface Heading {
  column: number;
  heading: string;
}

export function headingAt(sheet: Sheet, place: CellPosition | undefined): string {
  return place ? textOf(sheet.rows[place.row]?.[place.column]).replace(/\s+/g, " ") : "";
}

/** The cell of a row that stands over a column. A CSV file has a merged cell only in its first place. */
export function spanOver(
  sheet: Sheet,
  row: number,
  column: number,
  leftmost = 0,
): CellPosition | undefined {
  for (let at = column; at >= leftmost; at--) {
    const cell = sheet.rows[row]?.[at];
    if (textOf(cell) === "") continue;
    const start = cell?.merged?.column ?? at;
    return start < leftmost || (cell?.merged && at < column) ? undefined : { row, column: start };
  }
  return undefined;
}

/** The last row of headings: "From" and "To" may stand below a "Weight" that spans both. */
export function lastHeadingRow(sheet: Sheet, row: number): number {
  const [next = [], after = []] = sheet.rows.slice(row + 1, row + 3);
  const own = filledColumns(sheet.rows[row]);
  const below = filledColumns(next);
  const splitsSpan = (column: number): boolean => {
    const start = spanOver(sheet, row, column)?.column ?? -1;
    return (
      !own.includes(column) &&
      below.includes(start) &&
      [start, column].every((at) => isValue(after[at]))
    );
  };
  return below.some(splitsSpan) && !next.some(isValue) ? row + 1 : row;
}

/** Every column that holds something, with its heading. The row above fills in what that leaves out. */
export function headingsOf(sheet: Sheet, row: number): Heading[] {
  const used = new Set<number>();
  for (const cells of sheet.rows.slice(row)) {
    cells.forEach((cell, column) => textOf(cell) && used.add(column));
  }
  const isStacked = filledColumns(sheet.rows[row - 1]).length > 1;
  const all = [...used]
    .sort((a, b) => a - b)
    .map((column) => ({
      column,
      own: headingAt(sheet, { row, column }),
      above: headingAt(sheet, spanOver(sheet, row - 1, column)),
    }));
  return all.map(({ column, own, above }) => {
    if (own === "")
      return { column, heading: isStacked ? headingAt(sheet, { row: row - 1, column }) : "" };
    const isBare = limitInHeading(own).rest === "";
    const hasTwin = isStacked && all.some((other) => other.own === own && other.above !== above);
    return {
      column,
      heading: above && above !== own && (isBare || hasTwin) ? `${above} ${own}` : own,
    };
  });
}

/** The headings and the lines below them. Blocks that stand side by side are read one after the other. */
export function blocksOf(sheet: Sheet, row: number): { headings: Heading[]; lines: Line[] } {
  const from = (first: number, shift?: number): Line[] =>
    [...sheet.rows.keys()].slice(Math.max(0, first)).map((at) => ({ row: at, shift }));
  const own = filledColumns(sheet.rows[row]).map((column) => ({
    column,
    heading: headingAt(sheet, { row, column }),
  }));
  const width = own.findIndex(({ heading }, at) => at > 0 && heading === own[0]!.heading);
  const shiftOf = (at: number): number => own[at - (at % width)]!.column - own[0]!.column;
  const isRepeated =
    width > 1 &&
    own.length % width === 0 &&
    own.every(
      ({ column, heading }, at) =>
        heading === own[at % width]!.heading && column === own[at % width]!.column + shiftOf(at),
    );
  if (!isRepeated) return { headings: headingsOf(sheet, row), lines: from(row + 1) };
  // Each later block brings its title and its headings along, as if it stood below.
  const later = own.flatMap((_, at) =>
    at > 0 && at % width === 0 ? from(row - 1, shiftOf(at)) : [],
  );
  return { headings: own.slice(0, width), lines: [...from(row + 1), ...later] };
}
