import { type JsonObject } from "@engine/json";
import type { LeafNode, RuleNode } from "@engine/tree/model";
import { clipped, isolated, listed } from "@engine/words";
import { labelFromPath } from "../facts/labels";
import { traitsOf } from "../leaves/traits";
import { describeFields } from "../leaves/written-fields";
import { describeEach, FOR_EACH_WORDS } from "./for-each";
import { groupLabel } from "./relations";
import type { Wording } from "./wording";

function ownLeaf(node: LeafNode, { leafLabel }: Wording): string {
  const { leaf } = node;
  const name = leafLabel?.(leaf) || labelFromPath(leaf.split(".").at(-1) ?? "") || "New node";
  const values = Array.from(describeFields(node), ([key, value]) => `${key} ${value}`);
  return values.length > 0 ? `${isolated(name)}: ${clipped(listed(values, "and", 3))}` : name;
}

const NO_WORDING: Wording = {};
const sentences = new WeakMap<JsonObject, { leaf: string; wording: Wording; text: string }>();

/** What a node does, as a sentence. Its name, its guard and an inverse are left to the caller. */
export function describeNode(node: RuleNode, wording = NO_WORDING): string {
  if (node.type === "group") {
    return node.each ? describeEach(node.each, wording.facts) : groupLabel(node);
  }
  const known = sentences.get(node.fields);
  if (known?.wording === wording && known.leaf === node.leaf) return known.text;
  const text = traitsOf(node)?.describe(node.fields, wording) ?? ownLeaf(node, wording);
  sentences.set(node.fields, { leaf: node.leaf, wording, text });
  return text;
}

/** The name that someone gave the node, or else its sentence. */
export function nodeTitle(node: RuleNode, wording?: Wording): string {
  return node.name?.trim() || describeNode(node, wording);
}

export function nodeKind(node: RuleNode): string {
  if (node.type === "group") return node.each ? FOR_EACH_WORDS.label : "Group";
  return traitsOf(node)?.label ?? "Your own code";
}
