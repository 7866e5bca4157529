import type { LinkedNode } from "../tree/link/linked-node";

/** One solution of a rule: what it tests, and then what it gives. */
export interface Solution {
  at: LinkedNode;
  tests: readonly LinkedNode[];
  results: readonly LinkedNode[];
}

/**
 * A rule's solutions, if it is made of them: a first-match or all-matches group in which each
 * child is a result, or a group of conditions followed by results. Results alone are just steps.
 */
export function solutionsOf({ node, children }: LinkedNode): Solution[] | undefined {
  if (node.type !== "group" || node.parallel || node.each || node.inverse) return undefined;
  if (node.relation !== "any" && node.relation !== "all") return undefined;
  const solutions = children.map(asSolution);
  if (node.notes?.solutions === true) return solutions;
  const isChoice = children.some((child) => child.node.type === "group" || child.guard);
  return isChoice && solutions.every(isWellFormed) ? solutions : undefined;
}

export function asSolution(at: LinkedNode): Solution {
  const { node } = at;
  const parts = node.type === "group" && node.relation === "and" && !node.each ? at.children : [at];
  const first = parts.findIndex((part) => !isTest(part));
  const split = first < 0 ? parts.length : first;
  const guards = [at, ...parts.slice(split, split + 1)].flatMap(({ guard }) => guard ?? []);
  return {
    at,
    tests: [...new Set([...guards, ...parts.slice(0, split)])],
    results: parts.slice(split),
  };
}

function isWellFormed({ results }: Solution): boolean {
  return results.length > 0 && leavesUnder(results).every((leaf) => !isCondition(leaf));
}

function isTest(part: LinkedNode): boolean {
  return leavesUnder([part]).every(isCondition);
}

export function isCondition({ node }: LinkedNode): boolean {
  return node.type === "leaf" && node.kind === "flow";
}

/** Each leaf once. Guards are followed only on request. */
export function leavesUnder(tops: readonly LinkedNode[], withGuards = false): LinkedNode[] {
  const found = new Set(tops);
  for (const { children, guard } of found) {
    for (const child of children) found.add(child);
    if (withGuards && guard) found.add(guard);
  }
  return [...found].filter(({ node }) => node.type === "leaf");
}
