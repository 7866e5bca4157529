import { confirm } from "@/components/ui/confirm";
import { Menu } from "@/components/ui/menu";
import { toast, toastError } from "@/components/ui/toast";
import { UndoButtons } from "@/components/workbench/undo-buttons";
import { RotateCcw, Settings2 } from "lucide-react";
import type { ReactNode } from "react";
import { isSaved } from "./editor-store";
import { HEADER_ACTIONS } from "./header-actions";
import { useOpenRule, useOpenRuleState } from "./open-rule-context";

function RuleUndo(): ReactNode {
  const { undo, redo } = useOpenRule().store.getState();
  const canUndo = useOpenRuleState((state) => state.history.past.length > 0);
  const canRedo = useOpenRuleState((state) => state.history.future.length > 0);
  return <UndoButtons canUndo={canUndo} canRedo={canRedo} undo={undo} redo={redo} />;
}

function RuleMenu(): ReactNode {
  const { store, autosave } = useOpenRule();
  const readOnly = useOpenRuleState((state) => state.readOnly);
  const canDiscard = useOpenRuleState(
    (state) => state.published !== null && (state.hasDraft || !isSaved(state)),
  );

  function showSettings(): void {
    store.getState().select(null);
    store.getState().openPanel("inspector");
  }
  async function discard(): Promise<void> {
    const isSure = await confirm({
      title: "Discard the draft?",
      description:
        "The rule goes back to what is published. Everyone's unpublished changes to it are dropped.",
      confirmLabel: "Discard draft",
      danger: true,
    });
    if (!isSure) return;
    await autosave.discard();
    toast("The draft is discarded. Undo brings it back.");
  }

  return (
    <Menu
      label="Rule actions"
      items={[
        { label: "Rule settings", icon: <Settings2 />, onSelect: showSettings },
        !readOnly && {
          label: "Discard draft",
          icon: <RotateCcw />,
          danger: true,
          disabled: !canDiscard,
          onSelect: () => void discard().catch(toastError),
        },
      ]}
    />
  );
}

export function EditorActions(): ReactNode {
  const readOnly = useOpenRuleState((state) => state.readOnly);
  return (
    <>
      {!readOnly && <RuleUndo />}
      <RuleMenu />
      {HEADER_ACTIONS.map((Action, index) => (
        <Action key={index} />
      ))}
    </>
  );
}
