import { usePageEvents } from "@/components/workbench/saving/use-page-events";
import type { OpenRule } from "./open-rule";
import { usePresence } from "./together/use-presence";

/** Typing outside the inspector, such as a search or Try's facts, is no part of the rule. */
function hasOwnUndo(target: Element): boolean {
  const isTyping = target.matches("input, textarea") || (target as HTMLElement).isContentEditable;
  return isTyping && !target.closest('[data-editor-panel="inspector"]');
}

export function useRulePageEvents(open: OpenRule): void {
  const { store, autosave } = open;
  usePresence(open);
  const { undo, redo } = store.getState();
  usePageEvents(autosave, { undo, redo, hasOwnUndo, onReturn: () => autosave.reload() });
}
