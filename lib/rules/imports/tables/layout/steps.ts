import { readBand } from "@/lib/domain/typed/band";
import { namesAmount, namesThreshold } from "@/lib/domain/typed/column/headings";
import { factOf } from "../match-fact";
import { cellOf, SECTION, textOf, type DraftColumn, type Line, type Reading } from "./reading";

/** The distinct values of a column in their order, if each is one number or date. */
function sizesIn({ sheet }: Reading, column: DraftColumn, lines: Line[]): number[] | undefined {
  const sizes = new Set<number>();
  for (const line of lines) {
    const cell = cellOf(sheet, line, column);
    if (/^-?$/.test(textOf(cell))) continue;
    const band = readBand(cell?.type === "date" ? cell.value : textOf(cell));
    if (!band?.isSingle) return undefined;
    sizes.add(band.low!.size);
  }
  return [...sizes];
}

/** Bare steps such as 1, 10 and 100 may be the only values there are, or limits in either direction. */
export function settleSteps(
  reading: Reading,
  columns: DraftColumn[],
  lines: Line[],
): DraftColumn[] {
  return columns.map((column) => {
    const { role, compare, isChosen, isLabels, heading, source } = column;
    const isThreshold = namesThreshold(heading);
    const mayBe = isLabels || isThreshold || namesAmount(heading) || reading.options.steps;
    const isText = factOf(source, reading.options.facts)?.type === "text";
    const sizes =
      role === "input" &&
      !compare &&
      !isChosen &&
      mayBe &&
      !isText &&
      sizesIn(reading, column, lines);
    if (!sizes || sizes.length < 2) return column;
    const steps = sizes.slice(1).map((size, at) => size - sizes[at]!);
    const isSorted = steps.every((step) => step > 0) || steps.every((step) => step < 0);
    if (!isSorted || (steps.every((step) => step === 1) && !isLabels && !reading.options.steps))
      return column;
    const isOpenEnded = textOf(cellOf(reading.sheet, lines.at(-1)!, column)) === "";
    const answer = reading.ask("steps", {
      message: `${column.column < SECTION && heading ? heading : source} holds bare steps, and the sheet does not say what applies between them.`,
      suggested: !isThreshold ? "exact" : isOpenEnded ? "up-to" : "from",
      isSafe: !isThreshold,
    });
    return answer === "exact" ? column : { ...column, compare: answer === "from" ? ">=" : "<=" };
  });
}
