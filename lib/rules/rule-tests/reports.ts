import type { TestOutcome } from "@/lib/domain/rules/rule-tests/run-test";
import { countOf, tallyInWords } from "@/lib/domain/rules/rule-tests/wording";
import { printable } from "@engine/words";
import { XMLBuilder } from "fast-xml-parser";
import type { RuleName } from "../core/rule-document";

export interface Suite {
  /** Only a store holds several. */
  app?: { id: number; name: string };
  rule: RuleName;
  outcomes: TestOutcome[];
}

const MARKS = { passed: "pass", failed: "FAIL", skipped: "skip" };

function titleOf({ app, rule }: Suite): string {
  return printable(`${app ? `${app.name} / ` : ""}${rule.name || `Rule ${rule.id}`}`);
}

export function linesOf({ mismatches, reason }: TestOutcome): string[] {
  const lines = mismatches.map(
    ({ path = "The answer", expected, actual }) =>
      `${path}: expected ${JSON.stringify(expected)}, got ${JSON.stringify(actual)}`,
  );
  return [...lines, ...(reason ? [reason] : [])].map(printable);
}

export function textReport(suites: Suite[]): string {
  const lines = suites.flatMap((suite) => [
    titleOf(suite) + (suite.app ? ` (app ${suite.app.id}, rule ${suite.rule.id})` : ""),
    ...suite.outcomes.flatMap((outcome) => [
      `  ${MARKS[outcome.status]}  ${printable(outcome.test.name)}`,
      ...linesOf(outcome).map((line) => `        ${line}`),
    ]),
  ]);
  return [...lines, "", `${tallyInWords(suites.flatMap(({ outcomes }) => outcomes))}.`].join("\n");
}

export function junitReport(suites: Suite[]): string {
  const builder = new XMLBuilder({
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    format: true,
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
  });
  return builder.build({
    "?xml": { "@version": "1.0", "@encoding": "UTF-8" },
    testsuites: {
      "@name": "floe",
      ...totalsOf(suites.flatMap(({ outcomes }) => outcomes)),
      testsuite: suites.map((suite) => ({
        "@name": titleOf(suite),
        ...totalsOf(suite.outcomes),
        testcase: suite.outcomes.map((outcome) => caseOf(outcome, titleOf(suite))),
      })),
    },
  });
}

function totalsOf(outcomes: TestOutcome[]): Record<string, number> {
  return {
    "@tests": outcomes.length,
    "@failures": countOf(outcomes, "failed"),
    "@skipped": countOf(outcomes, "skipped"),
  };
}

function caseOf(outcome: TestOutcome, suite: string): object {
  const lines = linesOf(outcome);
  return {
    "@name": printable(outcome.test.name),
    "@classname": suite,
    ...(outcome.status === "skipped" && { skipped: { "@message": lines[0] } }),
    ...(outcome.status === "failed" && {
      failure: { "@message": lines[0], "#text": lines.join("\n") },
    }),
  };
}
