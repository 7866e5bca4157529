"use client";
import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { ExportDialog } from "../transfer/export-dialog";
import { BinDialog } from "./bin-dialog";
import { DeleteDialog } from "./delete-dialog";
import { NewFolderDialog, RenameFolderDialog } from "./folder-dialogs";
import { MoveDialog } from "./move-dialog";
import { NewRuleDialog } from "./new-rule-dialog";
import { useRulesScreen, type Prompt } from "./rules-context";
import { SwitchDialog } from "./switch-dialog";

// These bring the canvas or the table reader with them, which the list itself can do without.
const RuleFromFileDialog = dynamic(
  () => import("../leaves/table/import/rule-from-file-dialog").then((it) => it.RuleFromFileDialog),
  { ssr: false },
);
const ImportDialog = dynamic(
  () => import("../transfer/import-dialog").then((it) => it.ImportDialog),
  { ssr: false },
);
const PromoteDialog = dynamic(
  () => import("../transfer/promote-dialog").then((it) => it.PromoteDialog),
  { ssr: false },
);

interface OpenPromptProps {
  prompt: Prompt;
  onClose: () => void;
  /** The selected rows have been dealt with. */
  onDone: () => void;
}

export function OpenPrompt({ prompt, onClose, onDone }: OpenPromptProps): ReactNode {
  const { app } = useRulesScreen();
  switch (prompt.kind) {
    case "new-rule":
      return <NewRuleDialog folder={prompt.folder} onClose={onClose} />;
    case "from-file":
      return <RuleFromFileDialog app={app} folder={prompt.folder} onClose={onClose} />;
    case "new-folder":
      return <NewFolderDialog parent={prompt.folder} onClose={onClose} />;
    case "rename-folder":
      return <RenameFolderDialog path={prompt.folder} onClose={onClose} />;
    case "move":
      return <MoveDialog {...prompt} onClose={onClose} onDone={onDone} />;
    case "switch":
      return <SwitchDialog {...prompt} onClose={onClose} onDone={onDone} />;
    case "delete":
      return <DeleteDialog {...prompt} onClose={onClose} onDone={onDone} />;
    case "export":
      return <ExportDialog items={prompt.items} onClose={onClose} />;
    case "promote":
      return <PromoteDialog items={prompt.items} onClose={onClose} />;
    case "import":
      return <ImportDialog onClose={onClose} />;
    case "bin":
      return <BinDialog onClose={onClose} />;
  }
}
