import type { RuleNode } from "@engine/tree/model";

/** An action is "done" or "did not apply"; only a test is "true" or "false". */
export function isAction(node: RuleNode | undefined): boolean {
  if (!node || (node.inverse && !actsSilently(node))) return false;
  if (node.type === "leaf") return node.kind !== "flow";
  return node.relation !== "and" || node.each !== undefined;
}

/** Whether an action that gives no answer has done its work, as against having had none to do. */
export function actsSilently(node: RuleNode | undefined): boolean {
  if (node?.type === "leaf") return node.kind === "none";
  return node?.relation === "none" && node.children.length > 0 && !node.each;
}
