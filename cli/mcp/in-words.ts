import { describeNode } from "@/lib/domain/rules/describe/describe-node";
import type { RunWording } from "@/lib/domain/rules/describe/findings";
import { outcomeLines } from "@/lib/domain/rules/describe/outcome-lines";
import { flattenOutline, outlineOf, verdictOf } from "@/lib/domain/rules/describe/outline";
import { titleOf } from "@/lib/domain/rules/describe/reasons";
import { headlineOf, missingFacts } from "@/lib/domain/rules/describe/run-summary";
import { describeWindow } from "@/lib/domain/rules/describe/settings";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { FactList } from "@/lib/rules/core/fact-list";
import type { RuleList } from "@/lib/rules/core/list-rules";
import { resultsOf } from "@engine/decisions/write-up";
import type { RuleNode, RuleTree } from "@engine/tree/model";
import type { RuleRun } from "@engine/tree/request";
import { byId } from "@engine/tree/walk";
import type { AppLink } from "./toolbox";

const MOST_STEPS = 300;

/** The app's own labels, so that an assistant uses the words that people see in the editor. */
export async function wordingOf({ call }: AppLink): Promise<Wording> {
  const [{ facts }, { rules }] = await Promise.all([
    call<FactList>("facts"),
    call<RuleList>("rules"),
  ]);
  const named = byId(rules);
  return { facts, ruleName: (id) => named.get(id)?.name };
}

/** A line for each node, indented by its depth. */
export function ruleInWords({ rule, nodes }: RuleTree, wording: Wording): string[] {
  const unsaid = byId(nodes);
  const lines: string[] = [];
  const waiting = [{ id: rule.root, indent: "", lead: "" }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const node = unsaid.get(next.id);
    lines.push(next.indent + next.lead + (node ? sentenceOf(node, wording) : `Node ${next.id}`));
    unsaid.delete(next.id);
    const indent = `${next.indent}  `;
    const children = node?.type === "group" ? node.children : [];
    for (const id of children.toReversed()) waiting.push({ id, indent, lead: "" });
    if (node?.guard) waiting.push({ id: node.guard, indent, lead: "Only if: " });
  }
  return lines;
}

function sentenceOf(node: RuleNode, wording: Wording): string {
  const remarks = [
    node.off && "switched off",
    node.inverse && "its answer is reversed",
    node.window && describeWindow(node.window),
  ].filter(Boolean);
  const sentence = (node.name ? `${node.name}: ` : "") + describeNode(node, wording);
  return remarks.length > 0 ? `${sentence} (${remarks.join("; ")})` : sentence;
}

/** What a run set, and what each node did, as Try tells it. */
export function runInWords(
  given: object,
  run: RuleRun,
  nodes: RuleNode[],
  wording: RunWording,
): object {
  const pool = byId(nodes);
  const top = outlineOf(run.steps ?? [], (id) => pool.get(id));
  const all = top ? flattenOutline(top) : [];
  const steps = all.slice(0, MOST_STEPS).map(({ outcome, depth }) => {
    const title = `${outcome.isGuard ? "Only if: " : ""}${titleOf(outcome, wording)}`;
    const details = outcomeLines(outcome, wording).filter(Boolean);
    return "  ".repeat(depth) + [`[${verdictOf(outcome)}] ${title}`, ...details].join(" | ");
  });
  if (all.length > MOST_STEPS) steps.push(`… and ${all.length - MOST_STEPS} more steps`);
  return {
    answer: headlineOf(run, "The rule"),
    results: resultsOf(given, run.facts),
    error: run.error?.message,
    missingFacts: missingFacts(run),
    steps,
  };
}
