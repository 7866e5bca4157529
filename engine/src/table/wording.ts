import type { Aggregation, HitPolicy, Table } from "./table";

export type Policy = Pick<Table, "hitPolicy" | "aggregation">;

/** Every way that a table can use its matching rows, in the words that people see. */
export const POLICIES: readonly (Policy & { label: string })[] = (
  [
    ["First match wins", "first"],
    ["Only one row may match", "unique"],
    ["Matching rows must agree", "any"],
    ["Highest priority wins", "priority"],
    ["List all matches", "collect"],
    ["List matches in row order", "ruleOrder"],
    ["List matches by priority", "outputOrder"],
    ["Scorecard: add up points, list reasons", "scorecard"],
    ["Add up the matches", "collect", "sum"],
    ["Lowest match wins", "collect", "min"],
    ["Highest match wins", "collect", "max"],
    ["Count the matches", "collect", "count"],
  ] satisfies [string, HitPolicy, Aggregation?][]
).map(([label, hitPolicy, aggregation]) => ({ label, hitPolicy, aggregation }));

export function policyLabel({ hitPolicy, aggregation }: Policy): string {
  const same = POLICIES.filter((policy) => policy.hitPolicy === hitPolicy);
  return (same.find((policy) => policy.aggregation === aggregation) ?? same[0])?.label ?? hitPolicy;
}

const ROWS_NAMED = 6;

/** "row 3" or "rows 1, 2 and 5", from positions that count from 0. */
export function nameRows(rows: readonly number[]): string {
  const names = rows.slice(0, ROWS_NAMED).map((row) => String(row + 1));
  if (rows.length > ROWS_NAMED) names.push(`${rows.length - ROWS_NAMED} more`);
  const last = names.pop();
  return names.length === 0 ? `row ${last}` : `rows ${names.join(", ")} and ${last}`;
}
