import { nameRows } from "@engine/table/wording";
import { factOf } from "../match-fact";
import {
  countRepeats,
  inRole,
  placeOf,
  rowsOf,
  SECTION,
  textIn,
  type DraftColumn,
  type Line,
  type Reading,
} from "./reading";

const DITTO = /^(?:["〃″]|''|ditto|-?do-|同上)$/i;

/** An empty cell matches anything, unless its column has a label written once for each block. */
export function fillBlanks(reading: Reading, columns: DraftColumn[], all: Line[]): Line[] {
  const { sheet, options } = reading;
  const inputs = inRole(columns, "input");
  let lines = all;
  for (const [at, column] of inputs.entries()) {
    const [left, right] = [inputs.slice(0, at), inputs.slice(at + 1)];
    if (column.column >= SECTION || (right.length === 0 && !options.blanks)) continue;
    const text = (line: Line): string => textIn(sheet, line, column);
    const hasMore = (line: Line): boolean => right.some((one) => textIn(sheet, line, one) !== "");
    const blanks = new Set(
      lines.filter(
        (line) =>
          DITTO.test(text(line)) || (text(line) === "" && (hasMore(line) || right.length === 0)),
      ),
    );
    if (blanks.size === 0 || blanks.has(lines[0]!) || lines.some((line) => text(line) === "*"))
      continue;

    const labelled = lines.filter((line) => !blanks.has(line) && hasMore(line));
    const isDitto = [...blanks].some((line) => text(line) !== "");
    const isFull = (line: Line): boolean =>
      [...left, ...right.filter(({ compare }) => !compare).slice(-1)].every(
        (one) => one.column >= SECTION || textIn(sheet, line, one) !== "",
      );
    const isBlocks =
      countRepeats(sheet, labelled, [...left, column]) === 0 &&
      lines.slice(0, -1).every(isFull) &&
      lines.indexOf([...blanks][0]!) < lines.indexOf(labelled.at(-1)!);
    if (!isBlocks && !isDitto && !options.blanks) continue;

    let label = lines[0]!;
    const filled = lines.map((line) => {
      if (!blanks.has(line)) return (label = line);
      return { ...line, from: { ...line.from, [column.column]: placeOf(label, column.column) } };
    });
    const mendsRepeats = countRepeats(sheet, filled, inputs) < countRepeats(sheet, lines, inputs);
    const isUnread =
      !options.suggestFacts &&
      options.facts?.length &&
      !column.unnamed &&
      !factOf(column.source, options.facts);
    const rows = rowsOf([...blanks]);
    const answer = reading.ask("blanks", {
      message: `${column.heading || "A column"} is empty in ${nameRows(rows)}, below a label that may be meant for the whole block.`,
      suggested: "above",
      isSafe: mendsRepeats || isDitto || Boolean(isUnread),
      rows,
    });
    if (answer === "above") lines = filled;
  }
  return lines;
}
