import { unguardFormula } from "@/lib/domain/formula-guard";
import { sourceOfFact } from "@/lib/domain/formulas/tables";
import { columnsOf, columnTitle, withColumns, type Column } from "@engine/table/columns";
import { isEmptyRow } from "@engine/table/match/space";
import { tableSchema, type Table } from "@engine/table/table";
import { z } from "zod";
import { ImportError } from "../sheets/import-error";
import type { Sheet } from "../sheets/sheet";
import { typedText } from "./cell-texts";
import { textOf } from "./layout/reading";

/*
 * An exported sheet has two rows above its headings: a mark with the table's settings, then each
 * column's settings, which so move with their column when someone rearranges the sheet.
 */
const MARK = "# Floe table";
const FORMAT_VERSION = 1;
export const SETTINGS_ROWS = 2;

const tableSettings = z.looseObject({
  format: z.number(),
  emptyRowsAtEnd: z.int().min(0).max(1e5).optional(),
});
const anyColumn = z.looseObject({ label: z.string().optional() });
const columnSettings = z.discriminatedUnion("role", [
  anyColumn.extend({ role: z.literal("input"), expression: z.string() }),
  anyColumn.extend({ role: z.literal("output"), key: z.string() }),
  anyColumn.extend({ role: z.literal("note") }),
]);

/** All that a table holds, as rows of text. */
export function exportedRows(table: Table): string[][] {
  const { inputs: _inputs, outputs: _outputs, notes: _notes, rows, ...settings } = table;
  const emptyRowsAtEnd = rows.length - 1 - rows.findLastIndex((row) => !isEmptyRow(row));
  const about = { format: FORMAT_VERSION, ...settings, ...(emptyRowsAtEnd && { emptyRowsAtEnd }) };
  const columns = columnsOf(table);
  return [
    [`${MARK} ${JSON.stringify(about)}`],
    columns.map((column) => JSON.stringify(column)),
    columns.map(columnTitle),
    ...rows.slice(0, rows.length - emptyRowsAtEnd),
  ];
}

/** The table that Floe exported into this sheet, cell for cell; undefined for any other sheet. */
export function readExportedSheet(
  sheet: Sheet,
  isCsv: boolean,
): { table: Table; columns: number[] } | undefined {
  const mark = sheet.rows[0]?.map(textOf).find((text) => text?.startsWith(`${MARK} {`));
  if (!mark) return undefined;
  const {
    format,
    emptyRowsAtEnd = 0,
    ...settings
  } = settingsIn(mark.slice(MARK.length), tableSettings);
  if (format > FORMAT_VERSION) {
    throw new ImportError("newer_format", "A newer Floe wrote this file. Update Floe to read it.");
  }
  const [stored = [], headings = [], ...rows] = sheet.rows
    .slice(1)
    .map((cells) =>
      Array.from(cells, (cell) =>
        !cell ? "" : isCsv ? unguardFormula(cell.text) : typedText(cell),
      ),
    );
  const columns: { column: Column; from: number }[] = [];
  for (let from = 0; from < Math.max(stored.length, headings.length); from++) {
    const column = columnOf(
      stored[from],
      headings[from] ?? "",
      settings.formulas === true,
      columns.at(-1)?.column,
    );
    if (column) columns.push({ column, from });
  }
  const filled = rows.slice(0, rows.findLastIndex((row) => !isEmptyRow(row)) + 1);
  const padding = Array.from({ length: emptyRowsAtEnd }, (): string[] => []);
  const empty: Table = {
    hitPolicy: "first",
    ...settings,
    inputs: [],
    outputs: [],
    rows: [...filled, ...padding],
  };
  const table = tableSchema.safeParse(withColumns(empty, columns)).data;
  if (!table) throw damaged();
  const places = ["input", "output", "note"].flatMap((role) =>
    columns.filter(({ column }) => column.role === role).map(({ from }) => from),
  );
  return { table, columns: places };
}

/** A column that was added in the sheet is of the same kind as the one to its left. */
function columnOf(
  stored: string | undefined,
  heading: string,
  hasFormulas: boolean,
  left?: Column,
): Column | undefined {
  const column = stored ? (settingsIn(stored, columnSettings) as Column) : undefined;
  if (column && (heading === columnTitle(column) || heading === "")) return column;
  if (heading === "") return undefined;
  if (column?.label) return { ...column, label: heading };
  const role = (column ?? left)?.role ?? "input";
  if (role === "note") return { role, label: heading };
  return role === "input"
    ? { ...column, role, expression: sourceOfFact(heading.trim(), hasFormulas) }
    : { ...column, role, key: heading.trim() };
}

function settingsIn<T>(text: string, schema: z.ZodType<T>): T {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw damaged();
  }
}

function damaged(): ImportError {
  const message =
    "The table's settings in rows 1 and 2 are damaged. Export the table again, or delete both " +
    "rows to import it as a plain sheet.";
  return new ImportError("bad_settings", message);
}
