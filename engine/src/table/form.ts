import type { Table } from "./table";

/*
 * Release af877b0 passes over settings that it does not know, but refuses an unknown `numbers`.
 * So a table with a setting that changes what it matches or sets says `numbers: "extended"`.
 */

/** The first setting of the table that only the extended form may have. */
export function extendedSetting({
  formulas,
  language,
  inputs,
  outputs,
}: Table): string | undefined {
  if (language) return "language";
  if (formulas) return "formulas";
  if (inputs.some((input) => input.ignoreCase)) return "ignoreCase";
  return outputs.some((output) => output.wholeKey) ? "wholeKey" : undefined;
}

export function numbersOf({ numbers = "aviator" }: Table): "decimal" | "aviator" {
  return numbers === "extended" ? "decimal" : numbers;
}

/** The table in the oldest form that holds it. A table without exact decimals stays as it is. */
export function inOldestForm(table: Table): Table {
  if (numbersOf(table) !== "decimal") return table;
  const numbers = extendedSetting(table) ? "extended" : "decimal";
  return numbers === table.numbers ? table : { ...table, numbers };
}
