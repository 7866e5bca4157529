import { columnsOf, columnSource, type Column } from "@engine/table/columns";
import type { Table } from "@engine/table/table";
import { alignRows } from "./diff/align-rows";

/** Where each column and row of a changed table stood before; -1 for a new one. */
export interface Lineage {
  columns: number[];
  rows: number[];
  /** Earlier rows that are known only by their place, since little of them is left. */
  rewritten: ReadonlySet<number>;
}

/** Rows and columns have no ids, so they are known by what they hold and where they stand. */
export function lineageOf(before: Table, after: Table): Lineage {
  const old = columnsOf(before);
  const columns = columnOrigins(old, columnsOf(after));
  const shared = [...columns.keys()].filter((at) => (columns[at] ?? -1) >= 0);
  const oldRows = before.rows.map((row) => shared.map((at) => row[columns[at] ?? -1] ?? ""));
  const newRows = after.rows.map((row) => shared.map((at) => row[at] ?? ""));
  const inputs = shared.filter((at) => at < after.inputs.length).length;
  const rows = after.rows.map(() => -1);
  for (const pair of alignRows(oldRows, newRows, inputs)) {
    if (pair.after !== undefined) rows[pair.after] = pair.before ?? -1;
  }
  const rewritten = pairByPlace(rows, before.rows.length, () => true);
  return { columns, rows, rewritten };
}

function columnOrigins(before: Column[], after: Column[]): number[] {
  const keyOf = (column: Column): string =>
    `${column.role} ${columnSource(column) || (column.label ?? "")}`;
  const waiting: (string | undefined)[] = before.map(keyOf);
  const origins = after.map((column) => {
    const from = waiting.indexOf(keyOf(column));
    if (from >= 0) waiting[from] = undefined;
    return from;
  });
  pairByPlace(origins, before.length, (from, to) => before[from]?.role === after[to]?.role);
  return origins;
}

/** Takes a new entry for the lost one in whose place it stands, and gives those lost ones. */
function pairByPlace(
  origins: number[],
  count: number,
  fits: (from: number, to: number) => boolean,
): Set<number> {
  const taken = new Set(origins);
  const paired = new Set<number>();
  let next = 0;
  for (const [to, from] of origins.entries()) {
    if (from >= 0) next = from + 1;
    else if (next < count && !taken.has(next) && !paired.has(next) && fits(next, to)) {
      paired.add((origins[to] = next++));
    }
  }
  return paired;
}
