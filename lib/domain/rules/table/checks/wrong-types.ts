import type { Term } from "@engine/table/cells/input-cell";
import type { Literal } from "@engine/table/cells/literal";
import { columnsOf } from "@engine/table/columns";
import type { ParsedTable } from "@engine/table/parse-table";
import { clipped } from "@engine/words";
import { storedCell } from "../../../typed/cell";
import { isMisread } from "../../../typed/column/stored-text";
import type { Fact, FactType } from "../../facts/fact";
import { factOfColumn } from "../pasted";
import type { Finding } from "./finding";

const EXPECTED: Partial<Record<FactType, { words: string; types: Literal["type"][] }>> = {
  number: { words: "a number", types: ["number", "date"] },
  date: { words: "a date", types: ["date", "time"] },
  boolean: { words: "true or false", types: ["boolean"] },
};

/** Cells that a fact of the listed type can never match, such as a mistyped `1O0`. */
export function* findWrongTypes(
  { table, inputs }: ParsedTable,
  facts: readonly Fact[],
): Generator<Finding> {
  for (const [column, { title, cells }] of inputs.entries()) {
    const fact = facts.find(({ path }) => path === table.inputs[column]!.expression.trim());
    const expected = fact && EXPECTED[fact.type];
    if (!expected) continue;
    const fits = (term: Term): boolean => {
      if (term.kind !== "equals")
        return term.kind !== "range" || expected.types.includes(term.type);
      const { type, value } = term.literal;
      const isYesNo = fact.type === "boolean" && /^(yes|no)$/i.test(String(value));
      return term.alias || isYesNo || type === "null" || expected.types.includes(type);
    };
    for (const [row, cell] of cells.entries()) {
      if (cell.terms.every(fits)) continue;
      const text = clipped(table.rows[row]![column]!, 60);
      const message = `${title} is ${expected.words}, but row ${row + 1} compares it with “${text}”.`;
      yield { kind: "wrong-type", message, rows: [row] };
    }
  }
}

/** Numbers, comparisons, ranges and codes such as A100: most cells of a large table. */
const PLAINLY_MEANT = /^(?:-?\d+(?:\.\d+)?$|[<>["=]|[A-Z]+-?\d+$)/;

/** Cells such as `1 200` and `-10 to 0`, which an earlier release or another program stored, and which are text. */
export function* findValuesAsText(
  { table, problems }: ParsedTable,
  facts: readonly Fact[],
): Generator<Finding> {
  const refused = new Set(problems.map(({ row }) => row));
  const columns = columnsOf(table).filter(({ role }) => role !== "note");
  const meant = columns.map(() => new Map<string, string>());
  for (const [row, cells] of table.rows.entries()) {
    for (const [at, column] of refused.has(row + 1) ? [] : columns.entries()) {
      const text = cells[at] ?? "";
      if (PLAINLY_MEANT.test(text)) continue;
      if (!meant[at]!.has(text)) {
        const fact = factOfColumn(column, facts);
        meant[at]!.set(
          text,
          isMisread(text) ? storedCell(text, column.role === "input", fact) : text,
        );
      }
      const value = meant[at]!.get(text)!;
      if (value === text) continue;
      const message = `Row ${row + 1} holds “${clipped(text, 60)}”, which is read as text. Write ${value}, or put it in quotes.`;
      yield { kind: "wrong-type", message, rows: [row] };
    }
  }
}
