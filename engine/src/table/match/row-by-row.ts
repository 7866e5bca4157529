import type { TraceStep } from "../../tree/trace";
import { evaluateAt } from "../evaluate-at";
import type { ParsedTable } from "../parse-table";
import { isEmptyRow } from "./space";

/** The matching rows of a table in a dialect, for values that its index cannot place. */
export function rowByRow(
  { table, inputs }: ParsedTable,
  facts: Record<string, unknown>,
  step: TraceStep | undefined,
): number[] {
  const rows: number[] = [];
  for (const [row, texts] of table.rows.entries()) {
    const matches = inputs.every(({ cells, title }) => {
      const { test } = cells[row]!;
      return !test || evaluateAt(test, facts, step, title, row) === true;
    });
    if (!matches || isEmptyRow(texts)) continue;
    rows.push(row);
    if (table.hitPolicy === "first") break;
  }
  return rows;
}
