import { describeNode } from "@/lib/domain/rules/describe/describe-node";
import { perProcess } from "@/lib/platform/process-state";
import type { Match } from "@engine/solutions/results";
import { isCondition, leavesUnder } from "@engine/solutions/shape";
import type { RuleNode } from "@engine/tree/model";
import type { TraceStep } from "@engine/tree/trace";
import type { EvaluatedSolution } from "./schemas";

const descriptions = perProcess("node-descriptions", () => new WeakMap<RuleNode, string>());

/** Describing a node parses it, which costs more than running it. */
function wordsFor(node: RuleNode): string {
  const words = descriptions().get(node) ?? describeNode(node);
  descriptions().set(node, words);
  return words;
}

/** A match in ifServ's words. Its ids are those of nodes. */
export function evaluatedSolution(match: Match): EvaluatedSolution {
  const { at, results, script, result } = match;
  return {
    solutionId: String(at.node.id),
    conditionCombineLogic: needsAnyOne(match) ? "AnyTrue" : "AllTrue",
    trueConditions: trueConditions(match),
    solutionResult: {
      id: String(script ?? (results[0] ?? at).node.id),
      resultMode: script === undefined ? "Json" : "Javascript",
      computedModel: result,
    },
  };
}

/** An `all` group runs every child, but answers as `any` does. */
function needsAnyOne({ tests: [test, ...others] }: Match): boolean {
  const node = others.length === 0 ? test?.node : undefined;
  return node?.type === "group" && (node.relation === "any" || node.relation === "all");
}

function trueConditions({ at, steps }: Match): EvaluatedSolution["trueConditions"] {
  const passed = new Map<number, TraceStep>();
  for (const step of steps) if (step.state === "TRUE") passed.set(step.node, step);
  return leavesUnder([at], true)
    .filter((leaf) => isCondition(leaf) && passed.has(leaf.node.id))
    .map(({ node }) => ({
      id: String(node.id),
      name: node.name || wordsFor(node),
      meta: passed.get(node.id)?.detail?.meta,
    }));
}
