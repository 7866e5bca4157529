import { cellValue, type ValueType } from "@engine/lookups/lookup";
import { readDate } from "../../typed/date";
import { readNumber } from "../../typed/number";

/**
 * The stored form of what was typed: `$1,200.50` and `31 Jan 2026` become plain. What is wrong or
 * can mean two things stays as it is, for the list's check to point at.
 */
export function storedValue(typed: string, type: ValueType): string {
  const text = typed.trim();
  if (cellValue(text, type) !== undefined) return text;
  if (type === "date") {
    const { value } = readDate(text);
    return value && "day" in value ? value.day : text;
  }
  if (type !== "number") return text;
  const [digits, percent] = text.endsWith("%") ? [text.slice(0, -1), "%"] : [text, ""];
  const { value } = readNumber(digits);
  return value === undefined ? text : `${value}${percent}`;
}

/** The type that all these cells have. `007` is a code, and so is text. */
export function typeOfCells(cells: readonly string[]): ValueType {
  const filled = cells.filter((cell) => cell.trim() !== "");
  if (filled.length === 0 || filled.some((cell) => /^\s*(0\d|\+)\d*\s*$/.test(cell))) return "text";
  const fits = (type: ValueType): boolean =>
    filled.every((cell) => cellValue(storedValue(cell, type), type) !== undefined);
  return (["number", "date", "boolean"] as const).find(fits) ?? "text";
}
