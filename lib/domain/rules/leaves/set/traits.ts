import type { JsonObject } from "@engine/json";
import { capitalised, listed } from "@engine/words";
import { formulaInWords } from "../../../formulas/words";
import { isInDialect, readAssignments, type Assignment } from "../../conditions/assignments";
import { assignmentProblems } from "../../conditions/builder-problems";
import { readFigure } from "../../conditions/formula/read";
import { describeFormula, describeSubject } from "../../describe/describe-condition";
import { describeFactValue, factInWords } from "../../describe/values";
import type { Wording } from "../../describe/wording";
import { usesInFeel } from "../../dialects/feel-uses";
import { DIALECT_TRAITS } from "../../dialects/dialects";
import { changed, type Difference } from "../../diff/difference";
import type { Fact } from "../../facts/fact";
import { usesInFormula } from "../../facts/formula-uses";
import { typeOfValue } from "../../facts/learn";
import { usesIn, type FactUse } from "../../facts/uses";
import type { LeafTraits } from "../leaf-traits";

type Facts = readonly Fact[] | undefined;

function sourceInWords({ key, source }: Assignment, facts: Facts): string {
  if (isInDialect(source)) return DIALECT_TRAITS[source.from].inWords(source.expression) || "…";
  if (source.from === "fact") return factInWords(source.path, facts);
  if (source.from === "aviator") return describeFormula(source.expression, facts) || "…";
  if (source.from === "formula") {
    const figure = readFigure(source.expression);
    if (figure) return `the ${describeSubject(figure, facts)}`;
    return formulaInWords(source.expression, facts) || "…";
  }
  if (source.value === undefined) return "…";
  return source.value === null ? "nothing" : describeFactValue(key, source.value, facts);
}

/** Rows that set share one verb: "Set A to 1 and B to 2". */
function clause(row: Assignment, before: Assignment | undefined, facts: Facts): string {
  const [name, value] = [factInWords(row.key, facts), sourceInWords(row, facts)];
  if (row.action === "append") return `add ${value} to ${name}`;
  if (row.action) return `${row.action} ${name} by ${value}`;
  return `${before && !before.action ? "" : "set "}${name} to ${value}`;
}

const LEADS = { increase: "up by ", decrease: "down by ", append: "gains " };

function assignmentDifferences(
  before: JsonObject,
  after: JsonObject,
  { facts }: Wording,
): Difference[] {
  const [old, now] = [readAssignments(before) ?? [], readAssignments(after) ?? []];
  const valueOf = (rows: typeof old, key: string): string =>
    rows
      .filter((row) => row.key === key)
      .map((row) => (row.action ? LEADS[row.action] : "") + sourceInWords(row, facts))
      .join(", then ") || "not set";
  const keys = new Set([...now, ...old].map((row) => row.key));
  return [...keys].flatMap((key) =>
    changed(factInWords(key, facts), valueOf(old, key), valueOf(now, key)),
  );
}

function usesOfRow({ key: path, source, action }: Assignment): FactUse[] {
  if (isInDialect(source)) return [];
  if (source.from === "aviator") return usesIn(source.expression);
  const inFormula = source.from === "formula" ? usesInFormula(source.expression) : [];
  if (action === "append") return [{ path, as: "list" }, ...inFormula];
  if (action) {
    const numbers = source.from === "fact" ? [path, source.path] : [path];
    return [...numbers.map((each): FactUse => ({ path: each, as: "number" })), ...inFormula];
  }
  if (source.from === "formula") return inFormula;
  if (source.from === "fact") return [{ path, as: { like: source.path } }];
  const as = typeOfValue(source.value);
  return as ? [{ path, as, value: source.value }] : [];
}

export const setTraits: LeafTraits = {
  label: "Set",
  hint: "Gives a fact a value, increases a number or adds to a list.",
  fresh: { kind: "result", fields: { assignments: [], numbers: "decimal" } },
  describe(fields, { facts }) {
    const rows = readAssignments(fields)?.map((row, at, all) => clause(row, all[at - 1], facts));
    return rows?.length ? capitalised(listed(rows, "and", 3)) : "Set a fact";
  },
  differences: (before, after, wording) => ({
    found: assignmentDifferences(before, after, wording),
    fields: ["assignments"],
  }),
  uses: (fields) => [
    ...usesInFeel(fields),
    ...(readAssignments(fields) ?? []).flatMap((row, at) =>
      usesOfRow(row).map((use) => ({ ...use, row: at + 1 })),
    ),
  ],
  problems: assignmentProblems,
};
