import type { RuleNode } from "@engine/tree/model";
import { toDraft, type Draft } from "../draft";

export function leaf(id: number, expression = `x > ${id}`): RuleNode {
  return { id, type: "leaf", kind: "flow", leaf: "floe.Condition", fields: { expression } };
}

export function group(id: number, ...children: number[]): RuleNode {
  return { id, type: "group", relation: "and", children };
}

export function draftOf(...nodes: RuleNode[]): Draft {
  const root = nodes[0]?.id ?? 1;
  const rule = { id: 1, name: "Rule", root, scenes: [], folder: "", enabled: true, debug: 0 };
  return toDraft({ rule, nodes });
}

/** 1(2(4 5) 3) */
export const SAMPLE = draftOf(group(1, 2, 3), group(2, 4, 5), leaf(3), leaf(4), leaf(5));

/** A tree in one line: children in brackets, a guard after `?`, and `!` on a missing node. */
export function sketch(draft: Draft, id = draft.rule.root): string {
  const node = draft.nodes.get(id);
  if (!node) return `${id}!`;
  const guard = node.guard === undefined ? "" : `?${sketch(draft, node.guard)}`;
  if (node.type === "leaf") return `${id}${guard}`;
  return `${id}(${node.children.map((child) => sketch(draft, child)).join(" ")})${guard}`;
}

export function idsFrom(first: number) {
  return () => first++;
}
