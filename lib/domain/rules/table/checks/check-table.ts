import type { LeafProblem } from "@engine/leaves/setup-error";
import type { InputCell } from "@engine/table/cells/input-cell";
import { readLiteral, writeLiteral } from "@engine/table/cells/literal";
import { spaceOf } from "@engine/table/match/space";
import { parseTable } from "@engine/table/parse-table";
import type { Table } from "@engine/table/table";
import type { Fact } from "../../facts/fact";
import { findClashes } from "./clashes";
import { Domain, type DomainHints } from "./domain";
import type { Finding } from "./finding";
import { findGaps } from "./gaps";
import { findHoles } from "./holes";
import { hasDefaults, picksOne, scopeOf, type Scope } from "./scope";
import type { Budget } from "./uncovered";
import { View } from "./view";
import { findValuesAsText, findWrongTypes } from "./wrong-types";

export interface TableReport {
  /** These block publishing. */
  problems: LeafProblem[];
  findings: Finding[];
  /** False when there may be more findings than those listed. */
  complete: boolean;
  scope: Scope;
}

const MAX_FINDINGS = 50;
const MAX_STEPS = 2_000_000;

/**
 * Finds bad cells, gaps, overlaps and rows that can never win. It does not judge cells with
 * expressions, so every finding is certain. The facts say which values a column can meet.
 *
 * @example
 * checkTable({ ...table, rows: [["< 18", "child"], ["> 18", "adult"]] }).findings[0].message;
 * // "No row matches when age is 18."
 */
export function checkTable(table: Table, facts: readonly Fact[] = []): TableReport {
  const parsed = parseTable(table);
  const allowed = parsed.inputs.map(
    (input, column) => input.allowed ?? allowedByFacts(facts, table.inputs[column]!.expression),
  );
  const space = spaceOf(parsed, (column) => (allowed[column] ? [allowed[column]] : []));
  const hints = space.dimensions.map(({ columns, axis }): DomainHints => {
    const cell = columns.map((column) => allowed[column]).find(Boolean);
    const wholeNumbers = columns.some((column) => table.inputs[column]!.wholeNumbers);
    return { allowed: cell && axis.matchedBy(cell), wholeNumbers };
  });
  const viewOf = (kind: "expected" | "reachable"): View =>
    new View(
      parsed,
      space,
      space.dimensions.map(({ axis }, at) => Domain[kind](axis, hints[at]!)),
    );

  const expected = viewOf("expected");
  const scope = scopeOf(expected, hints);
  const report: TableReport = { problems: parsed.problems, findings: [], complete: true, scope };
  function gather(find: (budget: Budget) => Iterable<Finding>): void {
    const budget = { steps: MAX_STEPS };
    let count = 0;
    for (const finding of find(budget)) {
      if (++count > MAX_FINDINGS) break;
      report.findings.push(finding);
    }
    report.complete &&= count <= MAX_FINDINGS && budget.steps >= 0;
  }
  gather(() => findWrongTypes(parsed, facts));
  if (!table.language) gather(() => findValuesAsText(parsed, facts));
  if (!picksOne(table)) gather((budget) => findHoles(expected, budget));
  else if (!hasDefaults(table)) gather((budget) => findGaps(expected, budget));
  gather((budget) => findClashes(viewOf("reachable"), budget));
  return report;
}

function allowedByFacts(facts: readonly Fact[], expression: string): InputCell | undefined {
  const values = facts.find(({ path }) => path === expression.trim())?.allowed;
  if (!values?.length) return undefined;
  // A cell may name the text "10115" without its quotes.
  const plain = values.map((value) =>
    /^[1-9]\d{0,14}$/.test(String(value)) ? Number(value) : value,
  );
  const literals = plain.map((value) => readLiteral(writeLiteral(value)));
  return { terms: literals.map((literal) => ({ kind: "equals", literal })), negated: false };
}
