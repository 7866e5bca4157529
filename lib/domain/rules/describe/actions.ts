import type { RuleNode } from "@engine/tree/model";

/** An action is "done" or "did not apply"; only a test is "true" or "false". */
export function isAction(node: RuleNode | undefined): boolean {
  if (!node || node.inverse) return false;
  if (node.type === "leaf") return node.kind !== "flow";
  return node.relation !== "and" || node.each !== undefined;
}
