import { endsOf, readBand } from "../band";
import { dateShapes, type DateOrder } from "../cell-dates";
import { numberShapes, type DecimalMark } from "../cell-numbers";

/** How a column's cells are written: the forms that they show, and the parts that leave it open. */
export interface Evidence<Form> {
  shown: Set<Form>;
  open: { part: string; cell: string }[];
}

export interface ColumnEvidence {
  numbers: Evidence<DecimalMark>;
  dates: Evidence<DateOrder>;
}

export function evidenceIn(texts: Iterable<string>, mayBeList: boolean): ColumnEvidence {
  const numbers: Evidence<DecimalMark> = { shown: new Set(), open: [] };
  const dates: Evidence<DateOrder> = { shown: new Set(), open: [] };
  for (const cell of new Set(texts)) {
    const note = <Form>(
      into: Evidence<Form>,
      shape: Form | "either" | "none",
      part: string,
    ): void => {
      if (shape === "either") into.open.push({ part, cell });
      else if (shape !== "none") into.shown.add(shape);
    };
    // The words of "up to 1.000 kg" would hide its numeral.
    const band = /^[\d.,]*$/.test(cell) ? undefined : readBand(cell);
    const parts =
      band && !(band.isSingle && band.low!.unit)
        ? endsOf(band).map(({ written }) => written)
        : [cell];
    for (const part of parts) {
      const days = dateShapes(part);
      for (const { shape, date } of days) note(dates, shape, date);
      const numerals = days.length > 0 ? [] : numberShapes(part, mayBeList && !band);
      for (const { shape, numeral } of numerals) note(numbers, shape, numeral);
    }
  }
  return { numbers, dates };
}

/** The one form that the column shows, or failing that, the one that all columns show. */
export function settled<Form>(all: readonly Evidence<Form>[], column: number): Form | undefined {
  const own = all[column]!.shown;
  const forms = own.size > 0 ? [...own] : [...new Set(all.flatMap(({ shown }) => [...shown]))];
  return forms.length === 1 ? forms[0] : undefined;
}
