import { pathsAbove } from "@engine/roam/flatten";
import { factsOf } from "@engine/tree/check";
import type { LeafNode, RuleNode } from "@engine/tree/model";
import type { FactType } from "./fact";
import { guessType } from "./leaf-uses";

/** A fact that a run has to be given. */
export interface FactInput {
  path: string;
  /** What the rule seems to take it for. */
  type?: FactType;
}

export function leavesAmong(nodes: Iterable<RuleNode>): LeafNode[] {
  return [...nodes].filter((node) => node.type === "leaf");
}

/** `lines[0].sku` is part of the fact `lines`. */
export function wholeFact(path: string): string {
  return path.replace(/\[\d+\].*/, "");
}

/** The facts that these nodes, taken in order, read before any of them has set it. */
export function inputsOf(
  nodes: Iterable<RuleNode>,
  usesOf: (node: LeafNode) => Record<"reads" | "writes", readonly string[]> = factsOf,
): FactInput[] {
  const written = new Set<string>();
  const inputs = new Map<string, FactInput>();
  for (const node of leavesAmong(nodes)) {
    const { reads, writes } = usesOf(node);
    for (const path of reads.map(wholeFact)) {
      const isSet = [path, ...pathsAbove(path)].some((each) => written.has(each));
      if (!isSet && !inputs.has(path)) inputs.set(path, { path, type: guessType(node, path) });
    }
    for (const path of writes) written.add(path);
  }
  return [...inputs.values()];
}

/** Every fact that these nodes read or set. */
export function pathsUsed(nodes: Iterable<RuleNode>): string[] {
  const all = leavesAmong(nodes).map(factsOf);
  return [...new Set(all.flatMap(({ reads, writes }) => [...reads, ...writes].map(wholeFact)))];
}
