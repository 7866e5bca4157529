import type { ChangedCase } from "@/lib/domain/rules/backtest/summary";
import { valueAt } from "@/lib/domain/rules/facts/fact-values";
import { CSV_MARK, csvLines } from "@/lib/platform/csv";
import { flatten } from "@engine/roam/flatten";

const MOST_FACT_COLUMNS = 200;

function cellOf(value: unknown): string | number {
  if (typeof value === "number" || typeof value === "string") return value;
  return value == null ? "" : JSON.stringify(value);
}

/**
 * Writes changed cases as CSV, a batch at a time: a row for each result that changes in each case.
 * The facts that get a column are the `inputs` and those of the first batch.
 */
export function changedCsvWriter(inputs: readonly string[]): (cases: ChangedCase[]) => string {
  let columns: string[] | undefined;
  return (cases) => {
    const rows: unknown[][] = [];
    const isFirst = !columns;
    if (!columns) {
      const seen = cases.flatMap(({ facts }) => flatten(facts).map(([path]) => path));
      columns = [...new Set([...seen.slice(0, 20_000), ...inputs])].slice(0, MOST_FACT_COLUMNS);
      rows.push(["Case", "Result", "Published", "Draft", ...columns]);
    }
    for (const { row, state, changes, facts } of cases) {
      const given = columns.map((path) => valueAt(facts, path));
      const answer = state.before === state.after ? [] : [{ path: "(answer)", ...state }];
      for (const { path, before, after } of [...answer, ...changes]) {
        rows.push([row, path, before, after, ...given]);
      }
    }
    return (
      (isFirst ? CSV_MARK : "") +
      (rows.length > 0 ? csvLines(rows.map((row) => row.map(cellOf))) : "")
    );
  };
}
