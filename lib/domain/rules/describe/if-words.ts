import type { RuleNode } from "@engine/tree/model";
import { armsOf } from "../edit/if";
import { nodeTitle } from "./describe-node";
import type { Outcome } from "./outline";
import { isMarkedIf } from "./relations";
import type { Wording } from "./wording";

/** A node's title, where an If without a name is known by its condition. */
export function titleAmong(
  nodes: ReadonlyMap<number, RuleNode>,
  node: RuleNode,
  wording: Wording,
): string {
  const test = node.name ? undefined : nodes.get(armsOf({ nodes }, node)?.condition ?? NaN);
  return test ? `If ${nodeTitle(test, wording)}` : nodeTitle(node, wording);
}

/** Which arm of an If a part of a run is, if it is one. */
export function armOf(outcome: Outcome): "then" | "otherwise" | undefined {
  const holder = outcome.parent?.node;
  if (holder?.type !== "group" || !isMarkedIf(holder) || outcome.isGuard) return undefined;
  return holder.children[0] === outcome.id ? "then" : "otherwise";
}

export function isEmptyGroup({ node }: Outcome): boolean {
  return node?.type === "group" && node.children.length === 0;
}

/** The lines of a run as an If reads: its condition comes before its Then, and no empty arm. */
export function withPlainIfs<Line extends { outcome: Outcome; depth: number }>(
  lines: readonly Line[],
): Line[] {
  return lines.flatMap((line, at) => {
    const [before, after] = [lines[at - 1], lines[at + 1]];
    const isCondition = (each?: Line): boolean =>
      each?.outcome.isGuard === true && each.outcome.children.length === 0;
    const arm = armOf(line.outcome);
    if (arm === "then" && isCondition(after)) return [];
    if (arm === "otherwise" && isEmptyGroup(line.outcome)) return [];
    if (!before || armOf(before.outcome) !== "then" || !isCondition(line)) return [line];
    const condition = {
      ...line,
      depth: before.depth,
      outcome: { ...line.outcome, isGuard: false },
    };
    return isEmptyGroup(before.outcome) ? [condition] : [condition, before];
  });
}
