import type { StepSettings } from "@engine/zen/steps/settings";
import { walk, type Edge, type Graph, type Switch } from "./graph";
import type { ModelNode } from "./model";

/** A node of the model, at its place in the tree. */
export interface Planned {
  node: ModelNode;
  /** The innermost branch that every way to it passes through. */
  within: Branch | undefined;
  /** What leads to it, in the order in which ZEN lays their outputs over each other. */
  sources: Source[];
  /** Set unless the facts are sure to be its input already. */
  from?: Source[];
  role?: StepSettings["role"];
  keep?: boolean;
  branches: Branch[];
}

/** One statement of a switch, with the nodes that only it leads to. */
export interface Branch {
  of: Planned;
  id: string;
  condition: string;
  steps: Planned[];
  /** Its condition cannot count on the facts to be the switch's input. */
  needsFrom?: boolean;
  /** A node outside it takes the switch's input, if this branch was taken. */
  keep?: boolean;
}

export type Source = Planned | Branch;

export function isBranch(source: Source): source is Branch {
  return "of" in source;
}

export function takesFirst(node: ModelNode): boolean {
  return node.type === "switchNode" && node.content.hitPolicy === "first";
}

/** Those that can be taken: nothing comes after the default of a switch that takes the first. */
export function statementsOf(node: Switch): Switch["content"]["statements"] {
  const { statements } = node.content;
  const last = takesFirst(node) ? statements.findIndex(({ condition }) => condition === "") : -1;
  return last < 0 ? statements : statements.slice(0, last + 1);
}

function branchesAround(branch: Branch | undefined): Branch[] {
  return branch ? [...branchesAround(branch.of.within), branch] : [];
}

function isSameSet(a: readonly Source[], b: readonly Source[] = []): boolean {
  return a.length > 0 && a.every((it) => b.includes(it)) && b.every((it) => a.includes(it));
}

/**
 * Lays a graph out as a tree whose steps run one after another on the facts. Only where branches
 * run side by side, or may not run at all, must a step say where its input comes from.
 */
export class Plan {
  readonly steps: Planned[] = [];
  readonly all = new Map<ModelNode, Planned>();
  /** True if no two branches ever run side by side. */
  readonly isSingleFile: boolean;
  /** The ends to gather in a last step, unless the facts are sure to be the result already. */
  readonly response: Source[] | undefined;

  constructor(readonly graph: Graph) {
    for (const node of walk(graph).order) this.place(node);
    const planned = [...this.all.values()];
    const sources = planned.flatMap((step) => [...new Set(step.sources)]);
    this.isSingleFile =
      new Set(sources).size === sources.length &&
      planned.every((step) => step.sources.length > 0 || step.node === graph.request) &&
      planned.every(({ node, branches }) => branches.length < 2 || takesFirst(node));
    const ends = [...graph.outOf.keys()].flatMap(
      (node) => (graph.isEnd(node) && this.all.get(node)) || [],
    );
    for (const step of planned) step.role = this.roleOf(step, ends);
    const last = this.connect(this.steps, undefined);
    this.response = isSameSet(ends, last) ? undefined : this.kept(ends, undefined);
  }

  private place(node: ModelNode): void {
    const edges = this.graph.into.get(node)!;
    const sources = edges.flatMap((edge) => this.sourceOf(edge) ?? []).reverse();
    if (edges.length > 0 && sources.length === 0) return;
    const [first = [], ...others] = sources.map((it) =>
      branchesAround(isBranch(it) ? it : it.within),
    );
    const within = first.findLast((branch) => others.every((around) => around.includes(branch)));
    const step: Planned = { node, within, sources, branches: [] };
    if (node.type === "switchNode" && !this.graph.isEnd(node)) {
      step.branches = statementsOf(node).map(({ id, condition }) => ({
        of: step,
        id,
        condition,
        steps: [],
      }));
    }
    this.all.set(node, step);
    (within?.steps ?? this.steps).push(step);
  }

  /** Undefined for an edge that is never taken. */
  private sourceOf({ source, handle }: Edge): Source | undefined {
    const step = this.all.get(source);
    return source.type === "switchNode" ? step?.branches.find(({ id }) => id === handle) : step;
  }

  private roleOf(step: Planned, ends: Planned[]): Planned["role"] {
    const { node } = step;
    if (node.type === "inputNode") return "request";
    if (node.type !== "outputNode") return node.type === "switchNode" ? "pass" : undefined;
    if (ends.length > 1) return this.isSingleFile ? "pass" : "stop";
    const isAlone = this.isSingleFile && step === this.steps.at(-1) && !node.content?.schema;
    return isAlone ? "response" : "pass";
  }

  /**
   * `last` lists sources of which exactly one has run last, so that the facts are its output.
   * Gives the same for the end of these steps, or undefined if nothing is so sure.
   */
  private connect(steps: Planned[], last: Source[] | undefined): Source[] | undefined {
    const sure = new Set<Source | undefined>([steps[0]?.within]);
    for (const step of steps) {
      const follows = step.role === "request" || isSameSet(step.sources, last);
      if (!follows) step.from = this.kept(step.sources, step.within);
      const runs =
        follows ||
        step.role === "response" ||
        step.sources.length === 0 ||
        step.sources.some((it) => sure.has(it));
      if (runs) sure.add(step);
      last =
        step.branches.length > 0 ? this.connectBranches(step, runs) : runs ? [step] : undefined;
    }
    return last;
  }

  private connectBranches(step: Planned, runs: boolean): Source[] | undefined {
    const isFirst = takesFirst(step.node);
    const position = ({ steps }: Branch): number => [...this.all.values()].indexOf(steps[0]!);
    if (!isFirst) step.branches.sort((a, b) => position(a) - position(b));
    const lasts = step.branches.map((branch, at) => {
      const isUntouched = isFirst || at === 0;
      branch.needsFrom = !runs || !isUntouched;
      step.keep ||= branch.needsFrom;
      return this.connect(branch.steps, isUntouched ? [branch] : undefined);
    });
    const isOneTaken = runs && isFirst && step.branches.at(-1)?.condition === "";
    return isOneTaken && lasts.every((last) => last !== undefined) ? lasts.flat() : undefined;
  }

  /** Inside a branch, the switch itself stands for that branch. */
  private kept(sources: Source[], within: Branch | undefined): Source[] {
    const around = branchesAround(within);
    const from = sources.map((it) => (isBranch(it) && around.includes(it) ? it.of : it));
    for (const source of from) source.keep = true;
    return from;
  }
}
