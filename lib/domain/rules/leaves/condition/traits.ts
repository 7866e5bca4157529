import type { JsonObject } from "@engine/json";
import { conditionProblems } from "../../conditions/builder-problems";
import { readCondition } from "../../conditions/read-condition";
import { describeCondition, describeFormula } from "../../describe/describe-condition";
import type { Wording } from "../../describe/wording";
import { changed } from "../../diff/difference";
import { usesIn } from "../../facts/uses";
import type { LeafTraits } from "../leaf-traits";
import { textIn } from "../stored-fields";
import { rowFindings } from "./findings";

function describe({ expression }: JsonObject, { facts }: Wording): string {
  const rows = readCondition(textIn(expression));
  if (!rows) return describeFormula(textIn(expression), facts);
  return describeCondition(rows, facts) || "New condition";
}

export const conditionTraits: LeafTraits = {
  label: "Condition",
  hint: "Tests the facts, such as an order's total.",
  fresh: { kind: "flow", fields: { expression: "", numbers: "decimal" } },
  describe,
  differences: (before, after, wording) => ({
    found: changed("Condition", describe(before, wording), describe(after, wording)),
    fields: ["expression"],
  }),
  uses: ({ expression }) => usesIn(expression),
  problems: ({ expression }, facts) => conditionProblems(String(expression ?? ""), facts),
  findings: rowFindings,
};
