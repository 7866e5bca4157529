import type { JsonObject } from "@engine/json";
import { listed } from "@engine/words";
import { readAssignments, type Assignment, type Source } from "../../conditions/assignments";
import { assignmentProblems } from "../../conditions/builder-problems";
import { describeFormula } from "../../describe/describe-condition";
import { describeValue, factInWords } from "../../describe/values";
import type { Wording } from "../../describe/wording";
import { changed, type Difference } from "../../diff/difference";
import { typeOfValue } from "../../facts/learn";
import { usesIn, type FactUse } from "../../facts/uses";
import type { LeafTraits } from "../leaf-traits";

function assignment({ key, source }: Assignment, { facts }: Wording): string {
  const to = (value: string): string => `${factInWords(key, facts)} to ${value}`;
  if (source.from === "fact") return to(factInWords(source.path, facts));
  if (source.from === "formula") return to(describeFormula(source.expression, facts) || "…");
  if (source.value === undefined) return to("…");
  return to(source.value === null ? "nothing" : describeValue(source.value));
}

function assignmentDifferences(
  before: JsonObject,
  after: JsonObject,
  { facts }: Wording,
): Difference[] {
  const inWords = (source: Source): string => {
    if (source.from === "fact") return factInWords(source.path, facts);
    return source.from === "formula"
      ? describeFormula(source.expression, facts)
      : describeValue(source.value);
  };
  const [old, now] = [readAssignments(before) ?? [], readAssignments(after) ?? []];
  const valueOf = (rows: typeof old, key: string): string =>
    rows
      .filter((row) => row.key === key)
      .map((row) => inWords(row.source))
      .join(", then ") || "not set";
  const keys = new Set([...now, ...old].map((row) => row.key));
  return [...keys].flatMap((key) =>
    changed(factInWords(key, facts), valueOf(old, key), valueOf(now, key)),
  );
}

function uses(fields: JsonObject): FactUse[] {
  return (readAssignments(fields) ?? []).flatMap(({ key: path, source }, at): FactUse[] => {
    const row = at + 1;
    if (source.from === "formula") return usesIn(source.expression).map((it) => ({ ...it, row }));
    if (source.from === "fact") return [{ path, as: { like: source.path }, row }];
    const as = typeOfValue(source.value);
    return as ? [{ path, as, value: source.value, row }] : [];
  });
}

export const setTraits: LeafTraits = {
  label: "Set",
  hint: "Gives a fact a value, such as a discount.",
  fresh: { kind: "result", fields: { assignments: [], numbers: "decimal" } },
  describe(fields, wording) {
    const rows = readAssignments(fields)?.map((row) => assignment(row, wording));
    return rows?.length ? `Set ${listed(rows, "and", 3)}` : "Set a fact";
  },
  differences: (before, after, wording) => ({
    found: assignmentDifferences(before, after, wording),
    fields: ["assignments"],
  }),
  uses,
  problems: assignmentProblems,
};
