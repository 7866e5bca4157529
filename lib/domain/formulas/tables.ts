import { ExpressionError } from "@engine/expression/error";
import { quotePath } from "@engine/expression/syntax/quote";
import { parseFormula } from "@engine/formula/syntax/parse";
import { factText } from "@engine/formula/syntax/print";
import { isLookupPath } from "@engine/lookups/names";
import { inOldestForm, numbersOf } from "@engine/table/form";
import type { Table } from "@engine/table/table";
import type { Fact } from "../rules/facts/fact";
import { listAbove } from "../rules/facts/item-fields";
import { formulasInCell, shownFormulaCell, storedFormulaCell } from "./cells";

/*
 * A table of plain facts and values means the same in both languages. The editor treats it as one
 * of formulas, and stores it so only from its first formula on: until then older engines run it too.
 */

/** The fact that a column's source reads, if that is all it does. */
export function factOfSource(source: string, isFormula: boolean): string | undefined {
  if (source === "") return "";
  if (!isFormula) {
    const path = source.replace(/^#`(.*)`$/, "$1");
    return quotePath(path) === source ? path : undefined;
  }
  try {
    const node = parseFormula(source);
    return node.type === "fact" ? node.keys.join(".") : undefined;
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

export function sourceOfFact(path: string, isFormula: boolean): string {
  return path && (isFormula ? factText(path) : quotePath(path));
}

/** The cells and defaults that have a formula or an expression. */
function computedCells({ rows, inputs, outputs }: Table, facts: readonly Fact[]): string[] {
  const found = outputs.map((output) => output.default ?? "").filter((text) => /^\s*=/.test(text));
  const width = inputs.length + outputs.length;
  for (const row of rows) {
    row.forEach((text, at) => {
      // Most cells are told by a glance, which matters in 100,000 rows.
      const mayCompute = at < width && /[=<>≤≥[\](]/.test(text) && /\p{L}|(^|[^<>])=/u.test(text);
      if (mayCompute && formulasInCell(text, at < inputs.length, facts).length > 0)
        found.push(text);
    });
  }
  return found;
}

/** The columns' sources and the cells whose meaning depends on the table's language. */
export function computedTexts(table: Table, facts: readonly Fact[]): string[] {
  const isComputed = (source: string): boolean => {
    const path = factOfSource(source, table.formulas === true);
    return path === undefined || isLookupPath(path) || listAbove(path, facts) !== undefined;
  };
  const sources = table.inputs.map(({ expression }) => expression).filter(isComputed);
  return [...sources, ...computedCells(table, facts)];
}

/** Only plain facts are respelled: every other text stays, and is read in the new language. */
export function inLanguage(table: Table, formulas: boolean | undefined): Table {
  const { formulas: before = false, ...rest } = table;
  const inputs = table.inputs.map((input) => {
    const path = factOfSource(input.expression, before);
    return path ? { ...input, expression: sourceOfFact(path, formulas === true) } : input;
  });
  const numbers = formulas ? { numbers: "decimal" as const } : {};
  return inOldestForm({ ...rest, ...numbers, inputs, ...(formulas !== undefined && { formulas }) });
}

/** The table as the editor works on it. */
export function asEdited(table: Table, facts: readonly Fact[]): Table {
  const isOpen = !table.language && table.formulas === undefined && numbersOf(table) === "decimal";
  return isOpen && computedTexts(table, facts).length === 0 ? inLanguage(table, true) : table;
}

/** A table with its formulas as the grid shows them, which is what people search. */
export function withLabels(table: Table, facts: readonly Fact[]): Table {
  if (!table.formulas) return table;
  const { inputs, outputs } = table;
  const mayName = (text: string): boolean => /=.*\p{L}/su.test(text);
  const shown = (text: string, at: number): string =>
    at < inputs.length + outputs.length && mayName(text)
      ? shownFormulaCell(text, at < inputs.length, facts)
      : text;
  return { ...table, rows: table.rows.map((row) => (row.some(mayName) ? row.map(shown) : row)) };
}

/** An edited table for storing. Whatever was typed or pasted since `before` gets paths for labels. */
export function asStored(table: Table, before: Table, facts: readonly Fact[]): Table {
  if (!table.formulas) return table;
  const { timeZone: _unused, ...plain } = table;
  if (computedTexts(table, facts).length === 0) return inLanguage(plain, undefined);
  const [oldRows, oldCells] = [new Set(before.rows), new Set(computedCells(before, facts))];
  const stored = (text: string, isCondition = false): string =>
    oldCells.has(text) ? text : storedFormulaCell(text, isCondition, facts);
  const { length: inputs } = table.inputs;
  const storedRow = (row: string[]): string[] => {
    const texts = row.map((text, at) =>
      at < inputs + table.outputs.length ? stored(text, at < inputs) : text,
    );
    // The grid follows its rows by identity.
    return texts.every((text, at) => text === row[at]) ? row : texts;
  };
  return {
    ...table,
    outputs: table.outputs.map((output) =>
      output.default ? { ...output, default: stored(output.default) } : output,
    ),
    rows: table.rows.map((row) => (oldRows.has(row) ? row : storedRow(row))),
  };
}

/** Every formula of a table that has them, without what stands around it in its cell. */
export function formulasOf(table: Table, facts: readonly Fact[]): string[] {
  if (!table.formulas) return [];
  const inCells = [...new Set(computedCells(table, facts))].flatMap((text) =>
    formulasInCell(text, true, facts).map(({ start, end }) => text.slice(start, end)),
  );
  return [...table.inputs.map(({ expression }) => expression), ...inCells];
}
