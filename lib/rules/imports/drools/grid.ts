import { DrlError } from "@engine/drools/error";
import { instantOf } from "@engine/drools/java/dates";
import { cellAddress, type SheetCell, type Workbook } from "../sheets/sheet";

/** A cell that is not blank, as the trimmed text that Drools reads. */
export interface Cell {
  address: string;
  column: number;
  text: string;
  /** As the sheet shows it, for use inside quotes: `$1,000` where `text` is `1000`. */
  shown: string;
  /** The address of the merged range's first cell, or else its own. */
  range: string;
  isError: boolean;
}

export type Row = (Cell | undefined)[];

const PLAIN_WHOLE = /^(-?\d+(\.0+)?|TRUE|FALSE)$/;

/** The first worksheet, which is the only one that Drools reads. */
export function readGrid({ sheets, format }: Workbook): Row[] {
  return Array.from(sheets[0]?.rows ?? [], (cells = [], row) => {
    const read = Array.from(cells, (cell, column) => cell && readCell(cell, row, column));
    return format === "csv" ? mergeDotted(read) : read;
  });
}

function readCell(cell: SheetCell, row: number, column: number): Cell | undefined {
  const [text, shown] = textsOf(cell).map((each) => each.trim().normalize()) as [string, string];
  if (text === "") return undefined;
  const address = cellAddress({ row, column });
  const range = cell.merged ? cellAddress(cell.merged) : address;
  return { address, column, text, shown, range, isError: cell.type === "error" };
}

function textsOf({ type, value, text }: SheetCell): [text: string, shown: string] {
  const plain = String(value);
  // 10/11/09 would be compared as text, so a date is ISO unless it is shown in Drools' own form.
  if (type === "date") return [plain, instantOf(text) === undefined ? plain : text];
  if (type !== "number" || !Number.isInteger(value) || /E\+/i.test(text)) return [plain, plain];
  return [PLAIN_WHOLE.test(text.trim()) ? text : plain, text];
}

/** CSV has no merged cells, so neighbours that end in three dots stand for them. */
function mergeDotted(row: Row): Row {
  let first: Cell | undefined;
  return row.map((cell) => {
    if (!cell?.text.endsWith("...")) {
      first = undefined;
      return cell;
    }
    const own = cell.text.slice(0, -3).trim();
    const continues = first !== undefined && (own === "" || squeezed(own) === squeezed(first.text));
    if (!first || !continues) first = { ...cell, text: own, shown: own };
    return first.text === "" ? undefined : { ...first, address: cell.address, column: cell.column };
  });
}

function squeezed(text: string): string {
  return text.replace(/\s/g, "");
}

export function refusal(cell: Pick<Cell, "address">, reason: string): DrlError {
  return new DrlError("invalid", reason, { line: 1, column: 1, cell: cell.address });
}

/** An error is refused only where it would become part of a rule. */
export function checked<Given extends Cell | undefined>(cell: Given): Given {
  if (cell?.isError) throw refusal(cell, `The cell holds ${cell.text}. Correct it and save again.`);
  return cell;
}

export function isYes(text: string): boolean {
  return /^(true$|on$|y)/i.test(text);
}

export function isTableStart(text: string): boolean {
  return /^ruletable(\s|$)/i.test(text.trim());
}
