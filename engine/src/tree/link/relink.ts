import { sameJson } from "../../json";
import type { LeafCatalog, LoadedLeaf } from "../../leaves/catalog";
import { Fault } from "../fault";
import type { BookChange, Rule, RuleNode } from "../model";
import type { Problem } from "../problem";
import { linksOf } from "../walk";
import { forEachComponent } from "./components";
import { ruleOfVertex, ruleVertex, type Graph } from "./graph";
import {
  calledRuleProblem,
  cycleMessage,
  loopProblems,
  missingLink,
  missingRoot,
} from "./link-problems";
import { linkNode, type LinkedNode, type LinkedRule } from "./linked-node";

interface LoadedNode {
  node: RuleNode;
  leaf: LoadedLeaf | undefined;
}

export interface Relinked {
  graph: Graph;
  /** The rules that changed, or hold a node that did. */
  changedRules: number[];
}

/** The next version's graph. Only what changed, and what lies above it, is looked at. */
export function relink(before: Graph, change: BookChange, catalog: LeafCatalog): Relinked {
  return new Relinker(before, catalog).apply(change);
}

class Relinker {
  private readonly nodes: Graph["nodes"];
  private readonly users: Graph["users"];
  private readonly problems: Graph["problems"];
  /** What differs from the version before; undefined stands for a removal. */
  private readonly newNodes = new Map<number, LoadedNode | undefined>();
  private readonly newRules = new Map<number, Rule | undefined>();
  private readonly linkedRules = new Map<number, LinkedRule | undefined>();

  constructor(
    private readonly before: Graph,
    private readonly catalog: LeafCatalog,
  ) {
    this.nodes = before.nodes.fork();
    this.users = before.users.fork();
    this.problems = before.problems.fork();
  }

  apply(change: BookChange): Relinked {
    for (const id of change.removedNodes) this.newNodes.set(id, undefined);
    for (const id of change.removedRules) this.newRules.set(id, undefined);
    for (const node of change.nodes) this.takeNode(node);
    for (const rule of change.rules) this.takeRule(rule);
    const affected = new Set(this.newNodes.keys());
    for (const id of this.newRules.keys()) affected.add(ruleVertex(id));
    this.indexUsers(affected);
    // A new or broken cycle passes through a change, so all its members are among these.
    for (const vertex of affected) for (const user of this.users.get(vertex)) affected.add(user);
    forEachComponent(
      affected,
      (vertex) => this.linksOf(vertex),
      (members, cyclic) => this.linkComponent(members, cyclic),
    );
    const { nodes, users, problems, linkedRules } = this;
    const graph = { nodes, users, problems, rules: this.before.rules.with(linkedRules) };
    return { graph, changedRules: [...linkedRules.keys()] };
  }

  private takeNode(node: RuleNode): void {
    const old = this.before.nodes.get(node.id);
    if (old && !old.leaf?.isWaiting && sameJson(old.node, node)) {
      this.newNodes.delete(node.id);
      return;
    }
    const leaf = node.type === "leaf" ? this.catalog.load(node, old) : undefined;
    this.newNodes.set(node.id, { node, leaf });
  }

  private takeRule(rule: Rule): void {
    if (sameJson(this.before.rules.byId.get(rule.id)?.rule, rule)) this.newRules.delete(rule.id);
    else this.newRules.set(rule.id, rule);
  }

  private indexUsers(changed: Iterable<number>): void {
    for (const vertex of changed) {
      const rule = ruleOfVertex(vertex);
      const old =
        rule === undefined
          ? nodeLinks(this.before.nodes.get(vertex))
          : ruleLinks(this.before.rules.byId.get(rule)?.rule);
      for (const link of old) this.users.remove(link, vertex);
      for (const link of this.linksOf(vertex)) this.users.add(link, vertex);
    }
    this.users.flush();
  }

  private loadedNode(id: number): LoadedNode | undefined {
    return this.newNodes.has(id) ? this.newNodes.get(id) : this.before.nodes.get(id);
  }

  private rule(id: number): Rule | undefined {
    return this.newRules.has(id) ? this.newRules.get(id) : this.before.rules.byId.get(id)?.rule;
  }

