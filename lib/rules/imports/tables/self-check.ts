import { checkTable } from "@/lib/domain/rules/table/checks/check-table";
import { MISSING, OTHER, UNFIT } from "@engine/table/match/axis";
import { RowIndex } from "@engine/table/match/row-index";
import { NO_ROW } from "@engine/table/match/slots";
import { has } from "@engine/table/match/slots";
import { spaceOf } from "@engine/table/match/space";
import { contains } from "@engine/table/match/split";
import type { ParsedTable } from "@engine/table/parse-table";

import { capitalised, clipped } from "@engine/words";

/** What came of trying a new table on its own sheet. */
export interface SelfCheck {
  /** How many rules were tried. */
  tried: number;
  /** Each rule that does not give its own result, with its row of the sheet, from 0. */
  failures: { row: number; message: string }[];
  /** Gaps and overlaps. */
  findings: string[];
}

export interface Source {
  /** The row of the sheet that a row of the table comes from, and the words for its place. */
  placeOf(row: number): { row: number; name: string };
  /** What the sheet holds for a cell of the table. */
  textOf(row: number, column: number): string;
}

const MOST_FINDINGS = 5;

/** Runs each row's own values through the table, and then the table's checks. */
export function selfCheck(parsed: ParsedTable, source: Source): SelfCheck {
  const { table } = parsed;
  const name = (row: number): string => source.placeOf(row).name;
  const resultOf = (row: number): string =>
    table.rows[row]!.slice(table.inputs.length, table.inputs.length + table.outputs.length).join(
      ", ",
    );
  const shown = (row: number): string => clipped(resultOf(row), 40) || "no result";
  const reasons = new Map<number, string>();
  for (const [row, winner] of table.hitPolicy === "first" ? otherWinners(parsed, source) : []) {
    if (winner === NO_ROW) reasons.set(row, "does not match its own values.");
    else if (resultOf(winner) !== resultOf(row)) {
      reasons.set(
        row,
        `never gives its ${shown(row)}: ${name(winner)} comes first, and gives ${shown(winner)}.`,
      );
    }
  }
  const findings: string[] = [];
  for (const {
    kind,
    message,
    rows: [row = 0, ...others],
  } of checkTable(table).findings) {
    if (kind === "gap") findings.push(message);
    if (kind === "overlap")
      findings.push(
        `${capitalised(name(others[0]!))} and ${name(row)} both match${/ both match(.*?)\. [A-Z]/.exec(message)?.[1] ?? ""}.`,
      );
    if (kind !== "never-wins" || reasons.has(row)) continue;
    const winners = others.slice(0, 3).map(name).join(", ");
    reasons.set(
      row,
      `can never win: ${winners ? `its cases go to ${winners}` : "no value meets its conditions"}.`,
    );
  }
  const failures = [...reasons]
    .sort(([a], [b]) => a - b)
    .map(([row, reason]) => ({
      row: source.placeOf(row).row,
      message: `${capitalised(name(row))} ${reason}`,
    }));
  return { tried: table.rows.length, failures, findings: findings.slice(0, MOST_FINDINGS) };
}

/** The rows whose own values lead to another row, which takes all their cases, or to none. */
function* otherWinners(
  parsed: ParsedTable,
  source: Source,
): Generator<[row: number, winner: number]> {
  const { dimensions, regions } = spaceOf(parsed);
  const isCertain = (row: number): boolean =>
    parsed.inputs.every(({ cells }) => !cells[row]!.unknown);
  const index = new RowIndex(
    regions,
    dimensions.map(({ axis }) => axis.size),
    { firstOnly: true },
  );
  for (const [row, region] of regions.entries()) {
    if (!isCertain(row) || region.some((set) => set.length === 0)) continue;
    const point = dimensions.map(({ axis, columns: [column = 0] }, at) => {
      const set = region[at]!;
      const { terms, negated } = parsed.inputs[column]!.cells[row]!;
      const [term] = terms;
      const written = source.textOf(row, column);
      const isName =
        terms.length === 1 &&
        !negated &&
        term?.kind === "equals" &&
        term.literal.type === "text" &&
        !/^["'“„‘=]/.test(written);
      if (isName) return axis.slotOf(written);
      return has(set, MISSING) && has(set, OTHER) ? OTHER : Math.min(set[0]! + 1, set[1]! - 1);
    });
    const isOwn = point.every((slot, at) => slot !== UNFIT && has(region[at]!, slot));
    const winner = isOwn ? index.first(point) : NO_ROW;
    if (
      winner === NO_ROW ||
      (winner !== row && isCertain(winner) && contains(regions[winner]!, region))
    )
      yield [row, winner];
  }
}
