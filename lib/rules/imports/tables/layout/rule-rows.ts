import { readBand } from "@/lib/domain/typed/band";
import { namesAmount } from "@/lib/domain/typed/column/headings";
import { listed } from "@engine/words";
import { columnName } from "../../sheets/sheet";
import {
  cellOf,
  holdsMostly,
  inRole,
  isAmount,
  isValue,
  keyOf,
  leaveOut,
  textIn,
  type DraftColumn,
  type Line,
  type Reading,
} from "./reading";

/** The lines that hold something, without those that the person has left out by number. */
export function filledLines(reading: Reading, columns: DraftColumn[], lines: Line[]): Line[] {
  const { sheet, options, leftOut } = reading;
  const used = columns.filter(({ role }, at) => at === 0 || role === "input" || role === "output");
  for (const row of options.skipRows ?? []) leftOut.set(row - 1, "Left out by you");
  return lines.filter(
    (line) => !leftOut.has(line.row) && used.some((column) => textIn(sheet, line, column) !== ""),
  );
}

/** A second table below the first has other columns, so its rows would be read under wrong headings. */
export function withoutLaterTable(
  reading: Reading,
  columns: DraftColumn[],
  lines: Line[],
  headerRow: number,
): Line[] {
  const { sheet } = reading;
  const used = inRole(columns, "input", "output");
  const outputs = inRole(columns, "output");
  const own = keyOf(sheet, { row: headerRow }, used.slice(1));
  const corner = textIn(sheet, { row: headerRow }, used[0]!);
  const followsGap = (at: number): boolean => at > 0 && lines[at]!.row > lines[at - 1]!.row + 1;
  const start = lines.findIndex((line, at) => {
    const next = lines[at + 1];
    const texts = outputs.map((column) => textIn(sheet, line, column)).filter(Boolean);
    if (at === 0 || !next || texts.length === 0 || keyOf(sheet, line, used.slice(1)) === own)
      return false;
    if (corner !== "" && textIn(sheet, line, used[0]!) === corner) return true;
    return (
      texts.every((text) => !/\d/.test(text) && namesAmount(text) && text.split(" ").length < 4) &&
      outputs.some((column) => isAmount(cellOf(sheet, next, column))) &&
      (followsGap(at) || followsGap(at - 1))
    );
  });
  if (start < 0) return lines;
  const what = `a second table, with its own headings in row ${lines[start]!.row + 1}`;
  return leaveOut(reading, lines, (_, at) => at >= start, {
    option: "laterTable",
    what,
    isSafe: false,
  });
}

const UNIT =
  /^(?:[([].*[)\]]|%|\p{Sc}.{0,6}|(?:in|per) .*|.*\/.*|[A-Z]{3}|k?g|lbs?|oz|[ckm]?m[23²³]?|years?|days?|pcs|units?)$/u;

export function withoutUnits(reading: Reading, columns: DraftColumn[], lines: Line[]): Line[] {
  const [first, second] = lines;
  if (!first || !second) return lines;
  const text = (line: Line, column: DraftColumn): string => textIn(reading.sheet, line, column);
  const isNumeric = (column: DraftColumn): boolean => /\d/.test(text(second, column));
  const used = inRole(columns, "input", "output");
  const holdsUnit = (column: DraftColumn): boolean =>
    isNumeric(column)
      ? !isValue(cellOf(reading.sheet, first, column)) && !/^\W*\d/.test(text(first, column))
      : /^-?$/.test(text(first, column));
  if (!inRole(columns, "output").every(isNumeric) || !used.every(holdsUnit)) return lines;
  // Beside a condition, "free" is a first rule, which does no harm if it is kept in error.
  const isUnits =
    inRole(columns, "input").every(
      (column) => column.compare || /^-?$/.test(text(first, column)),
    ) ||
    used.some(
      (column) =>
        UNIT.test(text(first, column)) && !/^(?:n\/a|POA|TB[ACD])$/i.test(text(first, column)),
    );
  const what = isUnits ? "a row of units" : "perhaps a row of units";
  return leaveOut(reading, lines, (line) => line === first, {
    option: "notes",
    what,
    suggested: isUnits ? "skip" : "keep",
  });
}

