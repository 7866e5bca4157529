import { quotePath } from "@engine/expression/syntax/quote";
import { partsOf, type FormulaNode } from "@engine/formula/syntax/tree";
import type { JsonObject } from "@engine/json";
import type { Problem } from "@engine/tree/problem";
import { describeValue, factInWords } from "../describe/values";
import type { Fact } from "../facts/fact";
import { shapeOf, shapeOfSource } from "../facts/formula-types";
import { findFact, TYPE_WORDS } from "../facts/labels";
import { typeFits } from "../facts/learn";
import { readAssignments, type Assignment } from "./assignments";
import { factsWithin } from "./change-test";
import {
  isGroup,
  isUnfinished,
  lacksField,
  testsOf,
  type Condition,
  type Language,
  type Subject,
  type Test,
} from "./condition";
import { tryFormula } from "./formula/match";
import { readFigure } from "./formula/read";
import { rowsIn, writtenIn } from "./languages";
import { contradictions } from "./never-holds";
import { OPERATORS } from "./operators";
import { guardOf } from "./write-condition";

function warning(code: string, message: string): Problem {
  return { code, severity: "warning", message };
}

function unfinished(message: string): Problem {
  return { code: "unfinished", severity: "error", message };
}

function lacking(fact: string, facts: readonly Fact[]): string {
  return fact ? `Give a value for ${factInWords(fact, facts)}.` : "Choose a fact.";
}

/** Typed as code, `age < 18` passes when there is no age. */
function passesOnMissing(test: Test, tests: Test[], source: string): string | undefined {
  const path = guardOf(test);
  if (!path || OPERATORS[test.operator].takes === "text") return undefined;
  const bare = (text: string): string => text.replace(/\s/g, "");
  if (bare(source).includes(bare(`${quotePath(path)} != nil`))) return undefined;
  const rulesOut = ({ fact, operator }: Test): boolean =>
    fact === path && /^(atLeast|moreThan|after|onOrAfter|missing)$/.test(operator);
  return tests.some(rulesOut) ? undefined : path;
}

function ofSubject(subject: Subject, facts: readonly Fact[]): Problem[] {
  if (subject.fact === "") return [unfinished("Choose a list.")];
  if (lacksField(subject))
    return [unfinished(`Choose a field of ${factInWords(subject.fact, facts)}.`)];
  const where = subject.over?.where;
  return where ? ofRows(where, "formula", factsWithin(subject, facts)) : [];
}

function ofRows(rows: Condition, language: Language, facts: readonly Fact[]): Problem[] {
  if (!isGroup(rows)) {
    const isBlank = isUnfinished(rows) && !lacksField(rows);
    return isBlank ? [unfinished(lacking(rows.fact, facts))] : ofSubject(rows, facts);
  }
  const tests = rows.items.filter((item): item is Test => !isGroup(item));
  const together = rows.match === "all" ? [tests] : tests.map((test) => [test]);
  const never = together.flatMap((each) => contradictions(each, language, facts));
  return [
    ...rows.items.flatMap((item) => ofRows(item, language, facts)),
    ...never.map((message) => warning("empty_range", message)),
  ];
}

function missingWarnings(tests: Test[], source: string, facts: readonly Fact[]): Problem[] {
  return tests.flatMap((test) => {
    const path = !isUnfinished(test) && passesOnMissing(test, tests, source);
    if (!path) return [];
    const name = factInWords(path, facts);
    const message = `This is also true when ${name} is missing. To rule that out, add “${name} is not missing”.`;
    return warning("passes_on_missing", message);
  });
}

/** Words in arithmetic. A fact of the wrong type is told with the other misuses of facts. */
function textInSums(node: FormulaNode): Problem[] {
  const sides = node.type === "binary" && /[-+*/^]/.test(node.operator) ? partsOf(node) : [];
  const words = sides.flatMap((side) =>
    side.type === "text" && !/\d/.test(side.value) ? side.value : [],
  );
  const own = words.map((text) =>
    warning(
      "fact_type",
      `${describeValue(text)} is text, so it cannot be added to a number. To join two values, put & between them.`,
    ),
  );
  return [...own, ...partsOf(node).flatMap(textInSums)];
}

function ofTypedCondition(root: FormulaNode, facts: readonly Fact[]): Problem[] {
  const { type, column } = shapeOf(root, facts);
  if (column) {
    const message = `This has an answer for each item of ${factInWords(column, facts)}. Put OR(…) around it for “any item”, or AND(…) for “all items”.`;
    return [warning("fact_type", message)];
  }
  if (type !== "text" && type !== "date") return textInSums(root);
  return [
    warning(
      "fact_type",
      `This gives ${TYPE_WORDS[type].noun}, not true or false. Compare it with something.`,
    ),
  ];
}

export function conditionProblems(fields: JsonObject, facts: readonly Fact[]): Problem[] {
  const { language, source } = writtenIn(fields);
  const rows = rowsIn(fields);
  if (rows?.items.length === 0) return [unfinished("Choose a fact to test.")];
  const found = rows ? ofRows(rows, language, facts) : [];
  if (language === "aviator")
    return [...found, ...missingWarnings(rows ? testsOf(rows) : [], source, facts)];
  const root = tryFormula(source);
  return root ? [...found, ...ofTypedCondition(root, facts)] : found;
}

function ofAssignment({ key, source, action }: Assignment, facts: readonly Fact[]): Problem[] {
  const formula = source.from === "formula" ? source.expression.trim() : undefined;
  if (key === "" || formula === "" || (source.from === "value" && source.value === undefined)) {
    return [unfinished(lacking(key, facts))];
  }
  const figure = formula && readFigure(formula);
  const root = formula && tryFormula(formula);
  const found = figure ? ofSubject(figure, facts) : root ? textInSums(root) : [];
  const isChecked = action ? action !== "append" && source.from !== "fact" : formula;
  const gives = isChecked ? shapeOfSource(source, facts).type : undefined;
  const wanted = action ? "number" : findFact(key, facts)?.type;
  if (!gives || !wanted || typeFits(gives, wanted)) return found;
  const [name, is, given] = [
    factInWords(key, facts),
    TYPE_WORDS[wanted].noun,
    TYPE_WORDS[gives].noun,
  ];
  return [
    ...found,
    warning(
      "fact_type",
      `${name} is ${is}, but this gives ${given}. Change this, or the fact's type.`,
    ),
  ];
}

export function assignmentProblems(fields: JsonObject, facts: readonly Fact[]): Problem[] {
  return (readAssignments(fields) ?? []).flatMap((row, at) =>
    ofAssignment(row, facts).map((problem) => ({ ...problem, row: at + 1 })),
  );
}
