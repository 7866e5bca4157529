import type { Json } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import type { GroupNode, LeafNode, Relation, Rule } from "@engine/tree/model";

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
