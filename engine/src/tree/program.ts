import type { Budget } from "../budget";
import { isObject } from "../json";
import { LeafCatalog } from "../leaves/catalog";
import type { Sandbox } from "../script/sandbox";
import { scriptHost } from "../script/script-host";
import { emptyGraph, rulesAbove, type Graph } from "./link/graph";
import type { LinkedRule } from "./link/linked-node";
import { relink } from "./link/relink";
import type { BookChange, Rule, RuleBook, RuleNode } from "./model";
import type { EngineOptions, ProgramOptions } from "./options";
import type { Problem } from "./problem";
import { LAST_MOMENT, type RuleRun, type RunRequest } from "./request";
import { execute, unlessFailed, type Target } from "./run/execute";
import { Lane } from "./run/lane";
import { Occasion } from "./run/occasion";
import { OF_THE_RUN } from "./run/running";
import { refuseUnknown } from "./strict";

/**
 * One version of an app's rules, ready to run. It never changes: each edit gives a new program
 * that shares all it can with this one, so a run sees one version from start to end.
 *
 * @example
 * const published = Program.of(book);
 * const draft = published.apply({ rules: [], nodes: [edited], removedRules: [], removedNodes: [] });
 * draft.runSync({ id: 1, facts, explain: true });
 */
export class Program {
  private readonly lane: Lane;

  private constructor(
    private readonly options: ProgramOptions,
    private readonly catalog: LeafCatalog,
    private readonly graph: Graph,
    /** The rules that differ from the program that this one was made from. */
    readonly changedRules: readonly number[],
  ) {
    this.lane = new Lane(graph.rules, options);
  }

  /** Scripts run on this thread, unless a sandbox is given. */
  static of(book: RuleBook, options: EngineOptions = {}, sandbox?: Sandbox): Program {
    const expressions = { ...options.expressions, ...OF_THE_RUN };
    const scripts = scriptHost(options, sandbox);
    const catalog = new LeafCatalog(options.leaves ?? [], { expressions, scripts }, "run");
    return new Program({ ...options }, catalog, emptyGraph(), []).replace(book);
  }

  /** Costs what changed, and what lies above it. */
  apply(change: BookChange): Program {
    const { graph, changedRules } = relink(this.graph, change, this.catalog);
    return new Program(this.options, this.catalog, graph, changedRules);
  }

  /** Holds just this book. Whatever is unchanged keeps its set-up and its compiled code. */
  replace({ rules, nodes }: RuleBook): Program {
    const removedRules = Array.from(this.graph.rules.byId.values(), ({ rule }) => rule.id);
    const removedNodes = Array.from(this.graph.nodes.values(), ({ node }) => node.id);
    return this.apply({ rules, nodes, removedRules, removedNodes });
  }

  /** For running only: these rules are as another program has them, or absent if it has not. */
  withRulesOf(other: Program, ids: Iterable<number>): Program {
    const kept = new Map(Array.from(ids, (id) => [id, other.graph.rules.byId.get(id)]));
    const graph = { ...this.graph, rules: this.graph.rules.with(kept) };
    return new Program(this.options, this.catalog, graph, [...kept.keys()]);
  }

  /** The same rules, whose runs name this version. */
  asVersion(version: number | undefined): Program {
    return new Program({ ...this.options, version }, this.catalog, this.graph, this.changedRules);
  }

  rule(id: number): Rule | undefined {
    return this.graph.rules.byId.get(id)?.rule;
  }

  /** The rule that a request by `id`, or else by `type`, names. It may be switched off. */
  find({ id, type, folder = "" }: RunRequest): LinkedRule | undefined {
    const { rules } = this.graph;
    return id === undefined ? rules.nearest(type ?? "", folder) : rules.byId.get(id);
  }

  /** The rules that a scene runs, by id. */
  rulesOf(scene: string): number[] {
    return this.graph.rules.ofScene(scene).map(({ rule }) => rule.id);
  }

  node(id: number): RuleNode | undefined {
    return this.graph.nodes.get(id)?.node;
  }

