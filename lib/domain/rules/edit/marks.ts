import { sameJson } from "@engine/json";
import type { RuleNode } from "@engine/tree/model";
import { withNodes, type Draft } from "./draft";

export type Mark = "added" | "changed" | "removed";

/** Nodes that were found equal. Neither can change, so they are not compared after every edit. */
const twins = new WeakMap<RuleNode, RuleNode>();

/** How each node of `after` differs from `before`. */
export function marksAgainst(before: Draft, after: Draft): Map<number, Mark> {
  const marks = new Map<number, Mark>();
  for (const node of after.nodes.values()) {
    const old = before.nodes.get(node.id);
    if (old && twins.get(node) === old) continue;
    if (old && sameJson(node, old)) twins.set(node, old);
    else marks.set(node.id, old ? "changed" : "added");
  }
  return marks;
}

/** One tree that shows a change: `after`, with the nodes that it lost put back and marked. */
export function overlay(before: Draft, after: Draft): { draft: Draft; marks: Map<number, Mark> } {
  const marks = marksAgainst(before, after);
  const isRemoved = (id: number): boolean => before.nodes.has(id) && !after.nodes.has(id);
  const shown: RuleNode[] = [];
  for (const old of before.nodes.values()) {
    const node = after.nodes.get(old.id);
    if (!node) marks.set(old.id, "removed");
    if (!node) shown.push(keepingLinks(old, isRemoved));
    else if (marks.has(old.id)) shown.push(regaining(node, old, isRemoved));
  }
  return { draft: withNodes(after, shown), marks };
}

/** What moved out of a removed node is shown where it is now. */
function keepingLinks(node: RuleNode, keep: (id: number) => boolean): RuleNode {
  const guard = node.guard !== undefined && keep(node.guard) ? node.guard : undefined;
  if (node.type === "leaf") return { ...node, guard };
  return { ...node, guard, children: node.children.filter(keep) };
}

function regaining(node: RuleNode, old: RuleNode, isRemoved: (id: number) => boolean): RuleNode {
  const guard = node.guard ?? keepingLinks(old, isRemoved).guard;
  if (node.type === "leaf" || old.type === "leaf") return { ...node, guard };
  return { ...node, guard, children: weave(node.children, old.children, isRemoved) };
}

/** Adds to `list` the chosen ids of `other`, each after the id that it follows there. */
export function weave(
  list: readonly number[],
  other: readonly number[],
  chosen: (id: number) => boolean,
): number[] {
  const inList = new Set(list);
  const followers = new Map<number | undefined, number[]>();
  let last: number | undefined;
  for (const id of other) {
    if (!chosen(id)) last = inList.has(id) ? id : last;
    else if (!followers.get(last)?.push(id)) followers.set(last, [id]);
  }
  const after = (id: number | undefined): number[] => {
    const ids = followers.get(id) ?? [];
    followers.delete(id);
    return ids;
  };
  return [...after(undefined), ...list.flatMap((id) => [id, ...after(id)])];
}
