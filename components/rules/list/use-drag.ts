"use client";
import { useSession } from "@/components/shell/session";
import { toast, toastError } from "@/components/ui/toast";
import { useRef, useState, type DragEvent, type HTMLAttributes } from "react";
import { objectionsIn } from "../versions/release-dialog";
import { itemsOf, rulesIn, selectionOf, type Items } from "./items";
import { mayMove, movedInWords } from "./moving";
import type { Row } from "./rows";
import { useRulesScreen } from "./rules-context";
import { announcing, sendChange } from "./send-change";
import type { RowSelection } from "./use-selection";

/** Tells a drag of rows from one of text or files. */
const TYPE = "application/x-floe-rows";

export interface RowDrag {
  /** The folder that a drop would move to; empty for the top level. */
  over: string | undefined;
  isDragging: boolean;
  source: (row: Row) => HTMLAttributes<HTMLElement>;
  target: (folder: string) => HTMLAttributes<HTMLElement>;
}

/** Dragging a row, or the selection that it is part of, onto a folder. */
export function useRowDrag(selection: RowSelection): RowDrag {
  const { app, list, ask } = useRulesScreen();
  const draggable = useSession().can("editor");
  const dragged = useRef<Items>(undefined);
  const [isDragging, setDragging] = useState(false);
  const [over, setOver] = useState<string>();

  function start(event: DragEvent, row: Row): void {
    dragged.current = itemsOf(selection.stateOf(row) ? selection.rows : [row]);
    event.dataTransfer.setData(TYPE, row.key);
    event.dataTransfer.effectAllowed = "move";
    // Chrome ends a drag if the page changes while it starts.
    setTimeout(() => setDragging(dragged.current !== undefined));
    // The row may have scrolled out of the page by the end, and then it hears no dragend.
    event.currentTarget.addEventListener("dragend", end, { once: true });
  }
  function end(): void {
    dragged.current = undefined;
    setDragging(false);
    setOver(undefined);
  }
  function hover(event: DragEvent, to: string): void {
    const items = event.dataTransfer.types.includes(TYPE) ? dragged.current : undefined;
    const isAllowed = items !== undefined && mayMove(items, to);
    if (isAllowed) event.preventDefault();
    setOver(isAllowed ? to : undefined);
  }
  async function move(items: Items, to: string): Promise<void> {
    // Moving a rule that has a type changes who gets it, which deserves a look first.
    if (rulesIn(items, list.rules).some((rule) => rule.published && rule.type)) {
      return ask({ kind: "move", items, to });
    }
    try {
      const moved = await sendChange(app, "organise/move", { ...selectionOf(items), to });
      selection.setAll(false);
      toast.success(announcing(movedInWords(items, to))(moved));
      if (moved.warning) toast.warning(moved.warning, { duration: Infinity });
    } catch (error) {
      const objections = objectionsIn(error);
      if (objections) ask({ kind: "move", items, to, objections });
      else toastError(error);
    }
  }
  function drop(event: DragEvent, to: string): void {
    event.preventDefault();
    if (dragged.current) void move(dragged.current, to);
    end();
  }

  return {
    over,
    isDragging,
    source: (row) => ({ draggable, onDragStart: (event) => start(event, row) }),
    target: (folder) => ({
      onDragEnter: (event) => hover(event, folder),
      onDragOver: (event) => hover(event, folder),
      onDrop: (event) => drop(event, folder),
    }),
  };
}
