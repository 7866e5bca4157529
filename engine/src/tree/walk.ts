import type { RuleNode } from "./model";

export type FindNode = (id: number) => RuleNode | undefined;

/** The ids that a node names: its children in order, then its guard. */
export function linksOf(node: RuleNode): number[] {
  const children = node.type === "group" ? node.children : [];
  return node.guard === undefined ? children : [...children, node.guard];
}

/** Every node under the roots, each once, parents first. Safe on cycles and at any depth. */
export function nodesUnder(roots: readonly number[], find: FindNode): RuleNode[] {
  const seen = new Set<number>();
  const found: RuleNode[] = [];
  const pending = roots.toReversed();
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    const node = seen.has(id) ? undefined : find(id);
    if (!node) continue;
    seen.add(id);
    found.push(node);
    for (const link of linksOf(node).toReversed()) pending.push(link);
  }
  return found;
}

export function byId<T extends { id: number }>(items: Iterable<T>): Map<number, T> {
  return new Map(Array.from(items, (item) => [item.id, item]));
}
