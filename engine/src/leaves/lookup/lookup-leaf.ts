import {
  cellValue,
  isList,
  lookupSchema,
  TYPE_REMEDIES,
  valueOf,
  type Constant,
  type List,
  type Lookup,
} from "../../lookups/lookup";
import { clipped, counted } from "../../words";
import type { LeafClass } from "../leaf";
import { LEAF } from "../names";
import { SetupError, type LeafProblem } from "../setup-error";

const MOST_PROBLEMS = 200;

/** Holds a constant or a look-up list for formulas to read. Running it does nothing. */
export const lookupLeaf: LeafClass<Lookup> = {
  name: LEAF.lookup,
  label: "Constant or look-up list",
  description: "Holds values that the app's rules share.",
  kinds: ["none"],
  fields: lookupSchema,
  prepare(lookup) {
    const problems = isList(lookup) ? listProblems(lookup) : constantProblems(lookup);
    if (problems.length > 0) throw new SetupError(problems);
    // One value for all runs, as formulas keep a list's indexes by its identity.
    let value: unknown;
    return { run: () => undefined, provide: () => (value ??= valueOf(lookup)) };
  },
};

function constantProblems({ type, value }: Constant): LeafProblem[] {
  if (cellValue(value, type) != null) return [];
  const found = value.trim() === "" ? "It has no value" : `Its value is “${clipped(value, 60)}”`;
  return [{ code: "bad_value", field: "value", message: `${found}. ${TYPE_REMEDIES[type]}` }];
}

function listProblems({ columns, rows }: List): LeafProblem[] {
  if (columns.length === 0) return [{ field: "columns", message: "It has no columns. Add one." }];
  const keys = columns.map(({ key }) => key);
  const twice = keys.find((key, at) => keys.indexOf(key) < at);
  if (twice)
    return [{ field: "columns", message: `Two columns have the key "${twice}". Change one.` }];

  const problems: LeafProblem[] = [];
  for (const [at, cells] of rows.entries()) {
    if (problems.length >= MOST_PROBLEMS) break;
    const place = { code: "bad_cell", field: "rows", row: at + 1 };
    if (cells.length > columns.length) {
      const sizes = `${counted(cells.length, "cell")}, but the list has ${counted(columns.length, "column")}`;
      problems.push({ ...place, message: `Row ${at + 1} has ${sizes}.` });
    }
    columns.forEach(({ label, type }, column) => {
      const cell = cells[column] ?? "";
      if (cellValue(cell, type) !== undefined) return;
      const found = `Row ${at + 1}, column ${label} holds “${clipped(cell, 60)}”`;
      const remedy = `${TYPE_REMEDIES[type]} Or change the column's type.`;
      problems.push({ ...place, column: column + 1, message: `${found}. ${remedy}` });
    });
  }
  return problems;
}
