import { DIALECT_NAMES, dialectIn } from "@engine/dialects/names";
import type { JsonObject } from "@engine/json";
import { formulaInWords } from "../../../formulas/words";
import { conditionProblems } from "../../conditions/builder-problems";
import { testsOf } from "../../conditions/condition";
import { rowsIn, writtenIn } from "../../conditions/languages";
import { zoneInWords } from "../../conditions/time-zone";
import { describeCondition, describeFormula } from "../../describe/describe-condition";
import type { Wording } from "../../describe/wording";
import { usesInFeel } from "../../dialects/feel-uses";
import { DIALECT_TRAITS } from "../../dialects/dialects";
import { changed } from "../../diff/difference";
import { usesInFormula } from "../../facts/formula-uses";
import { usesIn } from "../../facts/uses";
import type { LeafTraits } from "../leaf-traits";
import { textIn } from "../stored-fields";
import { rowFindings } from "./findings";

function describe(fields: JsonObject, { facts }: Wording): string {
  const foreign = dialectIn(fields);
  if (foreign) return DIALECT_TRAITS[foreign.dialect].inWords(foreign.source) || "New condition";
  const { language, source } = writtenIn(fields);
  const rows = rowsIn(fields);
  if (!rows) return (language === "formula" ? formulaInWords : describeFormula)(source, facts);
  const isLocal = testsOf(rows).some(({ part }) => part === "weekday" || part === "time");
  const zone = isLocal && language === "formula" ? textIn(fields.timeZone) : "";
  const words = describeCondition(rows, facts) || "New condition";
  return zone ? `${words} (${zoneInWords(zone)})` : words;
}

function languageOf(fields: JsonObject): string {
  const foreign = dialectIn(fields);
  if (foreign) return DIALECT_TRAITS[foreign.dialect].label;
  return writtenIn(fields).language === "formula" ? "a formula" : "AviatorScript";
}

export const conditionTraits: LeafTraits = {
  label: "Condition",
  hint: "Tests the facts, such as an order's total.",
  fresh: { kind: "flow", fields: { formula: "" } },
  describe,
  differences: (before, after, wording) => ({
    found: [
      ...changed("Condition", describe(before, wording), describe(after, wording)),
      ...changed("Written as", languageOf(before), languageOf(after)),
    ],
    fields: ["expression", "formula", ...DIALECT_NAMES],
  }),
  uses: (fields) => [
    ...usesIn(fields.expression),
    ...usesInFormula(fields.formula),
    ...usesInFeel(fields),
  ],
  problems: (fields, facts) => (dialectIn(fields) ? [] : conditionProblems(fields, facts)),
  findings: (node, step, wording) =>
    dialectIn(node.fields) ? undefined : rowFindings(node, step, wording),
};
