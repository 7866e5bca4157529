import type { JsonObject } from "@engine/json";
import { isLookupPath } from "@engine/lookups/names";
import type { Fact } from "../facts/fact";
import { findFact } from "../facts/labels";
import { textIn } from "../leaves/stored-fields";
import {
  factsOfTest,
  isGroup,
  NOW,
  testsOf,
  type Condition,
  type Language,
  type TestGroup,
} from "./condition";
import { readFormula } from "./formula/read";
import { writeFormula } from "./formula/write";
import { FOR_LISTS, OPERATORS } from "./operators";
import { readCondition } from "./read-condition";
import { writeCondition } from "./write-condition";

interface Spelling {
  /** The field of a leaf that holds it. */
  field: "formula" | "expression";
  read(source: string): TestGroup | undefined;
  write(condition: Condition): string;
}

export const LANGUAGES: Readonly<Record<Language, Spelling>> = {
  formula: { field: "formula", read: readFormula, write: writeFormula },
  aviator: { field: "expression", read: readCondition, write: writeCondition },
};

/** What a Condition's fields hold. */
export function writtenIn(fields: JsonObject): { language: Language; source: string } {
  const language = typeof fields.formula === "string" ? "formula" : "aviator";
  return { language, source: textIn(fields[LANGUAGES[language].field]) };
}

export function rowsIn(fields: JsonObject): TestGroup | undefined {
  const { language, source } = writtenIn(fields);
  return LANGUAGES[language].read(source);
}

function forFormulas(condition: Condition, facts: readonly Fact[]): Condition {
  if (isGroup(condition)) {
    return { ...condition, items: condition.items.map((item) => forFormulas(item, facts)) };
  }
  const operator =
    findFact(condition.fact, facts)?.type === "list" && FOR_LISTS[condition.operator];
  return operator ? { ...condition, operator } : condition;
}

/** The rows in a language, or undefined if it cannot say them. */
export function translated(
  rows: TestGroup,
  to: Language,
  facts: readonly Fact[],
): string | undefined {
  if (to === "formula") return writeFormula(forFormulas(rows, facts));
  // Only formulas know the clock and the app's constants.
  const isPlain = (path: string): boolean => path !== NOW && !isLookupPath(path);
  const isKnown = testsOf(rows).every(
    (test) => !test.part && OPERATORS[test.operator].pattern && factsOfTest(test).every(isPlain),
  );
  return isKnown ? writeCondition(rows) : undefined;
}
