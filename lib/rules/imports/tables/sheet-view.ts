import { clipped } from "@engine/words";
import type { Layout } from "./layout/read-layout";
import { filledColumns, textOf, type Reading } from "./layout/reading";
import type { SelfCheck } from "./self-check";
import type { ColumnMapping } from "./sheet-options";
import type { Row } from "./thresholds";

export interface ViewRow {
  /** From 0. */
  row: number;
  kind: "title" | "headings" | "section" | "rule" | "left-out";
  cells: string[];
  /** Why it is left out, or what is wrong with it. */
  remark?: string;
}

/** The sheet as its author sees it, with what was made of each row and column. */
export interface SheetView {
  columns: { column: number; role: ColumnMapping["role"] }[];
  /** The first rows, and those further down that are no plain rules. */
  rows: ViewRow[];
  moreRows: number;
}

const FIRST_ROWS = 40;
const MOST_ROWS = 300;
const MOST_COLUMNS = 40;

export function viewOf(
  { sheet, leftOut, doubts }: Reading,
  layout: Layout,
  rules: Row[],
  check: SelfCheck,
): SheetView {
  const { headerRow, across = [] } = layout;
  const columns = [
    ...layout.columns
      .filter(({ column }) => sheet.rows.some((cells) => cells[column]))
      .map(({ column, role }) => ({ column, role })),
    ...across.map((column) => ({ column, role: "output" as const })),
  ];
  const shifts = [...new Set(layout.lines.map(({ shift = 0 }) => shift))];
  const shown = shifts
    .flatMap((shift) => columns.map(({ column, role }) => ({ column: column + shift, role })))
    .sort((a, b) => a.column - b.column)
    .slice(0, MOST_COLUMNS);
  const ruleRows = new Set(rules.map(({ line }) => line.row));
  const sections = new Set(layout.sectionRows);
  const headings = new Set(
    layout.lines.slice(0, 1).flatMap(({ from = {} }) => Object.values(from).map(({ row }) => row)),
  );
  const failures = new Map(check.failures.toReversed().map(({ row, message }) => [row, message]));
  const doubted = new Set(doubts.flatMap(({ rows = [], isSafe }) => (isSafe ? [] : rows)));

  function kindOf(row: number): ViewRow["kind"] {
    if (row === headerRow) return "headings";
    if (sections.has(row)) return "section";
    if (row < headerRow) return headings.has(row) ? "headings" : "title";
    return ruleRows.has(row) ? "rule" : "left-out";
  }
  const filled = [...sheet.rows.keys()].filter((row) => filledColumns(sheet.rows[row]).length > 0);
  const rows = filled
    .filter(
      (row, at) =>
        at < FIRST_ROWS || kindOf(row) !== "rule" || failures.has(row) || doubted.has(row),
    )
    .slice(0, MOST_ROWS)
    .map((row): ViewRow => {
      const kind = kindOf(row);
      const own = filledColumns(sheet.rows[row]);
      const cells = shown.map(({ column }) =>
        own.includes(column) ? clipped(textOf(sheet.rows[row]![column]), 60) : "",
      );
      return {
        row,
        kind,
        cells,
        remark:
          kind === "left-out" ? (leftOut.get(row) ?? "No condition or result") : failures.get(row),
      };
    });
  return { columns: shown, rows, moreRows: filled.length - rows.length };
}
