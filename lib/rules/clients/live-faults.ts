import type { ClientBuild } from "@/lib/domain/rules/clients/builds";
import { clientProblems, faultsOf } from "@/lib/domain/rules/clients/faults";
import { nodeTitle } from "@/lib/domain/rules/describe/describe-node";
import { openApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { nodesUnder } from "@engine/tree/walk";
import type { RuleName } from "../core/rule-document";
import { knownBuilds } from "./known-builds";

const MOST_TOLD = 20;

/** A running rule that one of Ice's clients cannot build whole. */
export interface FaultyRule extends RuleName {
  /** How many of its nodes. */
  nodes: number;
  /** The first of them; given for the first few rules. */
  first?: { node: number; title: string; message: string };
}

type ByRule = Map<number, number[]>;

/** Pages ask every few seconds, and the answer changes only with the version or the build. */
const found = new WeakMap<object, { version: number; byBuild: Map<string, ByRule> }>();

/** By running rule, the nodes that a build cannot make. Floe's clients report their own. */
export function faultyNodes(app: PublishedApp, build: ClientBuild): ByRule {
  if (build.sdk === "floe") return new Map();
  const cached = found.get(app.nodes);
  const byBuild = cached?.version === app.version ? cached.byBuild : new Map<string, ByRule>();
  found.set(app.nodes, { version: app.version, byBuild });
  const byRule = byBuild.get(build.key) ?? search(app, build);
  byBuild.set(build.key, byRule);
  return byRule;
}

function search(app: PublishedApp, build: ClientBuild): ByRule {
  const byRule: ByRule = new Map();
  for (const { id, root, enabled } of app.rules.values()) {
    const nodes = enabled ? nodesUnder([root], app.findNode) : [];
    const faulty = nodes.filter((node) => faultsOf(node, build).length > 0).map((node) => node.id);
    if (faulty.length > 0) byRule.set(id, faulty);
  }
  return byRule;
}

export async function listFaultyRules(appId: number): Promise<{ rules: FaultyRule[] }> {
  const builds = (await knownBuilds(appId)).filter(({ sdk }) => sdk !== "floe");
  if (builds.length === 0) return { rules: [] };
  const app = await openApp(appId);
  const lists = builds.map((build) => faultyNodes(app, build));
  const ids = [...new Set(lists.flatMap((byRule) => [...byRule.keys()]))].sort((a, b) => a - b);
  const rules = ids.map((id, at) => {
    const nodes = [...new Set(lists.flatMap((byRule) => byRule.get(id) ?? []))];
    const node = at < MOST_TOLD ? app.findNode(nodes[0] ?? 0) : undefined;
    const message = (node && clientProblems([node], builds)[0]?.message) ?? "";
    const first = node && { node: node.id, title: nodeTitle(node), message };
    return { id, name: app.findRule(id)?.name ?? "", nodes: nodes.length, first };
  });
  return { rules };
}
