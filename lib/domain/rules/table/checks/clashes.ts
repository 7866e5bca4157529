import { sameJson } from "@engine/json";
import { byPriority } from "@engine/table/hit-policies";
import { RowIndex } from "@engine/table/match/row-index";
import { intersection } from "@engine/table/match/slots";
import { isEmptyRow } from "@engine/table/match/space";
import { contains, type Region } from "@engine/table/match/split";
import type { ParsedTable } from "@engine/table/parse-table";
import { nameRows } from "@engine/table/wording";
import { capitalised } from "@engine/words";
import type { Finding } from "./finding";
import { uncovered, type Budget } from "./uncovered";
import type { View } from "./view";

const STEPS_FOR_ONE_ROW = 20_000;

/** Rows that match nothing, rows that others always beat, and rows that overlap. */
export function* findClashes(view: View, budget: Budget): Generator<Finding> {
  const { parsed, whole } = view;
  const { hitPolicy, rows: texts } = parsed.table;
  const isRanked = hitPolicy === "first" || hitPolicy === "priority";
  const live: number[] = [];
  for (const [row, region] of view.regions.entries()) {
    if (region.every((set) => set.length > 0)) live.push(row);
    else if (!isEmptyRow(texts[row]!)) yield matchesNothing(row);
  }
  if (!isRanked && hitPolicy !== "unique" && hitPolicy !== "any") return;

  // Positions below are places in this order, in which the earlier of two rows wins.
  const rows = inWinningOrder(parsed, live);
  const regions = rows.map((row) => view.regions[row]!);
  const isCertain = rows.map((row) => parsed.inputs.every(({ cells }) => !cells[row]!.unknown));
  const index = new RowIndex(
    regions,
    whole.map((set) => set[1]!),
  );

  for (const [at, region] of regions.entries()) {
    if (budget.steps < 0) return;
    const earlier = index.earlierOverlaps(at);
    budget.steps -= earlier.tried / 10;
    const rivals = earlier.rows.filter((other) => isCertain[other]);
    if (rivals.length === 0) continue;

    const winners = isRanked ? coveringRows(view, regions, rivals, region, budget) : undefined;
    if (winners) {
      yield neverWins(
        view,
        rows[at]!,
        winners.map((other) => rows[other]!),
      );
    } else if (isCertain[at] && hitPolicy !== "priority") {
      // An exception above a wider row is how a first-match table is meant to be written.
      const matters = (other: number): boolean =>
        !(isRanked && contains(region, regions[other]!)) &&
        (hitPolicy === "unique" || !agree(parsed, rows[at]!, rows[other]!));
      const rival = rivals.find(matters);
      if (rival !== undefined) yield overlap(view, rows[at]!, rows[rival]!);
    }
  }
}

function inWinningOrder({ table, outputs }: ParsedTable, rows: number[]): number[] {
  if (table.hitPolicy !== "priority") return rows;
  const hits = rows
    .filter((row) => outputs.every(({ cells }) => !cells[row]!.expression))
    .map((row) => ({ row, values: outputs.map(({ cells }) => cells[row]!.value) }));
  return byPriority(outputs, hits).map(({ row }) => row);
}

function agree({ outputs }: ParsedTable, a: number, b: number): boolean {
  return outputs.every(({ cells }) => {
    const [one, other] = [cells[a]!, cells[b]!];
    return one.expression === other.expression && sameJson(one.value, other.value);
  });
}

/** The rivals that leave nothing of the region, if they provably do. */
function coveringRows(
  view: View,
  regions: readonly Region[],
  rivals: number[],
  region: Region,
  budget: Budget,
): number[] | undefined {
  const single = rivals.find((rival) => contains(regions[rival]!, region));
  if (single !== undefined) return [single];
  // Most rows reach beyond all rivals on some axis, which settles it without a search.
  const sticksOut = region.some(
    (set, at) =>
      rivals.every((rival) => regions[rival]![at]![0]! > set[0]!) ||
      rivals.every((rival) => regions[rival]![at]!.at(-1)! < set.at(-1)!),
  );
  if (sticksOut) return undefined;
  const own = { steps: STEPS_FOR_ONE_ROW };
  const { done } = uncovered(regions, rivals, region, view.order, own).next();
  budget.steps -= STEPS_FOR_ONE_ROW - own.steps;
  return done && own.steps >= 0 ? rivals : undefined;
}

function matchesNothing(row: number): Finding {
  const message = `Row ${row + 1} can never win: no possible input meets its conditions.`;
  return { kind: "never-wins", message, rows: [row] };
}

function neverWins(view: View, row: number, winners: number[]): Finding {
  const { example, words } = view.exampleIn(view.regions[row]!);
  const verb = winners.length === 1 ? "takes" : "take";
  const message = `Row ${row + 1} can never win: ${nameRows(winners)} ${verb} all its cases, as ${words}.`;
  const region = view.regions[row]!;
  const isException = winners.every((winner) => !contains(region, view.regions[winner]!));
  const canMove = isException && view.parsed.table.hitPolicy === "first";
  const moveAbove = canMove ? winners[0] : undefined;
  return { kind: "never-wins", message, rows: [row, ...winners], example, moveAbove };
}

function overlap(view: View, row: number, rival: number): Finding {
  const shared = view.regions[row]!.map((set, at) => intersection(set, view.regions[rival]![at]!));
  const { example, words } = view.exampleIn(shared);
  const outcome =
    view.parsed.table.hitPolicy === "first" ? `Row ${rival + 1} wins.` : "The run will fail.";
  const message = `${capitalised(nameRows([rival, row]))} both match ${words}. ${outcome}`;
  return { kind: "overlap", message, rows: [row, rival], example };
}