const TOTAL =
  /^(?:grand |sub[- ]?)?(?:totals?|sum|summe|gesamt|zwischensumme|totaal|totale|итого|[合小总總][计計])(?!\p{L})|\btotal:?$/iu;

/** Rows whose results add up those above them, if they say so or have no condition at all. */
export function withoutTotals(reading: Reading, columns: DraftColumn[], lines: Line[]): Line[] {
  const { sheet } = reading;
  const outputs = inRole(columns, "output").filter((column) =>
    holdsMostly(
      lines.map((line) => cellOf(sheet, line, column)),
      isAmount,
    ),
  );
  const [inputs, others] = [inRole(columns, "input"), inRole(columns, "input", "note")];
  const amountIn = (line: Line, column: DraftColumn): number => {
    const cell = cellOf(sheet, line, column);
    return cell?.type === "number"
      ? cell.value
      : (readBand(textIn(sheet, line, column))?.low?.size ?? 0);
  };
  const totals = new Set<Line>();
  const none = outputs.map(() => 0);
  let [all, block, count] = [none, none, 0];
  for (const line of lines) {
    const amounts = outputs.map((column) => amountIn(line, column));
    const label = others
      .map((column) => textIn(sheet, line, column))
      .find((text) => TOTAL.test(text));
    const isBare = inputs.every((column) => textIn(sheet, line, column) === "");
    const isSumOf = (sums: number[]): boolean =>
      amounts.some(Boolean) &&
      amounts.every((amount, at) => amount === 0 || Math.abs(amount - sums[at]!) < 0.011);
    const addsUp = count > (label ? 0 : 1) && (isSumOf(block) || isSumOf(all));
    const isSum = addsUp || outputs.some((column) => cellOf(sheet, line, column)?.isSum);
    if (((label || isBare) && isSum) || /^(?:grand total|sub[- ]?total)\b/i.test(label ?? "")) {
      totals.add(line);
      block = none;
    } else {
      all = all.map((sum, at) => sum + amounts[at]!);
      block = block.map((sum, at) => sum + amounts[at]!);
      count++;
    }
  }
  return leaveOut(reading, lines, (line) => totals.has(line), {
    option: "totals",
    what: "a total",
  });
}

/** Hidden and struck-through rows are plainly old where a row in plain view has the same conditions. */
export function withoutWithdrawn(reading: Reading, columns: DraftColumn[], lines: Line[]): Line[] {
  const { sheet } = reading;
  const inputs = inRole(columns, "input");
  const used = inRole(columns, "input", "output");
  const isHidden = ({ row }: Line): boolean => Boolean(sheet.hiddenRows?.has(row));
  const isStruck = (line: Line): boolean =>
    used.some((column) => cellOf(sheet, line, column)?.struck);
  const marked = new Set(lines.filter((line) => isHidden(line) || isStruck(line)));
  if (marked.size === 0) return lines;
  const inView = new Set(
    lines.filter((line) => !marked.has(line)).map((line) => keyOf(sheet, line, inputs)),
  );
  const areReplaced = (test: (line: Line) => boolean): boolean =>
    inputs.length > 0 &&
    [...marked].filter(test).every((line) => inView.has(keyOf(sheet, line, inputs)));

  const unstruck = leaveOut(reading, lines, isStruck, {
    option: "struck",
    what: "struck through",
    isSafe: areReplaced(isStruck),
  });
  const isFiltered = sheet.isFiltered && !areReplaced(isHidden);
  return leaveOut(reading, unstruck, isHidden, {
    option: "hidden",
    what: isFiltered ? "hidden by a filter" : "hidden",
    suggested: isFiltered ? "keep" : "skip",
    isSafe: isFiltered || areReplaced(isHidden),
  });
}

/** The columns of a two-way table that count. Old prices are often hidden rather than deleted. */
export function withoutHiddenColumns({ sheet, ask }: Reading, across: number[]): number[] {
  const hidden = across.filter((column) => sheet.hiddenColumns?.has(column));
  if (hidden.length === 0 || hidden.length === across.length) return across;
  const message = `The sheet hides the results in ${hidden.length > 1 ? "columns" : "column"} ${listed(hidden.map(columnName))}.`;
  const answer = ask("hidden", { message, suggested: "skip", isSafe: false });
  return answer === "keep" ? across : across.filter((column) => !hidden.includes(column));
}
