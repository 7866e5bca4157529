import { useEffect, useEffectEvent } from "react";
import { chordOf } from "../chords";
import type { SaveQueue } from "./save-queue";

interface PageEditor {
  undo: () => void;
  redo: () => void;
  /** Whether typing in this element is no part of the document, and so keeps its own undo. */
  hasOwnUndo?: (target: Element) => boolean;
  /** The person is back from another tab. */
  onReturn: () => Promise<unknown>;
}

/** Undo from anywhere but a dialog, and saving when the page is hidden, closed or back online. */
export function usePageEvents(queue: SaveQueue, editor: PageEditor): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    const { undo, redo, hasOwnUndo } = editor;
    const { target } = event;
    const isElsewhere =
      target instanceof Element && (target.closest('[role="dialog"]') || hasOwnUndo?.(target));
    const commands: Record<string, () => void> = {
      "Mod+S": () => void queue.flush(),
      ...(!isElsewhere && { "Mod+Z": undo, "Mod+Shift+Z": redo, "Mod+Y": redo }),
    };
    const command = commands[chordOf(event)];
    if (!command || event.defaultPrevented) return;
    event.preventDefault();
    command();
  });
  const onReturn = useEffectEvent(() => void editor.onReturn().catch(() => undefined));

  useEffect(() => {
    function onVisibilityChange(): void {
      if (!document.hidden) return onReturn();
      // Another tab may have taken over this one's copy.
      queue.backUp();
      void queue.flush();
    }
    const listening = new AbortController();
    addEventListener("keydown", (event) => onKeyDown(event), listening);
    addEventListener("online", () => void queue.flush(), listening);
    addEventListener(
      "beforeunload",
      (event) => queue.backUp() || event.preventDefault(),
      listening,
    );
    document.addEventListener("visibilitychange", onVisibilityChange, listening);
    return () => listening.abort();
  }, [queue]);
}
