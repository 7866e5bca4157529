import { useApi } from "@/components/api/use-api";
import { RELATION_WORDS } from "@/lib/domain/rules/describe/relations";
import type { NodeShape } from "@/lib/domain/rules/edit/edit";
import { labelFromPath } from "@/lib/domain/rules/facts/labels";
import { LEAF_TRAITS } from "@/lib/domain/rules/leaves/traits";
import type { LeavesInUse } from "@/lib/rules/core/leaves-in-use";
import type { JsonObject } from "@engine/json";
import { LEAF, type LeafKey } from "@engine/leaves/names";
import type { LeafKind, Relation, RuleNode } from "@engine/tree/model";
import { useMemo } from "react";
import { useLeafCatalog } from "../../inspector/use-leaf-catalog";

export interface PaletteItem {
  /** A leaf's class, or a group's relation. */
  key: string;
  label: string;
  hint: string;
  shape: NodeShape;
}

export interface PaletteSection {
  heading: string;
  items: readonly PaletteItem[];
}

function leafItem(
  leaf: string,
  kind: LeafKind,
  label: string,
  hint: string,
  fields: JsonObject = {},
): PaletteItem {
  return { key: leaf, label, hint, shape: { type: "leaf", kind, leaf, fields } };
}

function builtIn(key: LeafKey): PaletteItem {
  const { label, hint, fresh } = LEAF_TRAITS[key];
  return leafItem(LEAF[key], fresh.kind, label, hint, fresh.fields);
}

export const CONDITION_ITEM = builtIn("condition");

export const LEAF_ITEMS: readonly PaletteItem[] = (Object.keys(LEAF_TRAITS) as LeafKey[]).map(
  builtIn,
);

export const GROUP_ITEMS: readonly PaletteItem[] = Object.entries(RELATION_WORDS).map(
  ([relation, words]) => ({
    ...words,
    key: relation,
    shape: { type: "group", relation: relation as Relation },
  }),
);

export function keyOf(node: RuleNode): string {
  return node.type === "group" ? node.relation : node.leaf;
}

/** Ice's numbers for the kinds of leaf, which its catalog uses. */
const CATALOG_KINDS = new Map<unknown, LeafKind>([
  [5, "flow"],
  [6, "result"],
  [7, "none"],
]);

/** Everything that can be added: the built-in nodes, and the application's own leaves. */
export function usePalette(app: number): PaletteSection[] {
  const described = useLeafCatalog(app);
  const used = useApi<LeavesInUse>(`/api/apps/${app}/nodes/leaves`).data?.leaves;
  return useMemo(() => {
    const nameOf = (leaf: string): string => labelFromPath(leaf.split(".").at(-1) ?? leaf);
    const own = new Map(
      used?.map(({ leaf, kind }) => [leaf, leafItem(leaf, kind, nameOf(leaf), leaf)]),
    );
    for (const description of described) {
      const { clazz, name, desc } = description;
      if (clazz.startsWith("floe.")) continue;
      const kind = CATALOG_KINDS.get("type" in description && description.type) ?? "result";
      own.set(clazz, leafItem(clazz, kind, name || nameOf(clazz), desc || clazz));
    }
    const sections = [
      { heading: "Conditions and results", items: LEAF_ITEMS },
      { heading: "Groups", items: GROUP_ITEMS },
      { heading: "From your application", items: [...own.values()] },
    ];
    return sections.filter(({ items }) => items.length > 0);
  }, [described, used]);
}
