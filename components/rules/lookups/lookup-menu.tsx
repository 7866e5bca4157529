"use client";
import { useSession } from "@/components/shell/session";
import { Menu } from "@/components/ui/menu";
import type { LookupSummary } from "@/lib/rules/lookups/list-lookups";
import { Download, History, Send } from "lucide-react";
import { useState, type ReactNode } from "react";
import { OpenPrompt } from "../list/open-prompt";
import { RulesContext, type Prompt, type ServerSetup } from "../list/rules-context";

interface LookupMenuProps extends ServerSetup {
  app: number;
  lookup: LookupSummary;
}

/** A constant or a list is exported and promoted by the dialogs of the rule list. */
export function LookupMenu({ app, lookup, ...setup }: LookupMenuProps): ReactNode {
  const mayPromote = useSession().can("publisher") && setup.targets.length > 0;
  const [prompt, ask] = useState<Prompt>();
  const { id, name, hasDraft, live } = lookup;
  const rules = [
    { id, name, hasDraft, published: Boolean(live), enabled: true, scenes: [], folder: "" },
  ];
  const items = { rules, folders: [] };
  const list = { ...items, version: 0, unreadable: [] };
  return (
    <RulesContext value={{ ...setup, app, list, ask }}>
      <Menu
        label={`Actions for ${name}`}
        items={[
          { label: "History", icon: <History />, href: `/apps/${app}/history?rule=${id}` },
          { label: "Export…", icon: <Download />, onSelect: () => ask({ kind: "export", items }) },
          mayPromote && {
            label: "Promote…",
            icon: <Send />,
            onSelect: () => ask({ kind: "promote", items }),
          },
        ]}
      />
      {prompt && (
        <OpenPrompt prompt={prompt} onClose={() => ask(undefined)} onDone={() => ask(undefined)} />
      )}
    </RulesContext>
  );
}
