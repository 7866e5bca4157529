import { guardFormula } from "@/lib/domain/formula-guard";
import Papa from "papaparse";

/** Makes Excel read a CSV file as UTF-8. */
export const CSV_MARK = "\uFEFF";

/** Rows in which no text can become a formula. Quotes keep cells whole where Excel expects `;`. */
export function csvLines(rows: (string | number)[][]): string {
  const safe = rows.map((row) =>
    row.map((cell) => (typeof cell === "string" ? guardFormula(cell) : cell)),
  );
  const quotes = (cell: unknown): boolean => typeof cell === "string" && cell !== "";
  return `${Papa.unparse(safe, { quotes })}\r\n`;
}
