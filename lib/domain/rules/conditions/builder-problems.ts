import { quotePath } from "@engine/expression/syntax/quote";
import type { JsonObject } from "@engine/json";
import type { Problem } from "@engine/tree/problem";
import { describeValue, factInWords } from "../describe/values";
import type { Fact } from "../facts/fact";
import { readAssignments } from "./assignments";
import { isUnfinished, testsOf, type Test } from "./condition";
import { OPERATORS } from "./operators";
import { readCondition } from "./read-condition";
import { guardOf } from "./write-condition";

function unfinished(message: string, row?: number): Problem {
  return { code: "unfinished", severity: "error", message, ...(row && { row }) };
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

function ofTest(test: Test, tests: Test[], source: string, facts: readonly Fact[]): Problem[] {
  if (isUnfinished(test)) return [unfinished(lacking(test.fact, facts))];
  const [low, high] = test.values;
  if (
    test.operator === "between" &&
    typeof low === "number" &&
    typeof high === "number" &&
    low > high
  ) {
    const message = `Nothing is between ${describeValue(low)} and ${describeValue(high)}. Put the lower number first.`;
    return [{ code: "empty_range", severity: "warning", message }];
  }
  const path = passesOnMissing(test, tests, source);
  if (!path) return [];
  const name = factInWords(path, facts);
  const message = `This is also true when ${name} is missing. To rule that out, add “${name} is not missing”.`;
  return [{ code: "passes_on_missing", severity: "warning", message }];
}

export function conditionProblems(source: string, facts: readonly Fact[]): Problem[] {
  const rows = readCondition(source);
  const tests = rows ? testsOf(rows) : [];
  if (rows && tests.length === 0) return [unfinished("Choose a fact to test.")];
  return tests.flatMap((test) => ofTest(test, tests, source, facts));
}

export function assignmentProblems(fields: JsonObject, facts: readonly Fact[]): Problem[] {
  return (readAssignments(fields) ?? []).flatMap(({ key, source }, at) => {
    const isBlank = key === "" || (source.from === "value" && source.value === undefined);
    return isBlank ? unfinished(lacking(key, facts), at + 1) : [];
  });
}
