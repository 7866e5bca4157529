import { sameJson } from "@engine/json";
import type { Rule, RuleNode, RuleTree } from "@engine/tree/model";
import { byId, nodesUnder } from "@engine/tree/walk";

/** A rule being edited. It is never changed in place, and an untouched node keeps its identity. */
export interface Draft {
  rule: Rule;
  /** The nodes that the root reaches. */
  nodes: ReadonlyMap<number, RuleNode>;
}

export function toDraft({ rule, nodes }: RuleTree): Draft {
  return pruned({ rule, nodes: byId(nodes) });
}

export function toTree({ rule, nodes }: Draft): RuleTree {
  return { rule, nodes: [...nodes.values()] };
}

/** Drops the nodes that the root no longer reaches, and lists the rest parents first. */
export function pruned({ rule, nodes }: Draft): Draft {
  return { rule, nodes: byId(nodesUnder([rule.root], (id) => nodes.get(id))) };
}

export function withNodes(draft: Draft, changed: readonly RuleNode[]): Draft {
  const nodes = new Map(draft.nodes);
  for (const node of changed) nodes.set(node.id, node);
  return { rule: draft.rule, nodes };
}

/** A node and all that is under it, the node first. */
export function branchOf(draft: Draft, id: number): RuleNode[] {
  return nodesUnder([id], (link) => draft.nodes.get(link));
}

/** The nodes of `after` that `before` lacks or has otherwise. */
export function changedNodes(before: Draft, after: Draft): RuleNode[] {
  return [...after.nodes.values()].filter((node) => !sameJson(node, before.nodes.get(node.id)));
}

export function sameDraft(a: Draft, b: Draft): boolean {
  if (a === b) return true;
  return (
    a.nodes.size === b.nodes.size && sameJson(a.rule, b.rule) && changedNodes(a, b).length === 0
  );
}
