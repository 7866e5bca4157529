import { useMemo } from "react";
import { RELATION_WORDS } from "@/lib/domain/rules/describe/relations";
import type { NodeShape } from "@/lib/domain/rules/edit/edit";
import { labelFromPath } from "@/lib/domain/rules/facts/labels";
import type { JsonObject } from "@engine/json";
import { newTable } from "@engine/table/table";
import type { LeafKind, Relation, RuleNode } from "@engine/tree/model";
import { useApi } from "@/components/api/use-api";
import { useLeafCatalog } from "../../inspector/use-leaf-catalog";
import type { LeavesInUse } from "@/lib/rules/core/leaves-in-use";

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

const DECIMAL = { numbers: "decimal" };

function leafItem(
  leaf: string,
  kind: LeafKind,
  label: string,
  hint: string,
  fields: JsonObject = {},
): PaletteItem {
  return { key: leaf, label, hint, shape: { type: "leaf", kind, leaf, fields } };
}

function builtIn(name: string, label: string, hint: string, fields: JsonObject): PaletteItem {
  const kind = name === "Condition" ? "flow" : "result";
  return leafItem(`floe.${name}`, kind, label, hint, { ...fields, ...DECIMAL });
}

export const CONDITION_ITEM = builtIn(
  "Condition",
  "Condition",
  "Tests the facts, such as an order's total.",
  {
    expression: "",
  },
);

export const LEAF_ITEMS: readonly PaletteItem[] = [
  CONDITION_ITEM,
  builtIn("Set", "Set", "Gives a fact a value, such as a discount.", { assignments: [] }),
  builtIn("Table", "Table", "Looks results up in rows, like a spreadsheet.", newTable()),
  builtIn("Script", "Script", "Works something out in code.", { language: "aviator", source: "" }),
  builtIn("RuleSet", "Rule set", "Runs rules written for Drools.", { drl: "" }),
  builtIn("Call", "Call", "Runs another rule on the same facts.", {}),
];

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
