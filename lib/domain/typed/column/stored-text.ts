import { CellError } from "@engine/table/cells/cell-error";
import { readInputCell, type InputCell } from "@engine/table/cells/input-cell";
import { readOutputCell } from "@engine/table/cells/output-cell";
import { endsOf, type Band, type Habits } from "../band";
import { withIsoDates } from "../cell-dates";
import { withPlainNumbers } from "../cell-numbers";

/** A cell with its local numbers and dates as a stored cell has them. */
export function inPlainForms(text: string, { mark, order }: Habits, mayBeList: boolean): string {
  const dated = withIsoDates(text, order);
  return dated === text ? withPlainNumbers(text, mark, mayBeList) : dated;
}

/** What the engine makes of a stored cell; undefined if it refuses it. */
function attempt<T>(read: (text: string) => T, text: string): T | undefined {
  try {
    return read(text);
  } catch (error) {
    if (error instanceof CellError) return undefined;
    throw error;
  }
}

export function conditionIn(text: string): InputCell | undefined {
  return attempt(readInputCell, text);
}

export function isResult(text: string): boolean {
  return attempt(readOutputCell, text) !== undefined;
}

/** Whether a stored cell is refused, or has a part that is read as text although it has no quotes. */
export function isMisread(text: string): boolean {
  const terms = conditionIn(text)?.terms;
  return !terms?.every((term) => {
    const literal = term.kind === "equals" && !term.alias ? term.literal : undefined;
    return literal?.type !== "text" || literal.quoted;
  });
}

/** Whether the engine reads a text, just as it is written, as this band. */
export function isUnderstood(text: string, band: Band): boolean {
  const [term, second] = isMisread(text) ? [] : (conditionIn(text)?.terms ?? []);
  if (!term || term.kind === "expression" || (second && !("alias" in second))) return false;
  const literals =
    term.kind === "equals"
      ? [term.literal, term.literal]
      : [term.low?.literal, term.high?.literal].filter(Boolean);
  return endsOf(band).every(
    ({ kind, size }, at) => kind !== "number" || literals[at]?.value === size,
  );
}
