import { sameJson } from "@engine/json";
import type { BookChange, RuleTree } from "@engine/tree/model";
import { byId, nodesUnder } from "@engine/tree/walk";
import type { BookView } from "./published-app";

export function changeOf(parts: Partial<BookChange>): BookChange {
  const { rules = [], nodes = [], removedRules = [], removedNodes = [] } = parts;
  return { rules, nodes, removedRules, removedNodes };
}

export function isEmptyChange({ rules, nodes, removedRules, removedNodes }: BookChange): boolean {
  return rules.length + nodes.length + removedRules.length + removedNodes.length === 0;
}

/** How `base` would look after the change. Nothing is copied. */
export function viewAfter(base: BookView, change: Partial<BookChange>): BookView {
  const [rules, nodes] = [byId(change.rules ?? []), byId(change.nodes ?? [])];
  const [goneRules, goneNodes] = [new Set(change.removedRules), new Set(change.removedNodes)];
  return {
    findRule: (id) => rules.get(id) ?? (goneRules.has(id) ? undefined : base.findRule(id)),
    findNode: (id) => nodes.get(id) ?? (goneNodes.has(id) ? undefined : base.findNode(id)),
  };
}

/** The change less whatever `base` already has. */
export function realChange(base: BookView, change: BookChange): BookChange {
  return {
    rules: [...byId(change.rules).values()].filter(
      (rule) => !sameJson(rule, base.findRule(rule.id)),
    ),
    nodes: [...byId(change.nodes).values()].filter(
      (node) => !sameJson(node, base.findNode(node.id)),
    ),
    removedRules: change.removedRules.filter((id) => base.findRule(id)),
    removedNodes: change.removedNodes.filter((id) => base.findNode(id)),
  };
}

/** The change that makes the named rules and nodes what they are in `target`. */
export function changeTowards(
  target: BookView,
  rules: Iterable<number>,
  nodes: Iterable<number>,
): BookChange {
  const [ruleIds, nodeIds] = [[...rules], [...nodes]];
  return {
    rules: ruleIds.flatMap((id) => target.findRule(id) ?? []),
    nodes: nodeIds.flatMap((id) => target.findNode(id) ?? []),
    removedRules: ruleIds.filter((id) => !target.findRule(id)),
    removedNodes: nodeIds.filter((id) => !target.findNode(id)),
  };
}

/** The ids that a change writes or removes. */
export function idsIn(change: BookChange): { rules: number[]; nodes: number[] } {
  return {
    rules: [...change.rules.map((rule) => rule.id), ...change.removedRules],
    nodes: [...change.nodes.map((node) => node.id), ...change.removedNodes],
  };
}

export function treeIn(view: BookView, id: number): RuleTree | undefined {
  const rule = view.findRule(id);
  return rule && { rule, nodes: nodesUnder([rule.root], view.findNode) };
}

/** One rule on both sides of a change. Null is where it does not exist. */
export interface RuleChange {
  id: number;
  before: RuleTree | null;
  after: RuleTree | null;
}

export function ruleChanges(base: BookView, change: BookChange, rules: number[]): RuleChange[] {
  const changed = viewAfter(base, change);
  return rules.map((id) => ({
    id,
    before: treeIn(base, id) ?? null,
    after: treeIn(changed, id) ?? null,
  }));
}
