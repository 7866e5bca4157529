import type { RuleNode } from "@engine/tree/model";

/** Gives nodes other ids, and their links with them. An id that is not in `ids` stays as it is. */
export function renumberNodes(
  nodes: readonly RuleNode[],
  ids: ReadonlyMap<number, number>,
): RuleNode[] {
  const renumber = (id: number): number => ids.get(id) ?? id;
  return nodes.map((node) => ({
    ...node,
    id: renumber(node.id),
    ...(node.guard !== undefined && { guard: renumber(node.guard) }),
    ...(node.type === "group" && { children: node.children.map(renumber) }),
  }));
}
