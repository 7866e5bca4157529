import { readBand, type Habits } from "@/lib/domain/typed/band";
import { withIsoDates, type DateOrder } from "@/lib/domain/typed/cell-dates";
import { withPlainNumbers, type DecimalMark } from "@/lib/domain/typed/cell-numbers";
import type { ColumnHints } from "@/lib/domain/typed/column/column";
import { evidenceIn, settled, type Evidence } from "@/lib/domain/typed/column/habits";
import { namesCode } from "@/lib/domain/typed/column/headings";
import { readConditions, readResults } from "@/lib/domain/typed/column/read-column";
import { listed } from "@engine/words";
import { ImportError } from "../sheets/import-error";
import { cellAddress, type SheetCell, type Workbook } from "../sheets/sheet";
import {
  cellOf,
  inRole,
  keyOf,
  placeOf,
  textIn,
  textOf,
  type DraftColumn,
  type Line,
  type Reading,
} from "./layout/reading";
import { factOf } from "./match-fact";

/** A typed cell as a table's cell is written: 100% is 1, and a date is ISO text. */
export function typedText(cell: SheetCell): string {
  if (cell.type !== "number") return String(cell.value);
  if (/^0\d+$/.test(cell.text) && Number(cell.text) === cell.value) return cell.text;
  // Excel keeps 15 digits, and a formula's result carries noise beyond them.
  return String(Number.isInteger(cell.value) ? cell.value : Number(cell.value.toPrecision(15)));
}

/** What a cell says: its exact value, with any sign or wording that its number format adds. */
function writtenText(
  cell: SheetCell | undefined,
  isCondition: boolean,
  hints: ColumnHints,
): string {
  const shown = textOf(cell);
  if (!cell || cell.type === "text") return shown;
  if (cell.type === "date" && cell.isMonth && isCondition) {
    return readBand(shown)?.low?.last
      ? shown
      : `${cell.value.slice(5, 7)}/${cell.value.slice(0, 4)}`;
  }
  if (cell.type !== "number") return typedText(cell);
  const isNumber = hints.type === "number";
  if (!isNumber && readBand(shown)?.low?.kind === "time") return shown;
  if (!isNumber && namesCode(hints.heading) && /^\+?\d[\d.-]*$/.test(shown)) return shown;
  // Where commas mark decimals, 1.125 would be taken for a thousand.
  const exact = typedText(cell).replace(
    /(?<=^-?\d+)\.(?=\d{3}$)/,
    hints.mark === "comma" ? "," : ".",
  );
  if (cell.value > 0 && /^[-−]\p{Sc}?\d/u.test(shown)) return `-${exact}`;
  const worded = shown.replace(/-?\p{Sc}?\d(?:[\d.,]*\d)?%?/u, exact);
  const band = isCondition && worded !== exact ? readBand(worded, hints) : undefined;
  return band && !(band.low && band.high) ? worded : exact;
}

/** The stored cells of each column. It asks where the file leaves numbers or dates open. */
export function cellTexts(
  reading: Reading,
  workbook: Workbook,
  columns: readonly DraftColumn[],
  lines: readonly Line[],
): string[][] {
  const { sheet, options, ask } = reading;
  const habits = habitsOf(reading, workbook, columns, lines);
  return columns.map((column, at) => {
    const cells = lines.map((line) => cellOf(sheet, line, column));
    if (column.role === "note") return cells.map(textOf);
    const { heading, compare, isLabels } = column;
    const fact = factOf(column.source, options.facts);
    const asText =
      workbook.format === "csv" ? [] : cells.flatMap((cell) => (cell?.type === "text" ? cell : []));
    const hints: ColumnHints = {
      ...habits[at]!,
      heading: heading || column.source,
      compare,
      isLabels,
      type: fact?.type === "list" ? undefined : fact?.type,
      values: fact?.allowed,
      heldAsText: new Map(asText.map((cell) => [textOf(cell), Boolean(cell.isCode)])),
      askUnit: (units) => askUnit(reading, heading, units),
      ask,
    };
    const written = cells.map((cell) => writtenText(cell, column.role === "input", hints));
    if (column.role !== "input") return readResults(written, hints);
    const others = inRole(columns, "input").filter((one) => one !== column);
    const hasCommas = written.some((text) => text.includes(","));
    return readConditions(
      written,
      hints,
      hasCommas ? lines.map((line) => keyOf(sheet, line, others)) : [],
    );
  });
}

function askUnit({ options, doubts }: Reading, heading: string, units: string[]): string {
  const suggested = units.at(-1)!;
  const answer = options.unit && units.includes(options.unit) ? options.unit : undefined;
  const message = `${heading} mixes ${listed(units)}, and does not say which of them the fact counts in.`;
  const choices = units.map((value) => ({ value, label: `In ${value}` }));
  doubts.push({ option: "unit", message, choices, suggested, answer, isSafe: false });
  return answer ?? suggested;
}

function habitsOf(
  { sheet, options }: Reading,
  { separator }: Workbook,
  columns: readonly DraftColumn[],
  lines: readonly Line[],
): Habits[] {
  const evidence = columns.map((column) => {
    const cells = column.role === "note" ? [] : lines.map((line) => cellOf(sheet, line, column));
    const texts = cells.filter((cell) => cell?.type === "text").map(textOf);
    return evidenceIn(texts, column.role === "input" && !column.compare);
  });
  const [numbers, dates] = [evidence.map((one) => one.numbers), evidence.map((one) => one.dates)];
  return columns.map((column, at) => {
    const addressOf = (text: string): string => {
      const line = lines.find((one) => textIn(sheet, one, column) === text)!;
      return cellAddress(placeOf(line, column.column), sheet);
    };
    return {
      mark:
        options.decimal ?? settled(numbers, at) ?? usualMark(numbers[at]!, separator, addressOf),
      order: options.dates ?? settled(dates, at) ?? askOrder(dates[at]!, addressOf),
    };
  });
}

type AddressOf = (text: string) => string;

/** Commas separate cells where points mark decimals. Semicolons may go with either mark. */
function usualMark(
  { open }: Evidence<DecimalMark>,
  separator: string | undefined,
  addressOf: AddressOf,
): DecimalMark {
  const unclear = open.find(
    ({ part }) => separator === ";" || (separator !== "," && part.includes(",")),
  );
  if (!unclear) return "point";
  const { cell, part } = unclear;
  const choices = (["point", "comma"] as const).map((value) => {
    const plain = withPlainNumbers(part, value, !/\d{3}$/.test(part));
    const reading = plain.split(",").map(Number).join(" or ");
    return { value, label: `Decimal ${value}: ${part} is ${reading}` };
  });
  const message = `Cell ${addressOf(cell)} holds ${part}, and nothing shows whether this file marks decimals with a point or a comma.`;
  throw new ImportError("ambiguous", message, { option: "decimal", choices });
}

function askOrder({ open: [unclear] }: Evidence<DateOrder>, addressOf: AddressOf): DateOrder {
  if (!unclear) return "day-first";
  const { cell, part } = unclear;
  const choices = (["day-first", "month-first"] as const).map((value) => {
    return { value, label: `${part} is ${withIsoDates(part, value)}` };
  });
  const message = `Cell ${addressOf(cell)} holds ${part}, and nothing shows whether the day or the month comes first.`;
  throw new ImportError("ambiguous", message, { option: "dates", choices });
}
