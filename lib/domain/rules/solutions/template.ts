import { LEAF } from "@engine/leaves/names";
import type { GroupNode, LeafNode, RuleNode } from "@engine/tree/model";

/** Whether only the first solution whose conditions hold gives its result, or every one. */
export type SolutionMatch = "first" | "all";

/**
 * The tree that a rule of solutions starts from, root first: a group of solutions, each a group
 * of its conditions, if it has any, and then its result. The root's notes mark it as one.
 *
 * @example
 * createRule(caller, app, { name: "Billing", nodes: solutionsTemplate("first") });
 */
export function solutionsTemplate(match: SolutionMatch): RuleNode[] {
  const root: GroupNode = {
    id: 1,
    type: "group",
    name: "Solutions",
    relation: match === "first" ? "any" : "all",
    children: [10, 20],
    notes: { solutions: true },
  };
  const last = match === "first" ? fallback(20, "Otherwise") : conditional(20, "Solution 2");
  return [root, ...conditional(10, "Solution 1"), ...last];
}

function conditional(id: number, name: string): RuleNode[] {
  const [conditions, condition, outcome] = [id + 1, id + 2, id + 3];
  return [
    allOf(id, name, [conditions, outcome]),
    allOf(conditions, "Conditions", [condition]),
    {
      id: condition,
      type: "leaf",
      kind: "flow",
      leaf: LEAF.condition,
      fields: { formula: "" },
    },
    result(outcome),
  ];
}

function fallback(id: number, name: string): RuleNode[] {
  return [allOf(id, name, [id + 1]), result(id + 1)];
}

function allOf(id: number, name: string, children: number[]): GroupNode {
  return { id, type: "group", name, relation: "and", children };
}

function result(id: number): LeafNode {
  const fields = { assignments: [], numbers: "decimal" };
  return { id, type: "leaf", kind: "result", leaf: LEAF.set, fields };
}
