import type { Problem } from "../problem";
import type { LinkedNode } from "./linked-node";
import { RuleIndex } from "./rule-index";
import { SharedIndex, SharedMap } from "./shared-map";

/** Nodes and rules are vertices of one graph: a node under its id, a rule under a negative one. */
export function ruleVertex(id: number): number {
  return -1 - id;
}

export function ruleOfVertex(vertex: number): number | undefined {
  return vertex < 0 ? -1 - vertex : undefined;
}

/** One version's nodes and rules, linked. */
export interface Graph {
  readonly nodes: SharedMap<number, LinkedNode>;
  readonly rules: RuleIndex;
  /** What names each vertex, whether or not that vertex exists. */
  readonly users: SharedIndex<number>;
  readonly problems: SharedMap<number, readonly Problem[]>;
}

export function emptyGraph(): Graph {
  return {
    nodes: new SharedMap(),
    rules: new RuleIndex(),
    users: new SharedIndex(),
    problems: new SharedMap(),
  };
}

/** The rules that hold a node, by id. A rule that only calls one of them does not count. */
export function rulesAbove(graph: Graph, node: number): number[] {
  const rules: number[] = [];
  const reached = new Set([node]);
  for (const vertex of reached) {
    const rule = ruleOfVertex(vertex);
    if (rule !== undefined) rules.push(rule);
    else for (const user of graph.users.get(vertex)) reached.add(user);
  }
  return rules.sort((a, b) => a - b);
}
