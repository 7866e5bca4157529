import { LEAF } from "@engine/leaves/names";
import type { RuleNode } from "@engine/tree/model";
import { IF_ITEM, keyOf, type PaletteItem, type PaletteSection } from "./palette-items";

/** What a node can become. A group that holds nodes can only become another kind of group. */
export function conversionsOf(
  node: RuleNode,
  sections: readonly PaletteSection[],
): PaletteSection[] {
  const holdsNodes = node.type === "group" && node.children.length > 0;
  const fits = ({ key, shape }: PaletteItem): boolean =>
    key !== keyOf(node) && key !== IF_ITEM.key && (shape.type === "group" || !holdsNodes);
  return sections
    .map(({ heading, items }) => ({
      heading,
      items: items.filter(fits).map((item) => carrying(node, item)),
    }))
    .filter(({ items }) => items.length > 0);
}

/** A condition is a script of one expression, so that conversion loses nothing. */
function carrying(node: RuleNode, item: PaletteItem): PaletteItem {
  if (node.type !== "leaf" || node.leaf !== LEAF.condition || item.key !== LEAF.script) return item;
  const { expression: source = "", ...rest } = node.fields;
  const fields = { ...rest, language: "aviator", source };
  return { ...item, shape: { type: "leaf", kind: "flow", leaf: item.key, fields } };
}
