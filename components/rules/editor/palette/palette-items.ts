import { useApi } from "@/components/api/use-api";
import { kindOfLeaf } from "@/lib/domain/rules/clients/catalog";
import { FOR_EACH_WORDS, FRESH_FOR_EACH } from "@/lib/domain/rules/describe/for-each";
import { IF_WORDS, RELATION_WORDS } from "@/lib/domain/rules/describe/relations";
import type { NodeShape } from "@/lib/domain/rules/edit/edit";
import { IF_SHAPE } from "@/lib/domain/rules/edit/if";
import { labelFromPath } from "@/lib/domain/rules/facts/labels";
import { LEAF_TRAITS } from "@/lib/domain/rules/leaves/traits";
import type { LeavesInUse } from "@/lib/rules/core/leaves-in-use";
import type { JsonObject } from "@engine/json";
import { LEAF, type LeafKey } from "@engine/leaves/names";
import { FOR_EACH, type LeafKind, type Relation, type RuleNode } from "@engine/tree/model";
import { useMemo } from "react";
import { useKnownBuilds } from "../../clients/use-clients";
import { useLeafCatalog } from "../../inspector/use-leaf-catalog";
import { clientMark } from "./client-marks";

export interface PaletteItem {
  /** A leaf's class, or a group's relation. */
  key: string;
  label: string;
  hint: string;
  shape: NodeShape;
  /** Set when a known client could not run it. */
  mark?: string;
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

function groupItem(relation: Relation): PaletteItem {
  return { ...RELATION_WORDS[relation], key: relation, shape: { type: "group", relation } };
}

export const IF_ITEM: PaletteItem = { ...IF_WORDS, key: "if", shape: IF_SHAPE };

const FOR_EACH_ITEM: PaletteItem = {
  ...FOR_EACH_WORDS,
  key: FOR_EACH,
  shape: FRESH_FOR_EACH,
};

const SCORECARD_ITEM: PaletteItem = {
  ...leafItem(LEAF.table, "result", "Scorecard", "A table that adds up points and lists reasons.", {
    ...LEAF_TRAITS.table.fresh.fields,
    hitPolicy: "scorecard",
  }),
  key: "scorecard",
};

export const GROUP_ITEMS: readonly PaletteItem[] = (Object.keys(RELATION_WORDS) as Relation[]).map(
  groupItem,
);

/** What most rules are made of. */
export const LEADING_ITEMS: readonly PaletteItem[] = [
  IF_ITEM,
  groupItem("all"),
  groupItem("any"),
  builtIn("set"),
  builtIn("table"),
  FOR_EACH_ITEM,
];

const isLeading = ({ key }: PaletteItem): boolean => LEADING_ITEMS.some((item) => item.key === key);

const MORE_ITEMS: readonly PaletteItem[] = [
  SCORECARD_ITEM,
  ...(Object.keys(LEAF_TRAITS) as LeafKey[])
    .filter((key) => !LEAF_TRAITS[key].standsAlone)
    .map(builtIn),
  ...GROUP_ITEMS,
].filter((item) => !isLeading(item));

export function keyOf(node: RuleNode): string {
  if (node.type === "leaf") return node.leaf;
  return node.each ? FOR_EACH : node.relation;
}

/** Everything that can be added: the built-in nodes, and the application's own leaves. */
export function usePalette(app: number): PaletteSection[] {
  const described = useLeafCatalog(app);
  const builds = useKnownBuilds(app);
  const used = useApi<LeavesInUse>(`/api/apps/${app}/nodes/leaves`).data?.leaves;
  return useMemo(() => {
    const nameOf = (leaf: string): string => labelFromPath(leaf.split(".").at(-1) ?? leaf);
    const own = new Map(
      used?.map(({ leaf, kind }) => [leaf, leafItem(leaf, kind, nameOf(leaf), leaf)]),
    );
    for (const description of described) {
      const { clazz, name, desc } = description;
      if (clazz.startsWith("floe.")) continue;
      const kind = kindOfLeaf(description) ?? "result";
      own.set(clazz, leafItem(clazz, kind, name || nameOf(clazz), desc || clazz));
    }
    const leading = [
      { heading: "Most used", items: LEADING_ITEMS },
      { heading: "From your application", items: [...own.values()] },
    ];
    // Ice's clients can run only the application's own.
    if (builds.some(({ sdk }) => sdk !== "floe")) leading.reverse();
    const sections = [...leading, { heading: "More", items: MORE_ITEMS }];
    const marked = (item: PaletteItem): PaletteItem => ({
      ...item,
      mark: clientMark(item.shape, builds),
    });
    return sections
      .filter(({ items }) => items.length > 0)
      .map(({ heading, items }) => ({ heading, items: items.map(marked) }));
  }, [described, used, builds]);
}
