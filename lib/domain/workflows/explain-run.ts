import type { RuleNode, State } from "@engine/tree/model";
import type { TraceStep } from "@engine/tree/trace";

/** What one leaf did, in words that stay true when the rule changes. */
export interface ExplainedStep {
  node: number;
  name?: string;
  state: State;
  /** Such as `amount <= 100 holds (42 <= 100)` and `Set next_state to "approved"`. */
  lines: string[];
}

const MAX_STEPS = 200;
const MAX_LINES = 20;

function shown(value: unknown): string {
  const text = JSON.stringify(value ?? null, (_key, member: unknown) =>
    typeof member === "bigint" ? String(member) : member,
  );
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

function linesOf({
  reads = [],
  comparisons = [],
  writes = [],
  detail,
  error,
}: TraceStep): string[] {
  const noted = reads.filter(({ missing }) => missing || comparisons.length === 0);
  return [
    ...noted.map(({ path, value, missing }) =>
      missing ? `${path} is missing` : `${path} is ${shown(value)}`,
    ),
    ...comparisons.map(
      ({ source, left, operator, right, result }) =>
        `${source} ${result ? "holds" : "does not hold"} (${shown(left)} ${operator} ${shown(right)})`,
    ),
    ...(Array.isArray(detail?.rows) ? [`Matching rows: ${detail.rows.join(", ") || "none"}`] : []),
    ...writes.map(({ path, after }) => `Set ${path} to ${shown(after)}`),
    ...(error ? [error] : []),
  ];
}

/** The last leaves of a run, which are the ones that decided. */
export function explainRun(
  steps: TraceStep[],
  findNode: (id: number) => RuleNode | undefined,
): ExplainedStep[] {
  return steps
    .filter((step) => !step.skipped && findNode(step.node)?.type === "leaf")
    .slice(-MAX_STEPS)
    .map((step) => ({
      node: step.node,
      name: findNode(step.node)?.name,
      state: step.state,
      lines: linesOf(step).slice(-MAX_LINES),
    }));
}
