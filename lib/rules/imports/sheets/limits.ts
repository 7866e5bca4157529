import { ImportError } from "./import-error";

export interface SheetLimits {
  fileBytes: number;
  unpackedBytes: number;
  /** Rows times columns, up to the last value of a sheet. */
  cells: number;
}

const MB = 1024 * 1024;

export const SHEET_LIMITS: SheetLimits = {
  fileBytes: 20 * MB,
  unpackedBytes: 60 * MB,
  cells: 2_000_000,
};

const REMEDY = "Remove what the rules do not need, or split it into smaller files.";

export function checkFileSize(bytes: number, limit = SHEET_LIMITS.fileBytes): void {
  if (bytes <= limit) return;
  throw new ImportError("too_large", `The file is too large: over ${limit / MB} MB. ${REMEDY}`);
}

export function checkUnpackedSize(bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const message = `The workbook is too large: it unpacks to over ${limit / MB} MB. ${REMEDY}`;
  throw new ImportError("too_large", message);
}

export function checkCellCount(cells: number, limit: number): void {
  if (cells <= limit) return;
  const message = `The file is too large: it spans over ${limit.toLocaleString("en")} cells.`;
  throw new ImportError("too_large", `${message} ${REMEDY}`);
}
