import type { Place } from "../error";

/*
 * Rule text made from a spreadsheet ends each line with the cell that it came from. Being a
 * comment, the address survives editing, storing and export along with the line.
 */
const START = "// cell ";
const NOTE = /^([A-Z]{1,3}\d{1,7})(?:, template ([A-Z]{1,3}\d{1,7}))?\s*$/;

export type CellNote = Pick<Place, "cell" | "template">;

export function writeCellNote(cell: string, template?: string): string {
  return `${START}${cell}${template ? `, template ${template}` : ""}`;
}

/** The note of each line, at the line's number less one. */
export function readCellNotes(lines: readonly string[]): (CellNote | undefined)[] {
  return lines.map((line) => {
    const at = line.lastIndexOf(START);
    const note = at < 0 ? null : NOTE.exec(line.slice(at + START.length));
    return note ? { cell: note[1], template: note[2] } : undefined;
  });
}
