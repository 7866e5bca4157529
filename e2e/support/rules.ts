import { writeExport } from "../../engine/src/ice/exports";
import type { JsonObject } from "../../engine/src/json";
import type { GroupNode, LeafNode, Relation, Rule, RuleNode } from "../../engine/src/tree/model";

// Short ways to write rules in tests.

export function rule(id: number, root: number, more: Partial<Rule> = {}): Rule {
  return { id, root, name: `Rule ${id}`, scenes: [], folder: "", enabled: true, debug: 0, ...more };
}

export function group(id: number, relation: Relation, children: number[]): GroupNode {
  return { id, type: "group", relation, children };
}

export function leaf(id: number, name: string, fields: JsonObject): LeafNode {
  return { id, type: "leaf", kind: "result", leaf: name, fields };
}

export function condition(id: number, expression: string): LeafNode {
  return { ...leaf(id, "floe.Condition", { expression }), kind: "flow" };
}

export function set(id: number, values: JsonObject): LeafNode {
  const assignments = Object.entries(values).map(([key, value]) => ({ key, value }));
  return leaf(id, "floe.Set", { assignments });
}

export function exportOf(rules: Rule[], nodes: RuleNode[]): JsonObject {
  return writeExport({ rules, nodes });
}

/** Rule 1, scene "checkout": orders of 100 or more get `discount`. */
export function discountExport(discount: number): JsonObject {
  return exportOf(
    [rule(1, 1, { name: "Big order discount", scenes: ["checkout"] })],
    [group(1, "and", [2, 3]), condition(2, "order.total >= 100"), set(3, { discount })],
  );
}
