import { storedLeaf } from "@engine/ice/records";
import { isOwnLeaf } from "@engine/leaves/catalog";
import type { BookChange, RuleNode } from "@engine/tree/model";
import { idsIn, isEmptyChange } from "./changes";
import type { PublishedApp } from "./published-app";

/**
 * What Ice's running clients need beside a change, to end as one does that starts afresh. They keep
 * the old node when they cannot build the new one, so a converted node is first removed. Go then
 * forgets its parents, which are so sent again, and all three hold on to a rule's top node.
 */
export function rebuildsFor(app: PublishedApp, change: BookChange): BookChange | undefined {
  const ids = idsIn(change);
  const [sentNodes, sentRules] = [new Set(ids.nodes), new Set(ids.rules)];
  const converted = change.nodes.filter((node) => isConverted(app.findNode(node.id), node));
  const parents = new Set(converted.flatMap(({ id }) => [...app.links.parentsOf(id)]));
  const rulesOn = (nodes: RuleNode[]): number[] =>
    nodes.flatMap(({ id }) => [...app.links.rulesOnRoot(id)]);
  // A rule is missed for an instant while it is removed, so only where it is sure to stop.
  const stopped = rulesOn(converted.filter((node) => !isOwnLeaf(storedLeaf(node)?.leaf ?? "")));
  // A client that could not build a rule's top leaf has no such rule.
  const wasLeaf = (node: RuleNode): boolean => Boolean(storedLeaf(app.findNode(node.id)));
  const again = new Set([...stopped, ...rulesOn(change.nodes.filter(wasLeaf))]);
  const rules = [...again].filter((id) => !sentRules.has(id));
  const rebuilds = {
    removedNodes: converted.map(({ id }) => id),
    nodes: [...parents].flatMap((id) => (sentNodes.has(id) ? [] : (app.findNode(id) ?? []))),
    removedRules: stopped,
    rules: rules.flatMap((id) => app.findRule(id) ?? []).filter(({ enabled }) => enabled),
  };
  return isEmptyChange(rebuilds) ? undefined : rebuilds;
}

function isConverted(before: RuleNode | undefined, after: RuleNode): boolean {
  const [old, now] = [storedLeaf(before), storedLeaf(after)];
  return Boolean(before && now && (old?.leaf !== now.leaf || old.kind !== now.kind));
}
