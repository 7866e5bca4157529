import type { RuleNode } from "../tree/model";

/** A script's call with the id written out, as 2 or "APP-2". A computed one cannot be followed. */
const SCRIPT_CALL = /(\bRules\.evalRule\(\s*["'`]?)(?:(?<=["'`])\d+-)?(\d+)(?=["'`]?\s*\))/g;

/** The rules that a node calls. */
export function rulesCalledBy(node: RuleNode): number[] {
  if (node.type !== "leaf") return [];
  if (node.leaf === "floe.Call") return [Number(node.fields.rule)].filter((id) => id > 0);
  if (node.leaf !== "floe.Script") return [];
  return Array.from(String(node.fields.source).matchAll(SCRIPT_CALL), (call) => Number(call[2]));
}

/** Makes a node call rules by their new ids. An id that is not in `ids` stays as it is. */
export function redirectCalls(node: RuleNode, ids: ReadonlyMap<number, number>): RuleNode {
  if (node.type !== "leaf" || !rulesCalledBy(node).some((id) => ids.has(id))) return node;
  const renumber = (id: unknown): number => ids.get(Number(id)) ?? Number(id);
  if (node.leaf === "floe.Call") {
    return { ...node, fields: { ...node.fields, rule: renumber(node.fields.rule) } };
  }
  const source = String(node.fields.source).replace(
    SCRIPT_CALL,
    (_, start: string, id: string) => `${start}${renumber(id)}`,
  );
  return { ...node, fields: { ...node.fields, source } };
}
