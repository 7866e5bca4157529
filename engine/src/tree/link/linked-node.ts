import type { LoadedLeaf } from "../../leaves/catalog";
import type { Copier } from "../../roam/copier";
import type { NodeCode } from "../compile/compile";
import type { Fault } from "../fault";
import type { Rule, RuleNode } from "../model";

/** V8 stops optimising a function at 60 kB of bytecode, which is above this many comparisons. */
export const FUNCTION_WEIGHT = 560;
const MOST_WRITES = 24;
const FUNCTION_HEIGHT = 40;

export type Children = readonly LinkedNode[];

/** A node with what it links to in hand. It is replaced when anything below it changes. */
export interface LinkedNode {
  readonly node: RuleNode;
  readonly leaf: LoadedLeaf | undefined;
  readonly children: Children;
  readonly guard: LinkedNode | undefined;
  /** Set on every node of a cycle, which has no links and fails when it is reached. */
  readonly cycle: Fault | undefined;
  readonly mayWait: boolean;
  /** True if it is sure to answer TRUE or FALSE, unless an error gets past it. */
  readonly decisive: boolean;
  /** How many nodes its code holds, and how deep they nest. */
  readonly weight: number;
  readonly height: number;
  /** True if nothing in it waits, or hands the run to code that could keep it. */
  readonly isSelfContained: boolean;
  /** About how many facts it adds, up to the number that is worth making room for. */
  readonly writes: number;
  /** For the facts of the runs that start here. */
  copier: Copier | undefined;
  /** Its compiled functions by mode, made when first needed. */
  code: (NodeCode | undefined)[] | undefined;
}

export interface LinkedRule {
  readonly rule: Rule;
  readonly root: LinkedNode | undefined;
}

type Parts = Pick<LinkedNode, "node"> &
  Partial<Pick<LinkedNode, "leaf" | "children" | "guard" | "cycle">>;

const NO_CHILDREN: Children = [];

export function linkNode(parts: Parts): LinkedNode {
  const { node, leaf, children = NO_CHILDREN, guard, cycle } = parts;
  const below = guard ? [...children, guard] : children;
  let weight = leaf?.prepared.weight ?? 1;
  let height = 0;
  let writes = leaf?.prepared.writes?.length ?? 0;
  for (const link of below) {
    weight += weightInParent(link);
    writes += link.writes;
    if (!standsApart(link)) height = Math.max(height, link.height + 1);
  }
  const mayWait = leaf?.prepared.mayWait === true || below.some((link) => link.mayWait);
  const decisive = isDecisive(node, leaf, children);
  const keepsToItself = node.type === "leaf" ? leaf?.prepared.inline !== undefined : !node.parallel;
  return {
    node,
    leaf,
    children,
    guard,
    cycle,
    mayWait,
    decisive,
    weight,
    height,
    isSelfContained: keepsToItself && below.every((link) => link.isSelfContained),
    writes: Math.min(writes, MOST_WRITES),
    copier: undefined,
    code: undefined,
  };
}

function isDecisive(node: RuleNode, leaf: LoadedLeaf | undefined, children: Children): boolean {
  if (node.off || node.window || node.onError) return false;
  // A leaf that can be inlined gives a boolean.
  if (node.type === "leaf") return leaf?.answers === true && leaf.prepared.inline !== undefined;
  return !node.each && node.relation !== "none" && children.some((child) => child.decisive);
}

/** True if the node gets a function of its own. This bounds each function, however much is shared. */
export function standsApart(linked: LinkedNode): boolean {
  return linked.weight > FUNCTION_WEIGHT || linked.height > FUNCTION_HEIGHT;
}

export function weightInParent(linked: LinkedNode): number {
  return standsApart(linked) ? 1 : linked.weight;
}
