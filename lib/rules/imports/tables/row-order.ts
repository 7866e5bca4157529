import { isWildcard } from "@/lib/domain/typed/column/read-column";
import { isBlankCell } from "@engine/table/cells/input-cell";
import { nameRows } from "@engine/table/wording";
import { capitalised } from "@engine/words";
import { rowsOf, textIn, type DraftColumn, type Reading } from "./layout/reading";
import type { Row } from "./thresholds";

const MOST_PATTERNS = 64;

/** Such a table was written to be read from the top. An empty cell further left may be a lost label. */
export function hasWildcards(rows: Row[], inputs: number): boolean {
  return rows
    .slice(0, -1)
    .some(({ cells }) => cells.slice(0, inputs).includes("-") || cells[inputs - 1] === "");
}

/** Rate files list `*` first and mean it as the fallback, so such rows move below those that they hide. */
export function wildcardsLast(reading: Reading, inputs: DraftColumn[], rows: Row[]): Row[] {
  const isAny = (row: Row, at: number): boolean => isBlankCell(row.cells[at]!);
  // Ranges may overlap without being equal, so only names tell rows apart here.
  const isRanged = inputs.map((_, at) => rows.some(({ cells }) => /^[<>≤≥[(]/.test(cells[at]!)));
  const keyWithout = (row: Row, open: boolean[]): string =>
    inputs.map((_, at) => (open[at] || isRanged[at] ? "" : row.cells[at])).join("\0");
  const patterns = new Map<string, { open: boolean[]; keys: Set<string> }>();
  const hidden: Row[] = [];
  for (const row of rows) {
    const open = inputs.map((_, at) => isAny(row, at));
    const name = open.map(Number).join("");
    const isHidden = [...patterns].some(
      ([other, seen]) =>
        other !== name &&
        seen.open.some((is, at) => is && !open[at]) &&
        seen.keys.has(keyWithout(row, seen.open)),
    );
    if (isHidden) hidden.push(row);
    const isWorded = inputs.some(
      (column, at) => open[at] && isWildcard(textIn(reading.sheet, row.line, column)),
    );
    if (!isWorded || (!patterns.has(name) && patterns.size >= MOST_PATTERNS)) continue;
    if (!patterns.has(name)) patterns.set(name, { open, keys: new Set() });
    patterns.get(name)!.keys.add(keyWithout(row, open));
  }
  if (hidden.length === 0) return rows;
  const places = rowsOf(hidden.map(({ line }) => line));
  const message = `A row with a wildcard stands above the more exact ${nameRows(places)}.`;
  const order = reading.ask("order", { message, suggested: "closest", isSafe: true, rows: places });
  const width = (row: Row): number =>
    inputs.filter(({ compare }, at) => !compare && isAny(row, at)).length;
  return order === "closest" ? rows.toSorted((a, b) => width(a) - width(b)) : rows;
}

/**
 * Rows with the same conditions and other results. In a list of prices they mean that something which
 * tells them apart was not understood.
 */
export function settleRepeats(
  reading: Reading,
  rows: Row[],
  inputs: number,
  outputs: number,
): Row[] {
  const keyOf = ({ cells }: Row): string => cells.slice(0, inputs).join("\0");
  const resultOf = ({ cells }: Row): string => cells.slice(inputs, inputs + outputs).join("\0");
  const first = new Map(rows.toReversed().map((row) => [keyOf(row), row]));
  const repeats = rows.filter((row) => resultOf(first.get(keyOf(row))!) !== resultOf(row));
  if (repeats.length === 0) return rows;
  const hasExtras = reading.doubts.some(
    ({ option, suggested, answer }) => option === "extras" && (answer ?? suggested) === "results",
  );
  const places = rowsOf(repeats.map(({ line }) => line));
  const answer = reading.ask("repeats", {
    message: `${capitalised(nameRows(places))} of the sheet: the same conditions as an earlier row, with another result. Something that tells them apart may be missing.`,
    suggested: "first",
    isSafe:
      Boolean(reading.options.policy) ||
      (!hasExtras && (hasWildcards(rows, inputs) || repeats.length === 1)),
    rows: places,
  });
  if (answer === "first") return rows;
  const last = new Map(rows.map((row) => [keyOf(row), row]));
  for (const row of rows)
    if (last.get(keyOf(row)) !== row) reading.leftOut.set(row.line.row, "Replaced by a later row");
  return rows.filter((row) => last.get(keyOf(row)) === row);
}
