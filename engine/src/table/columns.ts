import { inOldestForm } from "./form";
import type { Table, TableInput, TableOutput } from "./table";

export type Column =
  | ({ role: "input" } & TableInput)
  | ({ role: "output" } & TableOutput)
  | { role: "note"; label?: string };

export type ColumnRole = Column["role"];

/** Every column, in the order of a row's cells. */
export function columnsOf(table: Pick<Table, "inputs" | "outputs" | "notes">): Column[] {
  return [
    ...table.inputs.map((input): Column => ({ ...input, role: "input" })),
    ...table.outputs.map((output): Column => ({ ...output, role: "output" })),
    ...(table.notes ?? []).map((note): Column => ({ ...note, role: "note" })),
  ];
}

/** The expression that a column reads or the fact that it sets. */
export function columnSource(column: Column): string {
  return column.role === "input" ? column.expression : column.role === "output" ? column.key : "";
}

const UNNAMED = { input: "New condition", output: "New result", note: "Note" };

export function columnTitle(column: Column): string {
  const name = columnSource(column).replace(/^#`([^`]*)`$|^\[([^\]]*)\]$/, "$1$2");
  return column.label || name || UNNAMED[column.role];
}

/** The table with these columns, each taking its cells from the place that `from` names. */
export function withColumns(table: Table, columns: { column: Column; from?: number }[]): Table {
  const { notes: _replaced, ...settings } = table;
  const next: Table = { ...settings, inputs: [], outputs: [] };
  const places: Record<ColumnRole, number[]> = { input: [], output: [], note: [] };
  for (const { column, from = -1 } of columns) {
    places[column.role].push(from);
    if (column.role === "input") next.inputs.push(withoutRole(column));
    else if (column.role === "output") next.outputs.push(withoutRole(column));
    else (next.notes ??= []).push(withoutRole(column));
  }
  const order = [...places.input, ...places.output, ...places.note];
  const isSame = order.length === columnsOf(table).length && order.every((at, to) => at === to);
  if (!isSame) next.rows = table.rows.map((row) => order.map((at) => row[at] ?? ""));
  return inOldestForm(next);
}

/** Also drops settings that were cleared, so that they are not stored. */
function withoutRole<T extends Column>(column: T): Omit<T, "role"> {
  const isKept = ([name, value]: [string, unknown]): boolean =>
    name !== "role" && (Boolean(value) || name === "expression" || name === "key");
  return Object.fromEntries(Object.entries(column).filter(isKept)) as Omit<T, "role">;
}
