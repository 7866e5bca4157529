import { useEffect } from "react";
import { chordOf } from "@/components/workbench/chords";
import type { OpenWorkflow } from "./designer-context";

/** Undo from anywhere but a dialog, and saving when the page is hidden, closed or back online. */
export function usePageEvents({ store, keeper }: OpenWorkflow): void {
  useEffect(() => {
    const save = (): void => void keeper.flush();

    function onKeyDown(event: KeyboardEvent): void {
      if (event.target instanceof Element && event.target.closest('[role="dialog"]')) return;
      const { undo, redo } = store.getState();
      const commands = { "Mod+S": save, "Mod+Z": undo, "Mod+Shift+Z": redo, "Mod+Y": redo };
      const command = (commands as Record<string, () => void>)[chordOf(event)];
      if (!command || event.defaultPrevented) return;
      event.preventDefault();
      command();
    }
    function onVisibilityChange(): void {
      if (document.hidden) save();
      else keeper.refresh().catch(() => undefined);
    }
    function onBeforeUnload(event: BeforeUnloadEvent): void {
      const { design, saved } = store.getState();
      if (design === saved) return;
      save();
      event.preventDefault();
    }

    const listening = new AbortController();
    addEventListener("keydown", onKeyDown, listening);
    addEventListener("online", save, listening);
    addEventListener("beforeunload", onBeforeUnload, listening);
    document.addEventListener("visibilitychange", onVisibilityChange, listening);
    return () => listening.abort();
  }, [store, keeper]);
}
