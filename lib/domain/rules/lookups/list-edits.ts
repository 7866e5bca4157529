import type { List, ListColumn } from "@engine/lookups/lookup";
import type { Table } from "@engine/table/table";
import { keyFor } from "./keys";
import { storedValue, typeOfCells } from "./typed-cells";

/** A list as the grid edits it: a table of note columns, whose cells stay as they are typed. */
export function asTable({ columns, rows }: List): Table {
  return { hitPolicy: "first", inputs: [], outputs: [], notes: columns, rows };
}

export function withNewColumns({ columns, rows }: List, labels: readonly string[]): List {
  const all = [...columns];
  for (const label of labels) all.push(newColumn(label, all));
  return { columns: all, rows };
}

export function newColumn(label: string, others: readonly Partial<ListColumn>[]): ListColumn {
  const key = keyFor(
    label,
    others.flatMap((other) => other.key ?? []),
    "column",
  );
  return { key, label, type: "text" };
}

/** The list after an edit in the grid. Only the rows that the edit made are read again. */
export function listFrom(table: Table, before: List): List {
  const kept: Partial<ListColumn>[] = table.notes ?? [];
  const columns: ListColumn[] = [];
  for (const [at, column] of kept.entries()) {
    // Cells that are pasted beyond the last column bring columns without a name.
    const named = column.key
      ? (column as ListColumn)
      : newColumn(`Column ${at + 1}`, [...kept, ...columns]);
    columns.push(typedByFirstCells(named, table, at, before));
  }
  const known = new Set(before.rows);
  const rows = table.rows.map((row) =>
    known.has(row) ? row : columns.map(({ type }, at) => storedValue(row[at] ?? "", type)),
  );
  return { columns, rows };
}

/** An empty column of text takes the type of what is first put in it, which its heading shows. */
function typedByFirstCells(column: ListColumn, table: Table, at: number, before: List): ListColumn {
  const was = before.columns.findIndex(({ key }) => key === column.key);
  if (column.type !== "text" || before.rows.some((row) => row[was]?.trim())) return column;
  return { ...column, type: typeOfCells(table.rows.map((row) => row[at] ?? "")) };
}
