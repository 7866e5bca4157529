import { decodeText, type DecodeOptions } from "./decode-text";
import { ImportError } from "./import-error";
import { checkFileSize, SHEET_LIMITS, type SheetLimits } from "./limits";
import { readCsv } from "./read-csv";
import { readExcel } from "./read-excel";
import type { Workbook } from "./sheet";

export interface WorkbookOptions extends DecodeOptions {
  /** Of a CSV file. Found from its text when absent. */
  separator?: string;
  limits?: Partial<SheetLimits>;
}

/** Which kind of Excel file the bytes are, by their signature. File names often lie. */
export function excelFormat(bytes: Uint8Array): "xlsx" | "xls" | undefined {
  const signature = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (signature === "504b0304") return "xlsx";
  return signature === "d0cf11e0" ? "xls" : undefined;
}

/**
 * Reads a user's .xlsx, .xls or .csv file, or throws an ImportError.
 *
 * @example
 * const { sheets } = readWorkbook(await readFile("prices.xlsx"));
 * sheets[0].rows[1][2]; // C2: { type: "number", value: 0.15, text: "15%" }
 */
export function readWorkbook(bytes: Uint8Array, options: WorkbookOptions = {}): Workbook {
  const limits = { ...SHEET_LIMITS, ...options.limits };
  checkFileSize(bytes.length, limits.fileBytes);
  const format = excelFormat(bytes);
  if (format) return { format, sheets: readExcel(bytes, format, limits), notices: [] };

  const { text, encoding, notice } = decodeText(bytes, options);
  if (text.trim() === "") throw new ImportError("empty", "The file is empty.");
  if (/^\s*(<\?xml|<!doctype|<html|<table|%PDF)/i.test(text)) {
    const message = "The file is a web page or a document, not a sheet. Save it as .xlsx or .csv.";
    throw new ImportError("unknown_format", message);
  }
  const { sheet, separator } = readCsv(text, { separator: options.separator, cells: limits.cells });
  return { format: "csv", sheets: [sheet], encoding, separator, notices: notice ? [notice] : [] };
}
