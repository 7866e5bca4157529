import { columnSource, columnTitle, type Column } from "@engine/table/columns";
import { caseless, plainText } from "@engine/table/cells/plain-text";
import { inOldestForm } from "@engine/table/form";
import type { Table } from "@engine/table/table";
import { quoted } from "@engine/words";
import {
  ACROSS,
  inRole,
  SECTION,
  textIn,
  type DraftColumn,
  type Line,
  type Reading,
} from "./layout/reading";
import { factOf, keysIn } from "./match-fact";
import type { SheetOptions } from "./sheet-options";

export function withPolicy(table: Table, { policy }: SheetOptions): Table {
  const { aggregation: _replaced, ...rest } = table;
  return policy ? { ...rest, ...policy } : table;
}

export function tableOf(columns: DraftColumn[], rows: string[][], options: SheetOptions): Table {
  const labelled = (
    { heading, unnamed, column: place }: DraftColumn,
    column: Column,
  ): { label?: string } => {
    const isMadeUp =
      column.role === "input" &&
      ((place >= SECTION && place < ACROSS) || (place >= ACROSS && !unnamed?.names.length));
    const isOwn =
      heading && heading !== columnTitle(column) && heading !== `=${columnSource(column)}`;
    return isOwn && !isMadeUp ? { label: heading } : {};
  };
  const notes = inRole(columns, "note").map((column) => labelled(column, { role: "note" }));
  const table: Table = {
    hitPolicy: "first",
    inputs: inRole(columns, "input").map((column) => {
      const { source: expression, ignoreCase } = column;
      return {
        expression,
        ...labelled(column, { role: "input", expression }),
        ...(ignoreCase && { ignoreCase }),
      };
    }),
    outputs: inRole(columns, "output").map((column) => {
      const { source: key } = column;
      const wholeKey = key.includes(".") && keysIn(key, options.facts).length === 1;
      return { key, ...labelled(column, { role: "output", key }), ...(wholeKey && { wholeKey }) };
    }),
    ...(notes.length > 0 && { notes }),
    rows,
    numbers: "decimal",
  };
  return inOldestForm(withPolicy(table, options));
}

/** Letter case counts, except in headings such as "MALE", whose capitals are only for show. */
export function settleLetterCase(
  reading: Reading,
  columns: DraftColumn[],
  lines: Line[],
): DraftColumn[] {
  const { sheet, options } = reading;
  return columns.map((column) => {
    if (column.role !== "input" || column.isChosen) return column;
    const known = (factOf(column.source, options.facts)?.allowed ?? [])
      .map(String)
      .filter((text) => /\p{L}/u.test(text));
    const cells =
      known.length > 0 ? lines.map((line) => plainText(textIn(sheet, line, column))) : [];
    const parts = new Set(
      column.isLabels ? cells.flatMap((text) => [text, ...text.split(/[\s:]+/)]) : cells,
    );
    const folded = new Set([...parts].map(caseless));
    const other = known.find((text) => !parts.has(plainText(text)) && folded.has(caseless(text)));
    const answer =
      other === undefined
        ? options.letterCase
        : reading.ask("letterCase", {
            message: `${column.heading} has ${quoted(other)} only in another letter case.`,
            suggested: column.isLabels ? "ignore" : "exact",
            isSafe: true,
          });
    return answer === "ignore" ? { ...column, ignoreCase: true } : column;
  });
}
