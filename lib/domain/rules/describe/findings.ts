import { nameRows } from "@engine/table/wording";
import type { Comparison, TraceStep } from "@engine/tree/trace";
import { counted, listed, quoted } from "@engine/words";
import { listIn } from "../leaves/stored-fields";
import { traitsOf } from "../leaves/traits";
import { describeFormula } from "./describe-condition";
import type { Outcome } from "./outline";
import { describeValue } from "./values";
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

function comparisonFinding(comparison: Comparison, { facts }: Wording): Finding {
  const { source, left, right, result } = comparison;
  const values = `${describeValue(left)} was compared with ${describeValue(right)}`;
  return { test: describeFormula(source, facts), values, passed: result };
}

const MOST_COMPARISONS = 20;

export function findingsOf({ node, step }: Outcome, wording: RunWording): Finding[] {
  if (!step || step.skipped) return [];
  const own =
    node?.type === "leaf" && !step.error && traitsOf(node)?.findings?.(node, step, wording);
  const comparisons = step.comparisons?.slice(0, MOST_COMPARISONS) ?? [];
  return own || comparisons.map((each) => comparisonFinding(each, wording));
}

/** What a table, a rule set or a For each did. */
export function describeDetail({ detail }: TraceStep): string | undefined {
  if (typeof detail?.items === "number") return `Went through ${counted(detail.items, "item")}`;
  const rows = listIn(detail?.rows).map((row) => Number(row) - 1);
  if (rows.length > 0) return `Matched ${nameRows(rows)}`;
  const fired = [...new Set(listIn(detail?.fired))].map((name) => quoted(String(name)));
  return fired.length > 0 ? `Fired ${listed(fired)}` : undefined;
}
