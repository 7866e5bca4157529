"use client";
import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Menu } from "@/components/ui/menu";
import {
  Download,
  Ellipsis,
  FileSpreadsheet,
  FolderPlus,
  Plus,
  Send,
  Trash2,
  Upload,
} from "lucide-react";
import type { ReactNode } from "react";
import { useRulesScreen } from "./rules-context";

/** The ways to a new rule. In controlled mode, import is the only one. */
function NewRuleButtons(): ReactNode {
  const { ask, controlled } = useRulesScreen();
  if (!useSession().can("editor")) return null;
  if (controlled) {
    return (
      <Button variant="primary" icon={<Upload />} onClick={() => ask({ kind: "import" })}>
        Import
      </Button>
    );
  }
  return (
    <>
      <Button icon={<FileSpreadsheet />} onClick={() => ask({ kind: "from-file", folder: "" })}>
        From a file
      </Button>
      <Button
        variant="primary"
        icon={<Plus />}
        onClick={() => ask({ kind: "new-rule", folder: "" })}
      >
        New rule
      </Button>
    </>
  );
}

export function PageActions(): ReactNode {
  const { ask, list, targets } = useRulesScreen();
  const { can } = useSession();
  const disabled = list.rules.length === 0;
  return (
    <>
      <Menu
        trigger={<Button variant="ghost" aria-label="More actions" icon={<Ellipsis />} />}
        items={[
          can("editor") && {
            label: "Import…",
            icon: <Upload />,
            onSelect: () => ask({ kind: "import" }),
          },
          {
            label: "Export the app…",
            icon: <Download />,
            disabled,
            onSelect: () => ask({ kind: "export" }),
          },
          can("publisher") &&
            targets.length > 0 && {
              label: "Promote the app…",
              icon: <Send />,
              disabled,
              onSelect: () => ask({ kind: "promote" }),
            },
        ]}
      />
      <Button variant="ghost" icon={<Trash2 />} onClick={() => ask({ kind: "bin" })}>
        Bin
      </Button>
      {can("editor") && (
        <Button icon={<FolderPlus />} onClick={() => ask({ kind: "new-folder", folder: "" })}>
          New folder
        </Button>
      )}
      <NewRuleButtons />
    </>
  );
}
