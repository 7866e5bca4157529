"use client";
import { useSession } from "@/components/shell/session";
import { Menu, type MenuItems } from "@/components/ui/menu";
import { nameOf } from "@/lib/domain/rules/organise/folder-path";
import { ruleTitle } from "@/lib/domain/rules/organise/selection";
import { FolderPlus, History, Pencil, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { itemsOf } from "./items";
import type { Row } from "./rows";
import { useRulesScreen } from "./rules-context";
import { useItemActions } from "./use-item-actions";

export function rowName(row: Row): string {
  return row.kind === "rule" ? ruleTitle(row.rule) : `the folder ${nameOf(row.path)}`;
}

export function RowMenu({ row }: { row: Row }): ReactNode {
  const { app, ask, controlled } = useRulesScreen();
  const mayEdit = useSession().can("editor");
  const actions = useItemActions(itemsOf([row]));
  const own: MenuItems =
    row.kind === "rule"
      ? [
          row.rule.published && {
            label: "History",
            icon: <History />,
            href: `/apps/${app}/history?rule=${row.rule.id}`,
          },
        ]
      : [
          mayEdit &&
            !controlled && {
              label: "New rule here",
              icon: <Plus />,
              onSelect: () => ask({ kind: "new-rule", folder: row.path }),
            },
          mayEdit && {
            label: "New folder here",
            icon: <FolderPlus />,
            onSelect: () => ask({ kind: "new-folder", folder: row.path }),
          },
          mayEdit && {
            label: "Rename…",
            icon: <Pencil />,
            onSelect: () => ask({ kind: "rename-folder", folder: row.path }),
          },
        ];
  return <Menu label={`Actions for ${rowName(row)}`} items={[...own, "separator", ...actions]} />;
}
