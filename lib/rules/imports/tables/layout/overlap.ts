import { readBand } from "@/lib/domain/typed/band";
import { isWildcard } from "@/lib/domain/typed/column/read-column";
import { isBlankCell } from "@engine/table/cells/input-cell";
import type { Sheet } from "../../sheets/sheet";
import { cellOf, textIn, textOf, type DraftColumn, type Line } from "./reading";

/** Pairs are compared, so only so many lines are. */
const MOST_LINES = 1500;

type Stretch = [from: number, to: number];

/** What a cell admits: a stretch of values, one name, or anything. */
function reachOf(sheet: Sheet, line: Line, column: DraftColumn): Stretch | string | undefined {
  const cell = cellOf(sheet, line, column);
  const text = textOf(cell);
  if (isBlankCell(text) || isWildcard(text)) return undefined;
  const band = readBand(
    cell?.type === "date" ? cell.value : text.replace(/^[[(](.*\.\..*)[\])]$/, "$1"),
  );
  if (!band) return text;
  const side = band.isSingle ? column.compare?.[0] : undefined;
  return [
    side === "<" ? -Infinity : (band.low?.size ?? -Infinity),
    side === ">" ? Infinity : (band.high?.size ?? Infinity),
  ];
}

function meet(a: ReturnType<typeof reachOf>, b: ReturnType<typeof reachOf>): boolean {
  if (a === undefined || b === undefined) return true;
  if (typeof a === "string" || typeof b === "string") return a === b;
  return (a[0] < b[1] && b[0] < a[1]) || (a[0] === b[0] && a[1] === b[1]);
}

/** Whether lines of two different blocks can meet the same case, if the block itself is not asked for. */
export function blocksOverlap(
  sheet: Sheet,
  lines: Line[],
  block: DraftColumn,
  inputs: DraftColumn[],
): boolean {
  const step = Math.ceil(lines.length / MOST_LINES);
  const sample = lines
    .filter((_, at) => at % step === 0)
    .map((line) => ({ label: textIn(sheet, line, block), reach: joined(sheet, line, inputs) }));
  const ruled = sample.filter(({ reach }) => reach.some((one) => one !== undefined));
  return ruled.some((one, at) =>
    ruled
      .slice(0, at)
      .some(
        (other) =>
          other.label !== one.label && one.reach.every((reach, n) => meet(reach, other.reach[n])),
      ),
  );
}

/** The reach of each column, where a "From" and the "To" after it are one stretch. */
function joined(sheet: Sheet, line: Line, inputs: DraftColumn[]): ReturnType<typeof reachOf>[] {
  const all = inputs.map((column) => reachOf(sheet, line, column));
  return all.map((reach, at) => {
    const next =
      inputs[at]!.compare?.[0] === ">" && inputs[at + 1]?.compare?.[0] === "<"
        ? all[at + 1]
        : undefined;
    return typeof reach === "object" && typeof next === "object" ? [reach[0], next[1]] : reach;
  });
}
