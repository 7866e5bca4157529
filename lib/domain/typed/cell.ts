import type { Fact } from "../rules/facts/fact";
import { evidenceIn, settled } from "./column/habits";
import { isWildcard, readConditions, readResults } from "./column/read-column";
import { isMisread } from "./column/stored-text";
import { askInto, type Answers } from "./doubt";

/** A column of a table in the editor. */
export interface GridColumn {
  isCondition: boolean;
  heading?: string;
  fact?: Fact;
}

/**
 * The stored form of a pasted block, column by column, as an import would read it. A cell that can
 * mean two things stays as it is, for the table's checks to point at.
 */
export function storedColumns(
  texts: readonly (readonly string[])[],
  columns: readonly GridColumn[],
  answers: Answers = {},
): string[][] {
  const trimmed = texts.map((cells) => cells.map((text) => text.trim()));
  const evidence = trimmed.map((cells, at) => evidenceIn(cells, columns[at]!.isCondition));
  const [numbers, dates] = [evidence.map((one) => one.numbers), evidence.map((one) => one.dates)];
  return columns.map(({ isCondition, heading = "", fact }, at) => {
    const [mark, order] = [settled(numbers, at), settled(dates, at)];
    const open = [...(mark ? [] : numbers[at]!.open), ...(order ? [] : dates[at]!.open)];
    const unclear = new Set(open.map(({ cell }) => cell));
    const stored = (isCondition ? readConditions : readResults)(trimmed[at]!, {
      heading,
      mark: mark ?? "point",
      order: order ?? "day-first",
      type: fact?.type === "list" ? undefined : fact?.type,
      values: fact?.allowed,
      ask: askInto([], answers),
    });
    const isSettled = (cell: string, row: number): boolean =>
      cell.startsWith('"') || !unclear.has(trimmed[at]![row]!);
    return stored.map((cell, row) =>
      isSettled(cell, row) && cell !== trimmed[at]![row] ? cell : texts[at]![row]!,
    );
  });
}

/**
 * The stored form of a typed cell: `1 200`, `(12)`, `31 Jan 2026` and `-10 to 0` become the values that
 * they are in the builder. A cell that is clear already stays, and so does one that can mean two things.
 */
export function storedCell(typed: string, isCondition: boolean, fact?: Fact): string {
  const text = typed.trim();
  const isAnswer = isCondition && fact?.type === "boolean";
  const isCode = fact?.type === "text" && /^[+-]?[\d.]+(?:e\d+)?$/i.test(text);
  const isPhone = /^[+0]\d[\d ]*$/.test(text);
  const mayBeValue = /\p{Nd}/u.test(text) ? !isPhone : isAnswer || isWildcard(text);
  if (!isCode && !(mayBeValue && isMisread(text))) return typed;
  const [[stored = typed] = []] = storedColumns(
    [[typed]],
    [{ isCondition, heading: fact?.label, fact }],
    { commas: "list" },
  );
  // Quotes would hide a slip from the checks.
  return isMisread(stored) || (!isCode && stored.startsWith('"')) ? typed : stored;
}