  private linksOf(vertex: number): readonly number[] {
    const rule = ruleOfVertex(vertex);
    return rule === undefined ? nodeLinks(this.loadedNode(vertex)) : ruleLinks(this.rule(rule));
  }

  private linkComponent(members: number[], cyclic: boolean): void {
    const cycle = cyclic ? new Fault("cycle", cycleMessage(members), true) : undefined;
    const nodes = members.filter((vertex) => vertex >= 0);
    for (const id of nodes) this.linkNode(id, cycle);
    if (cycle) this.reportCycle(nodes, cycle);
    for (const vertex of members) {
      const rule = ruleOfVertex(vertex);
      if (rule !== undefined) this.linkRule(rule);
    }
  }

  /** Each rule of a cycle of calls has a call in it, so each of them gets the problem. */
  private reportCycle(nodes: number[], { code, message }: Fault): void {
    const calls = nodes.filter((id) => this.loadedNode(id)?.leaf?.prepared.calls?.length);
    for (const node of calls.length > 0 ? calls : [nodes.reduce((a, b) => Math.min(a, b))]) {
      const problem: Problem = { code, severity: "error", message, node };
      this.problems.set(node, [...(this.problems.get(node) ?? []), problem]);
    }
  }

  private linkNode(id: number, cycle: Fault | undefined): void {
    const loaded = this.loadedNode(id);
    const problems = loaded ? this.problemsOf(loaded) : [];
    this.problems.set(id, problems.length > 0 ? problems : undefined);
    if (!loaded) return this.nodes.set(id, undefined);
    const { node, leaf } = loaded;
    const linked = linkNode(cycle ? { node, leaf, cycle } : { node, leaf, ...this.below(node) });
    const old = this.before.nodes.get(id);
    this.nodes.set(id, old && sameLinks(old, linked) ? old : linked);
  }

  /** As in Ice, a link to a node that does not exist is reported and then skipped. */
  private below(node: RuleNode): Partial<Pick<LinkedNode, "children" | "guard">> {
    const guard = node.guard === undefined ? undefined : this.nodes.get(node.guard);
    if (node.type === "leaf") return { guard };
    return { guard, children: node.children.flatMap((child) => this.nodes.get(child) ?? []) };
  }

  private problemsOf({ node, leaf }: LoadedNode): Problem[] {
    const problems: Problem[] =
      leaf?.problems.map((problem) => ({ ...problem, node: node.id })) ?? [];
    if (node.type === "group" && node.each) problems.push(...loopProblems(node.id, node.each));
    const missing = linksOf(node).filter((link) => !this.loadedNode(link));
    const calls = leaf?.prepared.calls ?? [];
    if (missing.length + calls.length === 0) return problems;
    return [
      ...problems,
      ...Array.from(new Set(missing), (link) => missingLink(node, link)),
      ...calls.flatMap((id) => calledRuleProblem(node.id, id, this.rule(id))),
    ];
  }

  private linkRule(id: number): void {
    const rule = this.rule(id);
    const root = rule && this.nodes.get(rule.root);
    this.problems.set(ruleVertex(id), rule && !root ? [missingRoot(rule)] : undefined);
    const old = this.before.rules.byId.get(id);
    if (old?.rule !== rule || old?.root !== root) this.linkedRules.set(id, rule && { rule, root });
  }
}

function nodeLinks(loaded: LoadedNode | undefined): readonly number[] {
  if (!loaded) return [];
  const calls = loaded.leaf?.prepared.calls;
  return calls ? [...linksOf(loaded.node), ...calls.map(ruleVertex)] : linksOf(loaded.node);
}

function ruleLinks(rule: Rule | undefined): readonly number[] {
  return rule ? [rule.root] : [];
}

/** A caller keeps its compiled code when only the rule that it calls has changed. */
function sameLinks(a: LinkedNode, b: LinkedNode): boolean {
  return (
    a.node === b.node &&
    a.guard === b.guard &&
    a.cycle === b.cycle &&
    a.children.length === b.children.length &&
    a.children.every((child, index) => child === b.children[index])
  );
}
