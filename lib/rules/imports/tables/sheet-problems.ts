import type { LeafProblem } from "@engine/leaves/setup-error";
import type { ParsedTable } from "@engine/table/parse-table";

import {
  cellAddress,
  columnName,
  LOST_DIGITS,
  lostDigits,
  type CellPosition,
  type Sheet,
} from "../sheets/sheet";
import {
  cellOf,
  inRole,
  placeOf,
  SECTION,
  textIn,
  type DraftColumn,
  type Line,
} from "./layout/reading";

/** In a CSV file, a cell beyond the headings means that a separator split some cell in two. */
export function overflowIn(sheet: Sheet, columns: DraftColumn[], lines: Line[]): string[] {
  const last = columns.findLast(({ column }) => column < SECTION);
  if (!last || last.heading || last.isChosen || last.role !== "note") return [];
  const line = lines.find((one) => textIn(sheet, one, last) !== "");
  if (!line) return [];
  return [
    `Row ${line.row + 1} has more cells than there are headings. Put quotes around a cell that holds ` +
      `the separator, or give column ${columnName(last.column)} a heading.`,
  ];
}

export function roundedIn(sheet: Sheet, columns: DraftColumn[], lines: Line[]): string[] {
  return inRole(columns, "input", "output").flatMap((column) => {
    const line = lines.find((one) => lostDigits(cellOf(sheet, one, column)));
    return line ? `Cell ${cellAddress(placeOf(line, column.column), sheet)}: ${LOST_DIGITS}` : [];
  });
}

/** What the engine refuses, each with its cell's address in the sheet. */
export function problemsIn(
  { problems }: ParsedTable,
  sheet: Sheet,
  placeIn: (row: number, column: number) => CellPosition,
): string[] {
  const inSheet = ({ row, column, message }: LeafProblem): string => {
    if (!column) return message;
    const place = placeIn((row ?? 1) - 1, column - 1);
    if (!row) return message.replace(/^Column \d+/, `Column ${columnName(place.column)}`);
    const address = `Cell ${cellAddress(place, sheet)}`;
    const cell = sheet.rows[place.row]?.[place.column];
    if (cell?.type === "error") return `${address} holds ${cell.text}. Put a value there.`;
    return message.replace(/^Row \d+, column \d+/, () => address);
  };
  return [...new Set(problems.map(inSheet))];
}
