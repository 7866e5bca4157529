import { confirm } from "@/components/ui/confirm";
import { Menu, type MenuAction } from "@/components/ui/menu";
import { toast, toastError } from "@/components/ui/toast";
import { UndoButtons } from "@/components/workbench/undo-buttons";
import { RotateCcw, Settings2 } from "lucide-react";
import type { ReactNode } from "react";
import { isSaved } from "./editor-store";
import { HEADER_ACTIONS } from "./header-actions";
import { useOpenRule, useOpenRuleState } from "./open-rule-context";

export function RuleUndo(): ReactNode {
  const { undo, redo } = useOpenRule().store.getState();
  const canUndo = useOpenRuleState((state) => state.history.past.length > 0);
  const canRedo = useOpenRuleState((state) => state.history.future.length > 0);
  return <UndoButtons canUndo={canUndo} canRedo={canRedo} undo={undo} redo={redo} />;
}

export function useDiscardItem(): MenuAction {
  const { autosave } = useOpenRule();
  const canDiscard = useOpenRuleState(
    (state) => state.published !== null && (state.hasDraft || !isSaved(state)),
  );
  async function discard(): Promise<void> {
    const isSure = await confirm({
      title: "Discard the draft?",
      description: "It goes back to what is published. Everyone's unpublished changes are dropped.",
      confirmLabel: "Discard draft",
      danger: true,
    });
    if (!isSure) return;
    await autosave.discard();
    toast("The draft is discarded. Undo brings it back.");
  }
  return {
    label: "Discard draft",
    icon: <RotateCcw />,
    danger: true,
    disabled: !canDiscard,
    onSelect: () => void discard().catch(toastError),
  };
}

function RuleMenu(): ReactNode {
  const { store } = useOpenRule();
  const readOnly = useOpenRuleState((state) => state.readOnly);
  const discard = useDiscardItem();
  function showSettings(): void {
    store.getState().select(null);
    store.getState().openPanel("inspector");
  }
  return (
    <Menu
      label="Rule actions"
      items={[
        { label: "Rule settings", icon: <Settings2 />, onSelect: showSettings },
        !readOnly && discard,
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
