import { columnsOf, columnSource, columnTitle, type Column } from "@engine/table/columns";
import type { Table } from "@engine/table/table";
import { storedColumns } from "../../typed/cell";
import type { Fact } from "../facts/fact";

export function factOfColumn(
  column: Column | undefined,
  facts: readonly Fact[] = [],
): Fact | undefined {
  return column && facts.find(({ path }) => path === columnSource(column).trim());
}

/** A block that is pasted from column `left` on, read as an import reads it. The table's own cells stay. */
export function readPasted(
  table: Table,
  left: number,
  block: string[][],
  facts: readonly Fact[] = [],
): string[][] {
  if (table.language) return block;
  const width = block.reduce((widest, { length }) => Math.max(widest, length), 0);
  const columns = columnsOf(table)
    .slice(left, left + width)
    .filter(({ role }) => role !== "note");
  const stored = storedColumns(
    columns.map((_, at) => block.map((cells) => cells[at] ?? "")),
    columns.map((column) => ({
      isCondition: column.role === "input",
      heading: columnTitle(column),
      fact: factOfColumn(column, facts),
    })),
  );
  const own = columns.map((_, at) => new Set(table.rows.map((cells) => cells[left + at])));
  return block.map((cells, row) =>
    cells.map((text, at) => (own[at]?.has(text) ? text : (stored[at]?.[row] ?? text))),
  );
}
