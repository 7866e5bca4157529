import { factsOfTest, isGroup, type Condition, type Test } from "../conditions/condition";
import { readCondition } from "../conditions/read-condition";
import { writeCondition } from "../conditions/write-condition";
import { compileForLeaf } from "@engine/expression/leaf";
import type { Json } from "@engine/json";
import { nameRows } from "@engine/table/wording";
import type { LeafNode } from "@engine/tree/model";
import type { Comparison, FactRead, TraceStep } from "@engine/tree/trace";
import { describeCondition, describeFormula } from "./describe-condition";
import type { Outcome } from "./outline";
import { describeValue, factInWords } from "./values";
import { listed, quoted } from "@engine/words";
import type { Wording } from "./wording";

export interface RunWording extends Wording {
  /** The run's clock, which says what "today" was. */
  ts?: number;
}

/** One test that a leaf made, and the values that it met. */
export interface Finding {
  test: string;
  values: string;
  passed: boolean;
}

/** "Order total is 80 and Country is missing". */
export function describeReads(reads: readonly FactRead[], { facts }: Wording): string {
  return listed(
    reads.map(({ path, value }) => `${factInWords(path, facts)} is ${describeValue(value)}`),
  );
}

/** A trace has no entry for a builder's row as such, so each is tested again on what was read. */
function rowFindings(node: LeafNode, step: TraceStep, wording: RunWording): Finding[] | undefined {
  const rows = readCondition(String(node.fields.expression ?? ""));
  const { reads = [] } = step;
  const facts = Object.fromEntries(reads.map(({ path, value }) => [path, value]));
  const numbers = node.fields.numbers === "decimal" ? "decimal" : "aviator";
  const now = (): number => wording.ts ?? Date.now();
  const findings: Finding[] = [];

  function testRow(row: Test): boolean {
    const passed = compileForLeaf(writeCondition(row), { numbers, now }).test(facts);
    const own = factsOfTest(row).flatMap((path) => reads.filter((read) => read.path === path));
    const values = describeReads(own, wording);
    findings.push({ test: describeCondition(row, wording.facts), values, passed });
    return passed;
  }
  const holds = (item: Condition): boolean =>
    isGroup(item) ? item.items[item.match === "all" ? "every" : "some"](holds) : testRow(item);

  try {
    // The builder guards against missing facts where typed code may not, so the two can differ.
    const answer = (step.state === "TRUE") !== Boolean(node.inverse);
    return rows && holds(rows) === answer ? findings : undefined;
  } catch {
    return undefined;
  }
}

function comparisonFinding(comparison: Comparison, { facts }: Wording): Finding {
  const { source, left, right, result } = comparison;
  const values = `${describeValue(left)} was compared with ${describeValue(right)}`;
  return { test: describeFormula(source, facts), values, passed: result };
}

const MOST_COMPARISONS = 20;

export function findingsOf({ node, step }: Outcome, wording: RunWording): Finding[] {
  if (!step || step.skipped) return [];
  const isCondition = node?.type === "leaf" && node.leaf === "floe.Condition" && !step.error;
  const comparisons = step.comparisons?.slice(0, MOST_COMPARISONS) ?? [];
  return (
    (isCondition && rowFindings(node, step, wording)) ||
    comparisons.map((each) => comparisonFinding(each, wording))
  );
}

const listIn = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);

/** What a table or a rule set did. */
export function describeDetail({ detail }: TraceStep): string | undefined {
  const rows = listIn(detail?.rows).map((row) => Number(row) - 1);
  if (rows.length > 0) return `Matched ${nameRows(rows)}`;
  const fired = [...new Set(listIn(detail?.fired))].map((name) => quoted(String(name)));
  return fired.length > 0 ? `Fired ${listed(fired)}` : undefined;
}
