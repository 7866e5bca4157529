import type { Table } from "@engine/table/table";

export interface Search {
  text: string;
  /** Every column, if absent. */
  column?: number;
  wholeCell: boolean;
}

interface Place {
  row: number;
  column: number;
}

function patternOf({ text, wholeCell }: Search): RegExp {
  const plain = text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  return new RegExp(wholeCell ? `^\\s*${plain}\\s*$` : plain, "giu");
}

/** The cells that hold the text, whatever its case, in reading order. */
export function findCells({ rows }: Table, search: Search): Place[] {
  if (search.text === "") return [];
  const pattern = patternOf(search);
  return rows.flatMap((cells, row) =>
    cells.flatMap((text, column) => {
      const isSought = (search.column ?? column) === column && text.search(pattern) >= 0;
      return isSought ? [{ row, column }] : [];
    }),
  );
}

/** `shown` has the cells as people see them, if that is not how they are stored. */
export function replaceIn(
  table: Table,
  places: readonly Place[],
  search: Search,
  replacement: string,
  shown = table,
): Table {
  const pattern = patternOf(search);
  const rows = [...table.rows];
  for (const { row, column } of places) {
    const cells = rows[row] ?? [];
    const text = shown.rows[row]?.[column] ?? "";
    rows[row] = cells.with(
      column,
      text.replace(pattern, () => replacement),
    );
  }
  return { ...table, rows };
}
