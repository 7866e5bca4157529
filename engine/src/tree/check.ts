import { isOwnLeaf, LeafCatalog } from "../leaves/catalog";
import { isLookupPath } from "../lookups/names";
import { scriptHost } from "../script/script-host";
import { emptyGraph, ruleVertex } from "./link/graph";
import { calledRuleProblem } from "./link/link-problems";
import { relink } from "./link/relink";
import type { LeafNode, Rule, RuleBook, RuleNode } from "./model";
import type { Problem } from "./problem";
import { isKnownZone } from "./recurrence";
import { nodesUnder, type FindNode } from "./walk";

export type FindRule = (id: number) => Rule | undefined;

/** Any function named `app.…` is taken on trust: like a leaf, it is the application's to supply. */
export const OWN_FUNCTIONS = new Proxy(
  {},
  {
    get: () => () => null,
    getOwnPropertyDescriptor: (_, name) =>
      String(name).startsWith("app.") ? { configurable: true } : undefined,
  },
);

/** Knows the built-in leaves alone, and remembers its work for as long as a node lives. */
let catalog: LeafCatalog | undefined;

function builtIns(): LeafCatalog {
  return (catalog ??= new LeafCatalog(
    [],
    { expressions: { functions: OWN_FUNCTIONS }, scripts: scriptHost({}) },
    "check",
  ));
}

/**
 * What is wrong with a rule's own nodes, in tree order. An application's own leaf is no problem,
 * as only that application can judge it.
 */
export function checkRule(rule: Rule, findNode: FindNode, findRule: FindRule): Problem[] {
  const change = { ...reachedBy(rule, findNode, findRule), removedRules: [], removedNodes: [] };
  const { problems } = relink(emptyGraph(), change, builtIns()).graph;
  const ofNodes = nodesUnder([rule.root], findNode).flatMap((node) => {
    const own = node.type === "leaf" && isOwnLeaf(node.leaf);
    const found = [
      ...(problems.get(node.id) ?? []),
      ...doubtfulCalls(node, findRule),
      ...unknownZone(node),
    ];
    return found.filter(({ code }) => !own || code !== "unknown_leaf");
  });
  const all = [...(problems.get(ruleVertex(rule.id)) ?? []), ...ofNodes];
  return all.map((problem) => ({ ...problem, rule: rule.id }));
}

/** The dotted paths that the rule's built-in leaves set, and those of the rules that it calls. */
export function factsWritten(rule: Rule, findNode: FindNode, findRule: FindRule): string[] {
  const { nodes } = reachedBy(rule, findNode, findRule);
  return [...new Set(nodes.flatMap((node) => (node.type === "leaf" ? factsOf(node).writes : [])))];
}

/** What one built-in leaf reads, sets and calls. All are empty for a leaf with an error. */
export function factsOf(node: LeafNode): {
  reads: readonly string[];
  writes: readonly string[];
  calls: readonly number[];
  /** The paths of the constants, lists and columns that it reads, which no caller has to give. */
  lookups: readonly string[];
} {
  const { reads = [], writes = [], calls, mayCall } = builtIns().load(node).prepared;
  const lookups = reads.filter(isLookupPath);
  const facts = lookups.length > 0 ? reads.filter((path) => !isLookupPath(path)) : reads;
  return { reads: facts, writes, calls: calls ?? mayCall ?? [], lookups };
}

function unknownZone({ id, window }: RuleNode): Problem[] {
  if (!window?.repeat || isKnownZone(window.repeat.zone)) return [];
  const message = `Its time window is in "${window.repeat.zone}", which is no time zone. Choose one such as Europe/Berlin.`;
  return [{ code: "bad_zone", severity: "error", message, node: id }];
}

/** A script may never make its call, or catch its failure, so these only warn. */
function doubtfulCalls(node: RuleNode, findRule: FindRule): Problem[] {
  const called = node.type === "leaf" ? builtIns().load(node).prepared.mayCall : undefined;
  return (called ?? [])
    .flatMap((id) => calledRuleProblem(node.id, id, findRule(id)))
    .map((problem) => ({ ...problem, severity: "warning", field: "source" }));
}

/** The rule and every rule that it leads to, with their nodes. */
export function reachedBy(rule: Rule, findNode: FindNode, findRule: FindRule): RuleBook {
  const rules = new Map([[rule.id, rule]]);
  const nodes = new Map<number, RuleNode>();
  for (const { root } of rules.values()) {
    for (const node of nodesUnder([root], (id) => (nodes.has(id) ? undefined : findNode(id)))) {
      nodes.set(node.id, node);
      for (const id of node.type === "leaf" ? factsOf(node).calls : []) {
        const called = rules.get(id) ?? findRule(id);
        if (called) rules.set(id, called);
      }
    }
  }
  return { rules: [...rules.values()], nodes: [...nodes.values()] };
}
