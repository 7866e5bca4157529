import type { RuleNode } from "@engine/tree/model";
import { describeNode, nodeKind, nodeTitle } from "../describe/describe-node";
import type { Wording } from "../describe/wording";
import { findFact, labelFromPath } from "../facts/labels";
import type { NodeShape } from "./edit";

/** Enough of a node to list it, however large its fields are. */
export interface NodeSummary {
  id: number;
  title: string;
  shape: NodeShape;
}

export function summaryOf(node: RuleNode, wording: Wording): NodeSummary {
  const shape: NodeShape =
    node.type === "group"
      ? { type: "group", relation: node.relation, ...(node.each && { each: node.each }) }
      : { type: "leaf", kind: node.kind, leaf: node.leaf, fields: {} };
  return { id: node.id, title: nodeTitle(node, wording), shape };
}

const texts = new WeakMap<Wording, WeakMap<RuleNode, string>>();

/**
 * Tests nodes against what someone typed. Every word must be in the node's name, sentence, kind
 * or fields, or in `around`; `#12` is the node with that id.
 */
export function nodeFinder(
  query: string,
  wording: Wording,
): (node: RuleNode, around?: string) => boolean {
  const id = /^#(\d+)$/.exec(query.trim())?.[1];
  if (id) return (node) => node.id === Number(id);
  const words = fold(query).split(/\s+/).filter(Boolean);
  const known = texts.get(wording) ?? new WeakMap<RuleNode, string>();
  texts.set(wording, known);
  return (node, around = "") => {
    const text = known.get(node) ?? textOf(node, wording);
    known.set(node, text);
    return words.every((word) => text.includes(word) || fold(around).includes(word));
  };
}

function fold(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** A sentence leaves out later rows and a table's cells, where formulas name facts by their paths. */
function labelsIn(text: string, { facts }: Wording): string[] {
  const names = new Set(text.match(/[\p{L}_$][\p{L}\p{N}_$.]*/gu));
  return [...names].flatMap(
    (name) =>
      findFact(name, facts)?.label ?? (/\p{Ll}\p{Lu}/u.test(name) ? labelFromPath(name) : []),
  );
}

function textOf(node: RuleNode, wording: Wording): string {
  const parts = [node.name ?? "", describeNode(node, wording), nodeKind(node)];
  const pending: unknown[] = [];
  if (node.type === "leaf") {
    const { numbers, ...fields } = node.fields;
    pending.push(fields, node.leaf.startsWith("floe.") ? "" : node.leaf);
  }
  // Values only: the names of fields are the same in every node of a kind.
  for (const value of pending) {
    if (typeof value !== "object") parts.push(String(value));
    else for (const member of Object.values(value ?? {})) pending.push(member);
  }
  const text = parts.join("\n");
  return fold([text, ...labelsIn(text, wording)].join("\n"));
}