  /** A node's problem is listed for each rule that holds the node, or once if none does. */
  problems(): Problem[] {
    const problems = [...this.graph.problems.values()].flatMap((ofOne) => {
      const node = ofOne[0]?.node;
      const rules = node === undefined ? [] : rulesAbove(this.graph, node);
      if (rules.length === 0) return ofOne.map((problem) => ({ ...problem }));
      return rules.flatMap((rule) => ofOne.map((problem) => ({ ...problem, rule })));
    });
    return problems.sort((a, b) => (a.rule ?? 0) - (b.rule ?? 0) || (a.node ?? 0) - (b.node ?? 0));
  }

  /** Settles when `runSync` can run every leaf, which matters only for JavaScript ones. */
  async ready(): Promise<void> {
    await this.catalog.warming;
  }

  /** A host may give its own budget, such as one that several requests share. */
  async run(request: RunRequest, budget?: Budget): Promise<RuleRun[]> {
    const quick = budget ? undefined : this.lane.runSync(request);
    if (quick) return quick;
    const runs = this.start(request, budget);
    return unlessFailed(runs instanceof Promise ? await runs : runs);
  }

  /** Like `run`, but it gives a promise only if a leaf waits, and leaves a failure in its run. */
  start(request: RunRequest, budget?: Budget): RuleRun[] | Promise<RuleRun[]> {
    const targets = this.targetsOf(request);
    const occasion = new Occasion(request, this.graph.rules, this.options, budget);
    // The clock is that of the call, however long a leaf waits before a window is tested.
    occasion.now();
    const { warming } = this.catalog;
    return warming ? warming.then(() => startAll(targets, occasion)) : startAll(targets, occasion);
  }

  runSync(request: RunRequest): RuleRun[] {
    return this.lane.runSync(request) ?? this.runEach(request);
  }

  private runEach(request: RunRequest): RuleRun[] {
    const targets = this.targetsOf(request);
    const occasion = new Occasion(request, this.graph.rules, this.options);
    return unlessFailed(targets.map((target) => execute(target, occasion, false) as RuleRun));
  }

  private targetsOf(request: RunRequest): readonly Target[] {
    checkRequest(request);
    const targets = this.matching(request);
    if (targets.length > 0 || !this.options.strict) return targets;
    const rules = Array.from(this.graph.rules.byId.values(), ({ rule }) => rule);
    refuseUnknown(request, rules);
    return targets;
  }

  private matching(request: RunRequest): readonly Target[] {
    const { id, scene, nid, type } = request;
    const { rules, nodes } = this.graph;
    if (id && id > 0) return listOf(rules.runnable(id));
    if (scene) return rules.ofScene(scene);
    if (nid && nid > 0) {
      const root = nodes.get(nid);
      return listOf(root && { rule: undefined, root });
    }
    return listOf(type ? rules.nearest(type, request.folder ?? "") : undefined);
  }
}

function startAll(targets: readonly Target[], occasion: Occasion): RuleRun[] | Promise<RuleRun[]> {
  const runs = targets.map((target) => execute(target, occasion, true));
  return runs.some((run) => run instanceof Promise) ? Promise.all(runs) : (runs as RuleRun[]);
}

function listOf(target: Target | undefined): Target[] {
  return target ? [target] : [];
}

/** A request of the wrong shape would otherwise match nothing, and look like "no rule applies". */
function checkRequest({ id, nid, scene, facts, ts }: RunRequest): void {
  if (id != null && typeof id !== "number") refuse("id", "a number");
  if (nid != null && typeof nid !== "number") refuse("nid", "a number");
  if (scene != null && typeof scene !== "string") refuse("scene", "text");
  if (facts != null && !isObject(facts)) refuse("facts", "an object");
  if (ts != null && !(typeof ts === "number" && Math.abs(ts) <= LAST_MOMENT))
    refuse("ts", "a time in epoch milliseconds");
}

function refuse(member: string, expected: string): never {
  throw new TypeError(`A run's "${member}" must be ${expected}.`);
}
