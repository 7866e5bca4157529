import type { Mention } from "@/lib/domain/rules/edit/places";
import type { PointerEvent as ReactPointerEvent } from "react";
import { create } from "zustand";
import type { Point } from "../../canvas/layout";
import type { PaletteItem } from "../palette/palette-items";

export type Dragged = { item: PaletteItem } | { cards: readonly Mention[] };

export interface Drag {
  dragged: Dragged;
  /** On the screen. */
  pointer: Point;
}

const LEAST_TRAVEL = 6;

/** There is one pointer, so there is at most one drag. */
export const useDrag = create<{ drag?: Drag; onDrop?: (drag: Drag) => void; onEnd?: () => void }>(
  () => ({}),
);

export function useIsDragging(): boolean {
  return useDrag((state) => state.drag !== undefined);
}

/** Follows a press, which becomes a drag once the pointer has travelled. Escape gives it up. */
export function pressForDrag(dragged: Dragged, press: ReactPointerEvent): void {
  if (press.button !== 0 || !press.isPrimary || press.ctrlKey) return;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const pointOf = (event: PointerEvent): Point => ({ x: event.clientX, y: event.clientY });
  let phase: "pressed" | "dragging" | "given up" = "pressed";

  function giveUp(): void {
    if (phase === "dragging") useDrag.getState().onEnd?.();
    phase = "given up";
    useDrag.setState({ drag: undefined });
  }
  function move(event: PointerEvent): void {
    const travel = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY);
    if (phase === "pressed" && travel >= LEAST_TRAVEL) phase = "dragging";
    if (phase === "dragging") useDrag.setState({ drag: { dragged, pointer: pointOf(event) } });
  }
  function release(event: PointerEvent): void {
    listening.abort();
    if (phase !== "pressed") swallowClick();
    if (phase === "dragging" && event.type === "pointerup") {
      useDrag.getState().onDrop?.({ dragged, pointer: pointOf(event) });
    }
    giveUp();
  }
  function escape(event: KeyboardEvent): void {
    if (phase !== "dragging") return;
    // No other key may change the tree under a drag.
    event.stopPropagation();
    if (event.key === "Escape") giveUp();
  }

  addEventListener("pointermove", move, options);
  addEventListener("pointerup", release, options);
  addEventListener("pointercancel", release, options);
  addEventListener("keydown", escape, options);
}

/** The browser follows the end of a drag with a click, which would add or deselect. */
function swallowClick(): void {
  const swallow = (event: Event): void => event.stopPropagation();
  addEventListener("click", swallow, { capture: true, once: true });
  const stop = (): void => removeEventListener("click", swallow, true);
  addEventListener("pointerdown", stop, { capture: true, once: true });
  setTimeout(stop);
}
