import { writeExport } from "@engine/ice/exports";
import type { JsonObject } from "@engine/json";
import { condition, group, rule, set } from "@engine/testing/builders";
import type { Rule, RuleNode } from "@engine/tree/model";

export * from "@engine/testing/builders";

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
