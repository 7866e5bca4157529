"use client";
import { useSession } from "@/components/shell/session";
import type { MenuAction } from "@/components/ui/menu";
import { toast, toastError } from "@/components/ui/toast";
import { Copy, Download, FolderInput, Power, PowerOff, Send, Trash2 } from "lucide-react";
import { itemsInWords, selectionOf, type Items } from "./items";
import { useRulesScreen } from "./rules-context";
import { sendChange } from "./send-change";

/** What the person may do with some rules and folders, for a row's menu and the selection's bar. */
export function useItemActions(items: Items): MenuAction[] {
  const { app, ask, controlled, targets } = useRulesScreen();
  const { can } = useSession();
  const { rules, folders } = items;
  const mayHave = (enabled: boolean): boolean =>
    folders.length > 0 || rules.some((rule) => rule.enabled === enabled);

  async function duplicate(): Promise<void> {
    await sendChange(app, "organise/duplicate", selectionOf(items));
    toast.success(`Duplicated ${itemsInWords(items)}. A copy is a draft until it is published.`);
  }
  const actions: (MenuAction | false)[] = [
    can("editor") && {
      label: "Move…",
      icon: <FolderInput />,
      onSelect: () => ask({ kind: "move", items }),
    },
    can("editor") &&
      !controlled &&
      folders.length === 0 && {
        label: "Duplicate",
        icon: <Copy />,
        onSelect: () => void duplicate().catch(toastError),
      },
    can("editor") &&
      mayHave(true) && {
        label: "Switch off…",
        icon: <PowerOff />,
        onSelect: () => ask({ kind: "switch", items, enabled: false }),
      },
    can("editor") &&
      mayHave(false) && {
        label: "Switch on…",
        icon: <Power />,
        onSelect: () => ask({ kind: "switch", items, enabled: true }),
      },
    { label: "Export…", icon: <Download />, onSelect: () => ask({ kind: "export", items }) },
    can("publisher") &&
      targets.length > 0 && {
        label: "Promote…",
        icon: <Send />,
        onSelect: () => ask({ kind: "promote", items }),
      },
    can("editor") && {
      label: "Delete…",
      icon: <Trash2 />,
      danger: true,
      onSelect: () => ask({ kind: "delete", items }),
    },
  ];
  return actions.filter((action) => action !== false);
}
