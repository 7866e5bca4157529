import { CSV_MARK, csvLines } from "@/lib/platform/csv";
import * as XLSX from "@e965/xlsx";
import type { Table } from "@engine/table/table";
import { ImportError } from "../sheets/import-error";
import { exportedRows, SETTINGS_ROWS } from "./exported-sheet";

export const EXPORT_TYPES = {
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  csv: "text/csv; charset=utf-8",
} as const;

const EXCEL_CELL_LENGTH = 32_767;

/** A file that imports back to the same table. No text in it becomes a formula. */
export function exportTable(table: Table, format: keyof typeof EXPORT_TYPES): Buffer {
  const rows = exportedRows(table);
  return format === "csv" ? Buffer.from(CSV_MARK + csvLines(rows)) : writeExcel(rows);
}

function writeExcel(rows: string[][]): Buffer {
  const sheet = XLSX.utils.aoa_to_sheet(
    rows.map((row) => row.map(excelCell)),
    { dense: true },
  );
  const shown = rows.slice(SETTINGS_ROWS, 200);
  sheet["!rows"] = Array.from({ length: SETTINGS_ROWS }, () => ({ hidden: true }));
  sheet["!cols"] = shown[0]?.map((_, column) => ({
    wch: Math.min(50, Math.max(10, ...shown.map((row) => (row[column]?.length ?? 0) + 2))),
  }));
  const book = XLSX.utils.book_new(sheet, "Table");
  return XLSX.write(book, { type: "buffer", bookType: "xlsx", compression: true, bookSST: true });
}

/** The text format keeps `=a + b` a text even after someone edits the cell. */
function excelCell(text: string): XLSX.CellObject | undefined {
  if (text.length > EXCEL_CELL_LENGTH) {
    throw new ImportError("too_large", "A cell is too long for Excel. Export as CSV instead.");
  }
  if (text === "") return undefined;
  const isNumber = /^-?[\d.]{1,15}$/.test(text) && String(Number(text)) === text;
  if (isNumber) return { t: "n", v: Number(text) };
  // Excel reads _x0041_ as an escape for "A".
  return { t: "s", v: text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_"), z: "@" };
}
