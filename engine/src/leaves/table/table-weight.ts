import type { ParsedTable } from "../../table/parse-table";

/** Up to this many cells, testing the rows one by one is faster than the index. */
const MOST_TESTED = 160;

export function isSmall({ table }: ParsedTable): boolean {
  return table.rows.length * Math.max(1, table.inputs.length) <= MOST_TESTED;
}

export function tableWeight(parsed: ParsedTable): number {
  const { rows, inputs, outputs } = parsed.table;
  const hasExpressions = parsed.outputs.some(({ cells }) => cells.some((cell) => cell.expression));
  const tests = isSmall(parsed) ? rows.length * inputs.length : 0;
  return Math.min(400, 6 * (inputs.length + outputs.length) + tests + (hasExpressions ? 100 : 0));
}
