import { listed, quoted } from "@engine/words";
import { describeCondition } from "../describe/describe-condition";
import { describeValue } from "../describe/values";
import type { Fact } from "../facts/fact";
import { isFactOperand, type Language, type Operand, type Test } from "./condition";
import { writeSubject } from "./formula/write";
import { OPERATORS, type Operator } from "./operators";

type Value = number | string;
type Holds = (value: Value, operands: Value[]) => boolean;

const equal: Holds = (value, operands) => operands.includes(value);
const unequal: Holds = (value, operands) => !operands.includes(value);
const within: Holds = (value, [low = 0, high = 0]) => value >= low && value <= high;
const above: Holds = (value, [limit = 0]) => value > limit;
const below: Holds = (value, [limit = 0]) => value < limit;
const not =
  (holds: Holds): Holds =>
  (value, operands) =>
    !holds(value, operands);

const MEANINGS: Partial<Record<Operator, Holds>> = {
  ...{ is: equal, oneOf: equal, on: equal, isNot: unequal, noneOf: unequal, notOn: unequal },
  ...{ moreThan: above, after: above, atMost: not(above), onOrBefore: not(above) },
  ...{ lessThan: below, before: below, atLeast: not(below), onOrAfter: not(below) },
  ...{ between: within, during: within },
  ...{ yes: (value) => value === 1, no: (value) => value === 0 },
  ...{ weekend: (value) => Number(value) >= 6, workday: (value) => Number(value) <= 5 },
};

function plain(operand: Operand, language: Language): Value | undefined {
  if (typeof operand === "string") return language === "formula" ? operand.toLowerCase() : operand;
  if (typeof operand === "number") return operand;
  return operand && !isFactOperand(operand) && "day" in operand
    ? Date.parse(operand.day)
    : undefined;
}

/** If any value passes all the tests, then one of their own does, or one beside or between them. */
function candidates(values: Value[]): Value[] {
  const numbers = [0, 1, 6, ...values.filter((value) => typeof value === "number")].sort(
    (a, b) => a - b,
  );
  const others = numbers.flatMap((it, at) => [
    it - 1,
    it,
    it + 1,
    (it + (numbers[at + 1] ?? it)) / 2,
  ]);
  return [...values, ...others];
}

/** Why tests that must all be true cannot be. */
export function contradictions(
  tests: readonly Test[],
  language: Language,
  facts: readonly Fact[],
): string[] {
  const known = tests.flatMap((test) => {
    const [holds, operands] = [
      MEANINGS[test.operator],
      test.values.map((it) => plain(it, language)),
    ];
    return holds && operands.every((it) => it !== undefined) ? { test, holds, operands } : [];
  });
  const bySubject = new Map<string, typeof known>();
  for (const each of known) {
    const key = `${OPERATORS[each.test.operator].takes === "date"} ${writeSubject(each.test)}`;
    bySubject.set(key, [...(bySubject.get(key) ?? []), each]);
  }
  return [...bySubject.values()].flatMap((alike) => {
    const passes = (value: Value): boolean =>
      alike.every(({ holds, operands }) => holds(value, operands));
    if (candidates(alike.flatMap(({ operands }) => operands)).some(passes)) return [];
    const [low, high] = alike[0]?.test.values ?? [];
    if (alike.length === 1 && typeof low === "number") {
      return `Nothing is between ${describeValue(low)} and ${describeValue(high)}. Put the lower number first.`;
    }
    const words = listed(alike.map(({ test }) => quoted(describeCondition(test, facts))));
    if (alike.length === 1) return `${words} is never true. Put the earlier day first.`;
    return `${words} are never true together. Change one, or let any of them be enough.`;
  });
}
