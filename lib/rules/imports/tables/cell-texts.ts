import { dateShapes, withIsoDates, type DateOrder } from "@/lib/domain/typed/cell-dates";
import { numberShapes, withPlainNumbers, type DecimalMark } from "@/lib/domain/typed/cell-numbers";
import { isBlankCell } from "@engine/table/cells/input-cell";
import { ImportError } from "../sheets/import-error";
import { cellAddress, type Sheet, type SheetCell } from "../sheets/sheet";
import { textOf } from "./find-header";
import type { SheetColumn } from "./map-columns";
import type { SheetOptions } from "./sheet-options";

/** A typed cell as a table's cell is written: 100% is 1, and a date is ISO text. */
export function typedText(cell: SheetCell): string {
  if (cell.type !== "number") return String(cell.value);
  if (/^0\d+$/.test(cell.text) && Number(cell.text) === cell.value) return cell.text;
  // Excel keeps 15 digits, and a formula's result carries noise beyond them.
  return String(Number.isInteger(cell.value) ? cell.value : Number(cell.value.toPrecision(15)));
}

/** How a column's cells are written: the forms that they show, and one that leaves it open. */
interface Evidence<Form> {
  shown: Set<Form>;
  open: { text: string; address: string }[];
}

export interface CellSource {
  sheet: Sheet;
  rows: readonly number[];
  separator: string | undefined;
}

/** The cells of each column, with local numbers and dates rewritten. It asks where unclear. */
export function cellTexts(
  source: CellSource,
  columns: readonly SheetColumn[],
  options: SheetOptions,
): string[][] {
  const evidence = columns.map((column) => gather(source, column));
  return columns.map((column, at) => {
    const mark =
      options.decimal ??
      settled(
        evidence.map(({ numbers }) => numbers),
        at,
      ) ??
      usualMark(evidence[at]!.numbers, source.separator);
    const order =
      options.dates ??
      settled(
        evidence.map(({ dates }) => dates),
        at,
      ) ??
      askOrder(evidence[at]!.dates);
    const known = new Map<string, string>();
    const rewrite = (text: string): string => {
      const dated = withIsoDates(text, order);
      return dated === text ? withPlainNumbers(text, mark, mayBeList(column)) : dated;
    };
    return source.rows.map((row) => {
      const cell = source.sheet.rows[row]![column.column];
      const written = textOf(cell);
      if (!cell || column.role === "note") return written;
      if (cell.type === "text" && !known.has(written)) known.set(written, rewrite(written));
      const text = cell.type === "text" ? known.get(written)! : typedText(cell);
      const isLimit = column.role === "input" && column.compare && !isBlankCell(text);
      return isLimit ? `${column.compare} ${text}` : text;
    });
  });
}

function mayBeList({ role, compare }: SheetColumn): boolean {
  return role === "input" && !compare;
}

function gather(
  { sheet, rows }: CellSource,
  column: SheetColumn,
): { numbers: Evidence<DecimalMark>; dates: Evidence<DateOrder> } {
  const numbers: Evidence<DecimalMark> = { shown: new Set(), open: [] };
  const dates: Evidence<DateOrder> = { shown: new Set(), open: [] };
  const seen = new Set<string>();
  for (const row of column.role === "note" ? [] : rows) {
    const cell = sheet.rows[row]![column.column];
    const text = textOf(cell);
    if (cell?.type !== "text" || seen.has(text)) continue;
    seen.add(text);
    const note = <Form>(
      into: Evidence<Form>,
      shape: Form | "either" | "none",
      part: string,
    ): void => {
      if (shape === "either") {
        into.open.push({ text: part, address: cellAddress({ row, column: column.column }, sheet) });
      } else if (shape !== "none") into.shown.add(shape);
    };
    for (const { shape, date } of dateShapes(text)) note(dates, shape, date);
    for (const { shape, numeral } of numberShapes(text, mayBeList(column)))
      note(numbers, shape, numeral);
  }
  return { numbers, dates };
}

/** The one form that the column shows, or failing that, the one that the whole sheet shows. */
function settled<Form>(all: Evidence<Form>[], column: number): Form | undefined {
  const own = all[column]!.shown;
  const forms = own.size > 0 ? [...own] : [...new Set(all.flatMap(({ shown }) => [...shown]))];
  return forms.length === 1 ? forms[0] : undefined;
}

/** Commas separate cells where points mark decimals. Semicolons may go with either mark. */
function usualMark({ open }: Evidence<DecimalMark>, separator: string | undefined): DecimalMark {
  const unclear = open.find(
    ({ text }) => separator === ";" || (separator !== "," && text.includes(",")),
  );
  if (!unclear) return "point";
  const { address, text } = unclear;
  const choices = (["point", "comma"] as const).map((value) => {
    const plain = withPlainNumbers(text, value, !/\d{3}$/.test(text));
    const reading = plain.split(",").map(Number).join(" or ");
    return { value, label: `Decimal ${value}: ${text} is ${reading}` };
  });
  const message = `Cell ${address} holds ${text}, and nothing shows whether this file marks decimals with a point or a comma.`;
  throw new ImportError("ambiguous", message, { option: "decimal", choices });
}

function askOrder({ open: [unclear] }: Evidence<DateOrder>): DateOrder {
  if (!unclear) return "day-first";
  const { address, text } = unclear;
  const choices = (["day-first", "month-first"] as const).map((value) => {
    return { value, label: `${text} is ${withIsoDates(text, value)}` };
  });
  const message = `Cell ${address} holds ${text}, and nothing shows whether the day or the month comes first.`;
  throw new ImportError("ambiguous", message, { option: "dates", choices });
}
