import { conditionIn } from "@/lib/domain/typed/column/stored-text";
import type { Bound } from "@engine/table/cells/input-cell";
import { literalValue } from "@engine/table/cells/literal";
import { textIn, type DraftColumn, type Line, type Reading } from "./layout/reading";

/** One row of the table, with the line of the sheet that it comes from. */
export interface Row {
  line: Line;
  cells: string[];
}

/** A cell that sets one limit. `names` are the texts that it matches besides. */
interface Step {
  row: Row;
  bound: Bound;
  isLow: boolean;
  names: string[];
}

function stepIn(row: Row, at: number): Step | undefined {
  if (!/^[<>≤≥]|\+$/.test(row.cells[at]!)) return undefined;
  const [term, ...others] = conditionIn(row.cells[at]!)?.terms ?? [];
  if (term?.kind !== "range" || (term.low && term.high)) return undefined;
  const names = others.flatMap((other) =>
    other.kind === "equals" && other.literal.type === "text"
      ? JSON.stringify(other.literal.value)
      : [],
  );
  return names.length === others.length
    ? { row, bound: (term.low ?? term.high)!, isLow: Boolean(term.low), names }
    : undefined;
}

function textOfBound({ literal }: Bound): string {
  return literal.type === "text" ? JSON.stringify(literal.value) : String(literalValue(literal));
}

const byValue = (a: Step, b: Step): number =>
  Number(a.bound.literal.value > b.bound.literal.value) -
  Number(a.bound.literal.value < b.bound.literal.value);

/** The steps of each group of rows that differ in nothing but this column, widest first. */
function laddersIn(
  rows: Row[],
  at: number,
  inputs: number,
): { inSheet: Step[]; widestFirst: Step[] }[] {
  const groups = new Map<string, Step[]>();
  for (const step of rows.flatMap((row) => stepIn(row, at) ?? [])) {
    const key = [
      step.isLow,
      step.bound.literal.type,
      ...step.row.cells.slice(0, inputs).with(at, ""),
    ].join("\0");
    if (!groups.get(key)?.push(step)) groups.set(key, [step]);
  }
  return [...groups.values()].map((inSheet) => ({
    inSheet,
    widestFirst: inSheet.toSorted((a, b) => (a.isLow ? byValue(a, b) : byValue(b, a))),
  }));
}

/** Ends each step where the next begins. */
function closeSteps(widestFirst: Step[], at: number): void {
  let next: Step | undefined;
  widestFirst.toReversed().forEach((step, n, all) => {
    if (n > 0 && byValue(step, all[n - 1]!) !== 0) next = all[n - 1];
    if (!next) return;
    const other = { ...next.bound, closed: !next.bound.closed };
    const [low, high] = step.isLow ? [step.bound, other] : [other, step.bound];
    const band = `${low.closed ? "[" : "("}${textOfBound(low)}..${textOfBound(high)}${high.closed ? "]" : ")"}`;
    step.row.cells[at] = [band, ...step.names].join(", ");
  });
}

/**
 * Under "first match wins", `>= 1` above `>= 10` takes every case. Such thresholds become bands, so
 * that the closest one counts, as in VLOOKUP. In a two-way table all do, since its cells may be empty.
 */
export function closeThresholds(
  reading: Reading,
  inputs: DraftColumn[],
  rows: Row[],
  isMatrix: boolean,
): void {
  const { sheet, options } = reading;
  const found = inputs.map((column, at) => {
    const hasOtherEnd = inputs.some((other) => other !== column && other.source === column.source);
    return hasOtherEnd ? [] : laddersIn(rows, at, inputs.length);
  });
  found.forEach((ladders, at) => {
    const column = inputs[at]!;
    const losing = ladders.map(({ inSheet }) =>
      inSheet.filter(
        (step, n) => n > 0 && byValue(step, inSheet[n - 1]!) === (step.isLow ? 1 : -1),
      ),
    );
    const losers = losing.flat();
    // Whoever writes comparisons may mean their order, unless the whole column is such a ladder.
    const isWritten =
      !column.compare &&
      !isMatrix &&
      losers.some(({ row }) => /^[<>≤≥]/.test(textIn(sheet, row.line, column)));
    const rising = ladders.filter(
      ({ inSheet }, n) => losing[n]!.length === inSheet.length - 1 && inSheet.length > 2,
    );
    const isLadder =
      rising.length > 0 && rising.flatMap(({ inSheet }) => inSheet).length >= rows.length - 1;
    if (isWritten && !options.order && (!isLadder || options.policy)) return;
    const order =
      losers.length === 0
        ? "closest"
        : reading.ask("order", {
            message: `${column.heading || column.source} holds thresholds, and an earlier one also takes the cases of later ones.`,
            suggested: "closest",
            isSafe: !isWritten,
            rows: [...new Set(losers.map(({ row }) => row.line.row))],
          });
    if (order === "first") return;
    ladders.forEach(({ widestFirst }, n) => {
      if (isMatrix || losing[n]!.length > 0) closeSteps(widestFirst, at);
    });
  });
}

/** "From 22:00" and "To 06:00" in two columns are one stretch, which runs over midnight. */
export function joinOverMidnight(inputs: DraftColumn[], rows: Row[]): void {
  inputs.forEach(({ source, compare }, from) => {
    const to = inputs.findIndex(
      (other) => other.source === source && other.compare?.startsWith("<"),
    );
    for (const row of compare?.startsWith(">") && to >= 0 ? rows : []) {
      const [start, end] = row.cells[from]!.includes(":")
        ? [stepIn(row, from), stepIn(row, to)]
        : [];
      if (start?.bound.literal.type !== "time" || !end || byValue(start, end) <= 0) continue;
      [row.cells[from], row.cells[to]] = [`${row.cells[from]}, ${row.cells[to]}`, ""];
    }
  });
}
