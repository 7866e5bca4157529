import { renumberNodes } from "@/lib/domain/rules/edit/renumber";
import { sameJson } from "@engine/json";
import { lookupKeyOf } from "@engine/lookups/names";
import type { Rule, RuleTree } from "@engine/tree/model";
import { treesOf, type AppContent, type Unnumbered } from "./content";

/** By the id that stands in for it: the real id of a rule, and of a node. */
export interface Numbering {
  rules: Map<number, number>;
  nodes: Map<number, number>;
}

export function renumbered(content: AppContent, ids: Numbering): AppContent {
  const ruleId = (id: number): number => ids.rules.get(id) ?? id;
  return {
    ...content,
    rules: content.rules.map((rule) => ({
      ...rule,
      id: ruleId(rule.id),
      root: ids.nodes.get(rule.root) ?? rule.root,
    })),
    nodes: renumberNodes(content.nodes, ids.nodes),
    tests: new Map(Array.from(content.tests, ([id, tests]) => [ruleId(id), tests])),
  };
}

/**
 * The ids that the server has already given to what is written without one. A pipeline that does
 * not commit what a push writes would otherwise add the same rule on every run.
 */
export function knownIds(
  content: AppContent,
  unnumbered: Unnumbered,
  known: RuleTree[],
): Numbering {
  const ids: Numbering = { rules: new Map(), nodes: new Map() };
  const [usedRules, usedNodes] = [content.rules, content.nodes].map(
    (all) => new Set(all.map(({ id }) => id)),
  ) as [Set<number>, Set<number>];
  const [newRules, newNodes] = [new Set(unnumbered.rules), new Set(unnumbered.nodes)];
  for (const { rule, nodes } of treesOf(content)) {
    const namesake = newRules.has(rule.id)
      ? known.find((other) => !usedRules.has(other.rule.id) && isNamesake(rule, other.rule))
      : undefined;
    if (namesake) {
      ids.rules.set(rule.id, namesake.rule.id);
      usedRules.add(namesake.rule.id);
    }
    if (!nodes.some(({ id }) => newNodes.has(id))) continue;
    for (const other of known.filter((it) => it.rule.id === (namesake?.rule ?? rule).id)) {
      // Both list their nodes in the order of the tree, so equal trees pair up by position.
      const paired = new Map(
        nodes.flatMap(({ id }, at) =>
          newNodes.has(id) ? [[id, other.nodes[at]?.id ?? id] as const] : [],
        ),
      );
      const isFree = [...paired.values()].every((id) => !usedNodes.has(id));
      if (!isFree || !sameJson(renumberNodes(nodes, paired), other.nodes)) continue;
      for (const [from, to] of paired) {
        ids.nodes.set(from, to);
        usedNodes.add(to);
      }
    }
  }
  return ids;
}

function isNamesake(rule: Rule, other: Rule): boolean {
  const [key, otherKey] = [lookupKeyOf(rule), lookupKeyOf(other)];
  if (key !== undefined || otherKey !== undefined) return key === otherKey;
  return rule.name === other.name && rule.folder === other.folder;
}
