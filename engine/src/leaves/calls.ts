import type { RuleNode } from "../tree/model";
import { LEAF_CLASSES } from "./built-in";
import { partFor } from "./names";

function idsCalledBy(node: RuleNode): (number | undefined)[] {
  if (node.type !== "leaf") return [];
  return partFor(LEAF_CLASSES, node.leaf)?.calling?.ids(node.fields) ?? [];
}

/** The rules that a node calls by an id that is written out. */
export function rulesCalledBy(node: RuleNode): number[] {
  return idsCalledBy(node).filter((id) => id !== undefined);
}

/** Whether a node works out the id of a rule that it calls, so that it may reach any rule. */
export function callsAnyRule(node: RuleNode): boolean {
  return idsCalledBy(node).includes(undefined);
}

/** Makes a node call rules by their new ids. An id that is not in `ids` stays as it is. */
export function redirectCalls(node: RuleNode, ids: ReadonlyMap<number, number>): RuleNode {
  if (node.type !== "leaf" || !rulesCalledBy(node).some((id) => ids.has(id))) return node;
  const { calling } = partFor(LEAF_CLASSES, node.leaf) ?? {};
  return {
    ...node,
    fields: calling?.redirect(node.fields, (id) => ids.get(id) ?? id) ?? node.fields,
  };
}
