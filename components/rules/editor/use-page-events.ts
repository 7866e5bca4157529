import { toast } from "@/components/ui/toast";
import { usePageEvents } from "@/components/workbench/saving/use-page-events";
import type { OpenRule } from "./open-rule";

/** Typing outside the inspector, such as a search or Try's facts, is no part of the rule. */
function hasOwnUndo(target: Element): boolean {
  const isTyping = target.matches("input, textarea") || (target as HTMLElement).isContentEditable;
  return isTyping && !target.closest('[data-editor-panel="inspector"]');
}

export function useRulePageEvents({ store, autosave }: OpenRule): void {
  const { undo, redo } = store.getState();
  async function onReturn(): Promise<void> {
    const newer = await autosave.reload();
    const who = newer?.edited?.by?.name ?? "Someone";
    if (newer) toast(`${who} changed this rule. You now see their version.`);
  }
  usePageEvents(autosave, { undo, redo, hasOwnUndo, onReturn });
}
