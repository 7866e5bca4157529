import * as XLSX from "@e965/xlsx";
import { zipSync } from "fflate";
import { markSheets, type Parts } from "./excel-marks";
import { ImportError } from "./import-error";
import { checkCellCount, type SheetLimits } from "./limits";
import type { Sheet, SheetCell } from "./sheet";
import { unpack } from "./unpack";

/** The part of the library's number formatter that is used here; it ships without types. */
interface NumberFormats {
  is_date(format: string): boolean;
  parse_date_code(
    serial: number,
    options: { date1904: boolean },
  ): Record<"y" | "m" | "d" | "H" | "M" | "S", number> | null;
}
const formats: NumberFormats = XLSX.SSF;

export function readExcel(bytes: Uint8Array, format: "xlsx" | "xls", limits: SheetLimits): Sheet[] {
  const { book, parts } = parse(bytes, format, limits);
  const date1904 = Boolean(book.Workbook?.WBProps?.date1904);
  let cells = 0;
  const sheets = book.SheetNames.map((name, index): Sheet => {
    const source: XLSX.WorkSheet = book.Sheets[name] ?? {};
    const rows = readRows(source["!data"] ?? [], date1904);
    const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
    cells += rows.length * width;
    checkCellCount(cells, limits.cells);
    repeatMerged(rows, source["!merges"] ?? [], limits);
    const hiddenRows = new Set(source["!rows"]?.flatMap((row, at) => (row?.hidden ? at : [])));
    return { name, hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden), rows, hiddenRows };
  });
  if (parts) markSheets(sheets, parts);
  return sheets;
}

function parse(
  bytes: Uint8Array,
  format: "xlsx" | "xls",
  limits: SheetLimits,
): { book: XLSX.WorkBook; parts?: Parts } {
  try {
    const parts = format === "xlsx" ? unpack(bytes, limits.unpackedBytes) : undefined;
    const data = Buffer.from(parts ? zipSync(parts, { level: 0 }) : bytes);
    const reading = { dense: true, cellNF: true, cellHTML: false, sheetStubs: true };
    // Only with the styles does the library tell the hidden rows of an .xls file.
    return { book: XLSX.read(data, { ...reading, cellStyles: !parts }), parts };
  } catch (error) {
    if (error instanceof ImportError) throw error;
    if (/password|encrypt/i.test(String(error))) {
      const message = "The workbook is encrypted. Save a copy without a password and use that.";
      throw new ImportError("encrypted", message);
    }
    const message = "The file is damaged, or is no Excel workbook. Save it again as .xlsx.";
    throw new ImportError("unknown_format", message);
  }
}

function readRows(data: XLSX.CellObject[][], date1904: boolean): Sheet["rows"] {
  const rows: Sheet["rows"] = [];
  data.forEach((cells, row) =>
    cells.forEach((source, column) => {
      const cell = readCell(source, date1904);
      if (cell) (rows[row] ??= [])[column] = cell;
    }),
  );
  return Array.from(rows, (row) => row ?? []);
}

const COLUMN_SUM = /^(?:SUM|SUBTOTAL|AVERAGE)\((?:\d+,)?\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)$/;

/** A date format without its locale and its quoted words. */
function partsShown(format: string): string {
  return format.replace(/\[[^\]]*\]|"[^"]*"|\\./g, "");
}

function readCell(cell: XLSX.CellObject, date1904: boolean): SheetCell | undefined {
  const { v: value } = cell;
  if (cell.t === "z" || (value === undefined && cell.t !== "e")) {
    const text = `=${cell.f} (a formula saved without its result)`;
    return cell.f ? { type: "error", value: text, text } : undefined;
  }
  const text = cell.w ?? String(value);
  if (cell.t === "e" || Number.isNaN(value)) return { type: "error", value: text, text };
  if (typeof value === "boolean") return { type: "boolean", value, text };
  if (typeof value !== "number") {
    const written = String(value);
    if (written === "") return undefined;
    const isCode = cell.z === "@" && /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(written.trim());
    return { type: "text", value: written, text: written, ...(isCode && { isCode }) };
  }
  const date = typeof cell.z === "string" ? isoDate(value, cell.z, date1904) : undefined;
  if (!date)
    return { type: "number", value, text, ...(COLUMN_SUM.test(cell.f ?? "") && { isSum: true }) };
  const isMonth = /^[^dhs]*(?:m[^dhs]*y|y[^dhs]*m)[^dhs]*$/i.test(partsShown(String(cell.z)));
  return { type: "date", value: date, text, ...(isMonth && { isMonth }) };
}

function isoDate(serial: number, format: string, date1904: boolean): string | undefined {
  // A format such as [h]:mm shows a length of time, which stays a number.
  if (!formats.is_date(format) || /\[(h+|m+|s+)\]/i.test(format)) return undefined;
  const at = formats.parse_date_code(Math.round(serial * 86400) / 86400 + 1e-7, { date1904 });
  if (!at) return undefined;
  const two = (part: number): string => String(part).padStart(2, "0");
  const day = `${at.y}-${two(at.m)}-${two(at.d)}`;
  const time = `${two(at.H)}:${two(at.M)}:${two(at.S)}`;
  if (serial <= 1 && !/[dy]/i.test(partsShown(format))) return serial === 1 ? "24:00:00" : time;
  return time === "00:00:00" ? day : `${day}T${time}`;
}

function repeatMerged(rows: Sheet["rows"], merges: XLSX.Range[], limits: SheetLimits): void {
  let filled = 0;
  for (const { s: start, e: end } of merges) {
    const first = rows[start.r]?.[start.c];
    if (!first) continue;
    const cell = { ...first, merged: { row: start.r, column: start.c } };
    for (const row of rows.slice(start.r, end.r + 1)) {
      checkCellCount((filled += end.c - start.c + 1), limits.cells);
      for (let column = start.c; column <= end.c; column++) row[column] = cell;
    }
  }
}
