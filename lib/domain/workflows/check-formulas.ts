import type { Definition, Field } from "./definition";
import { faultOfFormula, pathsRead } from "./formulas";
import { error, type Path, type WorkflowProblem } from "./problem";

/** What a formula may read: each name, with the names inside it where those are known. */
export type Scope = Map<string, string[] | undefined>;

export function scopeOf(fields: Field[]): Scope {
  return new Map(fields.map(({ name, columns }) => [name, columns?.map((column) => column.name)]));
}

/** The scope of arrows, requests and children. */
export function processScope({ fields }: Definition): Scope {
  return new Map([["process", ["id", "requester", "outcomes"]], ...scopeOf(fields)]);
}

export function checkFormula(
  formula: string | undefined,
  path: Path,
  scope: Scope,
): WorkflowProblem[] {
  if (formula === undefined) return [];
  const fault =
    formula.trim() === ""
      ? "This is not filled in yet. Complete it, or remove it."
      : faultOfFormula(formula);
  if (fault) return [error("bad_formula", path, fault)];
  return pathsRead(formula).flatMap(([name = "", inner]) => {
    const isKnown =
      scope.has(name) && (inner === undefined || (scope.get(name)?.includes(inner) ?? true));
    const read = scope.has(name) ? `${name}.${inner}` : name;
    return isKnown
      ? []
      : [
          error(
            "unknown_field",
            path,
            `There is no field "${read}". Add it to the fields, or correct the formula.`,
          ),
        ];
  });
}
