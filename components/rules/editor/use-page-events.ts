import { useEffect } from "react";
import { chordOf } from "@/components/workbench/chords";
import { toast } from "@/components/ui/toast";
import { isSaved } from "./editor-store";
import type { OpenRule } from "./open-rule";

/** Typing that is no part of the rule, such as a search or Try's facts, keeps its own undo. */
function hasOwnUndo(target: EventTarget | null): boolean {
  if (!(target instanceof HTMLElement)) return false;
  if (target.closest('[role="dialog"]')) return true;
  const isTyping = target.matches("input, textarea") || target.isContentEditable;
  return isTyping && !target.closest('[data-editor-panel="inspector"]');
}

/** Undo from anywhere on the page, and saving when the page is hidden, closed or back online. */
export function usePageEvents({ store, autosave }: OpenRule): void {
  useEffect(() => {
    const save = (): void => void autosave.flush();

    function onKeyDown(event: KeyboardEvent): void {
      const { undo, redo } = store.getState();
      const commands: Record<string, () => void> = hasOwnUndo(event.target)
        ? { "Mod+S": save }
        : { "Mod+S": save, "Mod+Z": undo, "Mod+Shift+Z": redo, "Mod+Y": redo };
      const command = commands[chordOf(event)];
      if (!command || event.defaultPrevented) return;
      event.preventDefault();
      command();
    }
    async function onVisibilityChange(): Promise<void> {
      if (document.hidden) {
        // Another tab may have taken over this one's copy.
        autosave.backUp();
        return save();
      }
      const newer = await autosave.reload().catch(() => undefined);
      if (newer)
        toast(
          `${newer.edited?.by?.name ?? "Someone"} changed this rule. You now see their version.`,
        );
    }
    function onBeforeUnload(event: BeforeUnloadEvent): void {
      autosave.backUp();
      const state = store.getState();
      if (!isSaved(state) && !state.isBackedUp) event.preventDefault();
    }

    const listening = new AbortController();
    addEventListener("keydown", onKeyDown, listening);
    addEventListener("online", save, listening);
    addEventListener("beforeunload", onBeforeUnload, listening);
    document.addEventListener("visibilitychange", onVisibilityChange, listening);
    return () => listening.abort();
  }, [store, autosave]);
}
