import type { Json } from "@engine/json";
import { counted, isolated } from "@engine/words";
import { nameChanges } from "../describe/changes";
import { describeFactValue } from "../describe/values";
import type { Fact } from "../facts/fact";
import { factLabel } from "../facts/labels";
import type { Mismatch } from "./rule-test";
import type { TestOutcome } from "./run-test";

const ANSWERS: Record<string, string> = {
  TRUE: "applies",
  FALSE: "does not apply",
  NONE: "gives no answer",
  SHUT_DOWN: "fails",
  null: "is outside its time window",
};

export function answerInWords(state: Json): string {
  return ANSWERS[String(state)] ?? "";
}

export function mismatchParts(
  { path, expected, actual }: Mismatch,
  facts?: readonly Fact[],
): { subject: string; expected: string; actual: string } {
  if (path === undefined) {
    return {
      subject: "The rule",
      expected: answerInWords(expected),
      actual: answerInWords(actual),
    };
  }
  // Of a list of records, the first field that differs is told.
  const whole = { path, before: expected, after: actual };
  const [first = { ...whole, label: factLabel(path, facts) }] = nameChanges([whole], facts);
  const inWords = (value: unknown): string => valueInWords(first.path, value, facts);
  return {
    subject: isolated(first.label),
    expected: inWords(first.before),
    actual: inWords(first.after),
  };
}

/** Two lists "of 3 items" would read alike, so a list is written out. */
function valueInWords(path: string, value: unknown, facts?: readonly Fact[]): string {
  return describeFactValue(path, Array.isArray(value) ? { toJSON: () => value } : value, facts);
}

export function countOf(outcomes: readonly TestOutcome[], status: TestOutcome["status"]): number {
  return outcomes.filter((outcome) => outcome.status === status).length;
}

/** As in "1 of 3 tests fails" or "2 tests pass, 1 cannot run here". */
export function tallyInWords(outcomes: readonly TestOutcome[]): string {
  const [failed, skipped] = [countOf(outcomes, "failed"), countOf(outcomes, "skipped")];
  const passed = outcomes.length - failed - skipped;
  if (outcomes.length === 0) return "No tests";
  if (failed > 0)
    return `${failed} of ${counted(outcomes.length, "test")} ${failed === 1 ? "fails" : "fail"}`;
  if (passed === 0) return `${counted(skipped, "test")} cannot run here`;
  const passing = `${counted(passed, "test")} ${passed === 1 ? "passes" : "pass"}`;
  return skipped === 0 ? passing : `${passing}, ${skipped} cannot run here`;
}
