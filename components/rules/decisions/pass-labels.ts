import { shareInWords } from "@/lib/domain/rules/backtest/wording";
import type { NodeCounts } from "@/lib/rules/decisions/node-counts";

/** For each of a rule's published nodes: how often it passed, of the times that it was reached. */
export function passLabels(
  { nodes }: NodeCounts,
  published: Iterable<number>,
): Map<number, string> {
  const counts = new Map(nodes.map((count) => [count.node, count]));
  const labelOf = (id: number): string => {
    const { reached = 0, passed = 0 } = counts.get(id) ?? {};
    if (reached === 0) return "Never reached";
    const times = reached.toLocaleString("en");
    return passed === 0
      ? `Never passed, of ${times}`
      : `Passed ${shareInWords(passed, reached)} of ${times}`;
  };
  return new Map(Array.from(published, (id) => [id, labelOf(id)]));
}
