import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { Branch } from "@/lib/domain/rules/edit/branches";
import { nodeFinder, summaryOf, type NodeSummary } from "@/lib/domain/rules/edit/find-nodes";
import { notFound } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import type { RuleNode } from "@engine/tree/model";
import { nodesUnder } from "@engine/tree/walk";
import { readFactList } from "./fact-list";
import { otherUsers, type RuleName } from "./rule-document";

const MOST_FOUND = 30;

export interface FoundNode extends NodeSummary {
  usedIn: RuleName[];
}

export interface FoundNodes {
  nodes: FoundNode[];
  /** More nodes match than are listed. */
  more: boolean;
}

/** A published node with all that is under it, and the other rules that use each of them. */
export interface SharedBranch extends Branch {
  sharedWith: Record<number, RuleName[]>;
}

/** Searches the published nodes of every rule but `rule`, by their words or their rule's name. */
export async function findNodes(appId: number, query: string, rule = 0): Promise<FoundNodes> {
  const app = await openApp(appId);
  const wording: Wording = {
    facts: (await readFactList(appId)).facts,
    ruleName: (id) => app.findRule(id)?.name,
  };
  const isMatch = nodeFinder(query, wording);
  const found = new Map<number, RuleNode>();
  for (const { id, name, root } of app.rules.values()) {
    if (found.size > MOST_FOUND) break;
    if (id === rule || app.links.lookups.has(id)) continue;
    for (const node of nodesUnder([root], app.findNode)) {
      if (isMatch(node, name)) found.set(node.id, node);
    }
  }
  const nodes = [...found.values()].slice(0, MOST_FOUND).map((node) => ({
    ...summaryOf(node, wording),
    usedIn: otherUsers(app, rule, [node.id]),
  }));
  return { nodes, more: found.size > MOST_FOUND };
}

export async function readBranch(appId: number, id: number, rule = 0): Promise<SharedBranch> {
  const app = await openApp(appId);
  const nodes = nodesUnder([id], app.findNode);
  if (nodes.length === 0) throw notFound(`Node ${id}`);
  const users = nodes.map((node) => [node.id, otherUsers(app, rule, [node.id])] as const);
  return {
    id,
    nodes,
    sharedWith: Object.fromEntries(users.filter(([, rules]) => rules.length > 0)),
  };
}
