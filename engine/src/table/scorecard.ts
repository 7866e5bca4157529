import { addDecimals } from "../expression/values";
import { Fault } from "../tree/fault";
import { CellError } from "./cells/cell-error";
import { readOutputCell } from "./cells/output-cell";
import type { Hit } from "./hit-policies";
import type { ParsedOutput } from "./parse-table";
import type { Gather, Table } from "./table";

/**
 * What a scorecard does with one result column. Unless it says so, a column of words is listed and
 * any other is added up, so that one mistyped number is an error and not a change of meaning.
 */
export function gatherOf(table: Table, output: number): Gather {
  const chosen = table.outputs[output]?.gather;
  if (chosen) return chosen;
  const kinds = new Set(table.rows.map((row) => kindOf(row[table.inputs.length + output] ?? "")));
  return kinds.has("words") && !kinds.has("number") ? "list" : "sum";
}

function kindOf(cell: string): "number" | "words" | undefined {
  try {
    const { value } = readOutputCell(cell);
    if (value == null) return undefined;
    return typeof value === "number" ? "number" : "words";
  } catch (error) {
    if (error instanceof CellError) return undefined;
    throw error;
  }
}

/** One column's total or list over the matching rows. Blank cells take no part. */
export function gathered({ gather, title }: ParsedOutput, hits: Hit[], at: number): unknown {
  const filled = hits.filter((hit) => isFilled(hit, at));
  if (gather === "list") return filled.flatMap(({ values }) => values[at]);
  return filled.reduce((sum, { row, values: { [at]: points } }) => {
    if (typeof points === "number") return addDecimals(sum, points);
    const place = row < 0 ? `The default of ${title}` : `Row ${row + 1}, column ${title}`;
    const remedy = "To list what it gives, choose that in the column's settings.";
    throw new Fault("table_type", `${place} must give a number to be added up. ${remedy}`);
  }, 0);
}

export function isFilled({ values }: Hit, at: number): boolean {
  return values[at] != null && values[at] !== "";
}
