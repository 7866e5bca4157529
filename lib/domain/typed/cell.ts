import { CellError } from "@engine/table/cells/cell-error";
import { readInputCell } from "@engine/table/cells/input-cell";
import { dateShapes, withIsoDates } from "./cell-dates";
import { numberShapes, withPlainNumbers } from "./cell-numbers";

/** Whether a stored cell is refused, or has a part that is read as text although it has no quotes. */
function isMisread(text: string): boolean {
  try {
    return readInputCell(text).terms.some((term) => {
      const literal = term.kind === "equals" && !term.alias ? term.literal : undefined;
      return literal?.type === "text" && !literal.quoted;
    });
  } catch (error) {
    if (error instanceof CellError) return true;
    throw error;
  }
}

/**
 * The stored form of a typed cell: `1 200`, `(12)` and `31 Jan 2026` become the values that they are
 * in the builder. A cell that is clear already stays, and so does one that can mean two things.
 */
export function storedCell(typed: string, isCondition: boolean): string {
  const text = typed.trim();
  if (!/\p{Nd}/u.test(text) || /^[+0]\d/.test(text) || !isMisread(text)) return typed;
  const dates = dateShapes(text).map(({ shape }) => shape);
  if (dates.includes("either") || new Set(dates.filter((it) => it !== "none")).size > 1)
    return typed;
  if (dates.length === 0 && numberShapes(text, isCondition).some(({ shape }) => shape === "either"))
    return typed;
  const stored =
    dates.length > 0
      ? withIsoDates(text, dates.includes("month-first") ? "month-first" : "day-first")
      : withPlainNumbers(text, "point", isCondition);
  return isMisread(stored) ? typed : stored;
}
