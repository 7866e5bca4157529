import type { Fact, FactType } from "../../facts/fact";
import type { Term } from "@engine/table/cells/input-cell";
import type { Literal } from "@engine/table/cells/literal";
import type { ParsedTable } from "@engine/table/parse-table";
import { clipped } from "@engine/words";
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
