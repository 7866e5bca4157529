import type { TableReport } from "@/lib/domain/rules/table/checks/check-table";
import type { TraceStep } from "@engine/tree/trace";
import type { GridMarks } from "./grid/grid";

/** The rows that matched in a Try, from 0; undefined when the table did not get that far. */
export function matchedRows(step: TraceStep | undefined): number[] | undefined {
  const rows = step?.detail?.rows;
  return Array.isArray(rows) ? rows.map((row) => Number(row) - 1) : undefined;
}

export function marksOf(
  report: Pick<TableReport, "problems" | "findings"> | undefined,
  step: TraceStep | undefined,
): GridMarks {
  const errors = new Map<number, Map<number, string>>();
  for (const { row = 0, column, message } of report?.problems ?? []) {
    if (column) errors.set(row - 1, (errors.get(row - 1) ?? new Map()).set(column - 1, message));
  }
  const warnings = new Map<number, string>();
  for (const { rows, message } of report?.findings ?? []) {
    if (rows[0] !== undefined) warnings.set(rows[0], message);
  }
  return { errors, warnings, matched: new Set(matchedRows(step)) };
}
