import { Redo2, RotateCcw, Settings2, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { confirm } from "@/components/ui/confirm";
import { IconButton } from "@/components/ui/icon-button";
import { Menu } from "@/components/ui/menu";
import { toast, toastError } from "@/components/ui/toast";
import { isSaved } from "./editor-store";
import { HEADER_ACTIONS } from "./header-actions";
import { useOpenRule, useOpenRuleState } from "./open-rule-context";
import { chordInWords } from "./shortcuts";

function UndoButtons(): ReactNode {
  const { undo, redo } = useOpenRule().store.getState();
  const canUndo = useOpenRuleState((state) => state.history.past.length > 0);
  const canRedo = useOpenRuleState((state) => state.history.future.length > 0);
  return (
    <div className="flex gap-0.5">
      <IconButton
        label="Undo"
        shortcut={chordInWords("Mod+Z")}
        icon={<Undo2 />}
        disabled={!canUndo}
        onClick={undo}
      />
      <IconButton
        label="Redo"
        shortcut={chordInWords("Mod+Shift+Z")}
        icon={<Redo2 />}
        disabled={!canRedo}
        onClick={redo}
      />
    </div>
  );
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
      {!readOnly && <UndoButtons />}
      <RuleMenu />
      {HEADER_ACTIONS.map((Action, index) => (
        <Action key={index} />
      ))}
    </>
  );
}
