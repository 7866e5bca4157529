import type { Test } from "@/lib/domain/rules/conditions/condition";
import { writeFormula } from "@/lib/domain/rules/conditions/formula/write";
import type { Json } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import type { GroupNode, LeafNode, Relation, Rule, RuleNode } from "@engine/tree/model";

export function rule(
  id: number,
  name: string,
  root: number,
  folder: string,
  scenes: string[] = [],
): Rule {
  return { id, name, root, folder, scenes, enabled: true, debug: 0 };
}

export function group(
  id: number,
  relation: Relation,
  children: number[],
  name?: string,
): GroupNode {
  return { id, type: "group", relation, children, name };
}

export function condition(id: number, expression: string): LeafNode {
  const fields = { expression, numbers: "decimal" };
  return { id, type: "leaf", kind: "flow", leaf: LEAF.condition, fields };
}

export function set(id: number, ...assignments: Json[]): LeafNode {
  const fields = { assignments, numbers: "decimal" };
  return { id, type: "leaf", kind: "result", leaf: LEAF.set, fields };
}

/** A Condition as the builder writes it, in which all the rows must be true. */
export function built(id: number, ...items: Test[]): LeafNode {
  const fields = { formula: writeFormula({ match: "all", items }) };
  return { id, type: "leaf", kind: "flow", leaf: LEAF.condition, fields };
}

/** An If as the editor makes it. Its two arms take the ids after its own. */
export function ifThen(
  id: number,
  test: LeafNode,
  then: number[],
  otherwise: number[] = [],
): RuleNode[] {
  return [
    { ...group(id, "any", [id + 1, id + 2]), notes: { if: true } },
    { ...group(id + 1, "true", then, "Then"), guard: test.id },
    group(id + 2, "all", otherwise, "Otherwise"),
    test,
  ];
}
