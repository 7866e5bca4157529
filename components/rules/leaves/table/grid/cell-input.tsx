import { cellsIn } from "@/lib/domain/rules/table/edits";
import { columnsOf } from "@engine/table/columns";
import clsx from "clsx";
import {
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
  type ClipboardEvent,
  type KeyboardEvent,
  type ReactNode,
  type Ref,
} from "react";
import { useShownCell, useStoredCell } from "../formulas/table-formulas";
import { useCellAssist } from "../formulas/use-cell-assist";
import { toClipboardHtml, toClipboardText } from "./clipboard";
import { clearCells, filledRange, typeText } from "./commands";
import type { GridController } from "./controller";
import { handleKey } from "./keys";
import { cellAfterKey, cellAfterTab, type Cell } from "./selection";
import { GUTTER_WIDTH, HEADER_HEIGHT, ROW_HEIGHT } from "./use-viewport";

export interface CellInputHandle {
  /** Keeps what was being typed, and takes the focus. With `edit`, opens the cell's text. */
  focus(edit?: boolean): void;
  /** Takes the focus, and nothing more. */
  takeKeys(): void;
}

interface CellInputProps {
  grid: GridController;
  title: string;
  columnWidth: number;
  ref: Ref<CellInputHandle>;
}

/** Arrow keys leave a cell that is being typed over, but move the caret in one that was opened. */
interface Draft {
  text: string;
  opened: boolean;
}

/**
 * The one text box of the grid. It lies on the active cell and keeps the focus, so typing, input
 * methods and the clipboard all work natively, and a keystroke draws nothing else.
 */
export function CellInput({ grid, title, columnWidth, ref }: CellInputProps): ReactNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const [draft, setDraft] = useState<Draft>();
  const { active } = grid.selection;
  const heading = columnsOf(grid.table)[active.column];
  const shown = useShownCell()(grid.table.rows[active.row]?.[active.column] ?? "", heading?.role);
  const assist = useCellAssist(box, heading, draft?.text, (text) =>
    setDraft({ text, opened: true }),
  );
  const toStored = useStoredCell();
  const isEditing = draft !== undefined;
  // Enter after a run of Tabs returns to the column in which the run began, as in Excel.
  const tabbedFrom = useRef<{ column: number; to: Cell }>(undefined);

  function commit(): void {
    if (draft && draft.text !== shown) grid.run(typeText(toStored(draft.text, heading?.role)));
    setDraft(undefined);
  }

  function open(): void {
    if (!grid.readOnly) setDraft({ text: draft?.text ?? shown, opened: true });
  }

  function takeKeys(): void {
    box.current?.focus({ preventScroll: true });
  }

  useImperativeHandle(ref, () => ({
    focus(edit) {
      if (edit) open();
      else commit();
      takeKeys();
    },
    takeKeys,
  }));

  useEffect(() => {
    if (!isEditing) return;
    // The dialog around the grid listens for Escape before React does.
    const cancel = (event: globalThis.KeyboardEvent): void => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      if (!event.isComposing) setDraft(undefined);
    };
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("keydown", cancel, { capture: true, signal });
    // Leaving the box stores its text, so a reload keeps a half-typed cell too.
    addEventListener("beforeunload", () => box.current?.blur(), { capture: true, signal });
    return () => listening.abort();
  }, [isEditing]);

  function destination({
    key,
    shiftKey,
    altKey,
    ctrlKey,
    metaKey,
  }: KeyboardEvent): Cell | undefined {
    if (altKey || ctrlKey || metaKey) return undefined;
    const size = { ...grid.size, rows: Math.max(grid.size.rows, draft?.text ? active.row + 1 : 0) };
    const run = tabbedFrom.current;
    const column =
      run?.to.row === active.row && run.to.column === active.column ? run.column : active.column;
    if (key === "Tab") {
      const to = cellAfterTab(active, shiftKey ? -1 : 1, size);
      tabbedFrom.current = to?.row === active.row ? { column, to } : undefined;
      return to;
    }
    if (key === "Enter")
      return cellAfterKey({ ...active, column }, shiftKey ? "ArrowUp" : "ArrowDown", false, size);
    return draft && !draft.opened && key.startsWith("Arrow")
      ? cellAfterKey(active, key, false, size)
      : undefined;
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing || assist.takesKey(event)) return;
    const opens =
      event.key === "F2" ||
      (event.key === "Enter" && !draft && !grid.readOnly && !hasModifier(event));
    const to = opens ? undefined : destination(event);
    if (opens) open();
    else if (to) {
      commit();
      grid.select({ active: to, corner: to });
    } else if (draft || !handleKey(event, grid)) return;
    event.preventDefault();
  }

  function onClipboard(event: ClipboardEvent): void {
    if (draft) return;
    event.preventDefault();
    if (event.type === "paste") return grid.paste(event.clipboardData.getData("text/plain"));
    const cells = cellsIn(grid.table, filledRange(grid));
    event.clipboardData.setData("text/plain", toClipboardText(cells));
    event.clipboardData.setData("text/html", toClipboardHtml(cells));
    if (event.type === "cut") grid.run(clearCells);
  }

  return (
    <>
      <textarea
        ref={box}
        aria-label={`Row ${(grid.places?.[active.row] ?? active.row) + 1}, ${title}: ${shown || "empty"}`}
        dir="auto"
        rows={1}
        spellCheck={false}
        autoCapitalize="off"
        readOnly={grid.readOnly}
        value={draft?.text ?? ""}
        onChange={({ target }) => {
          const { corner } = grid.selection;
          const isRange = corner.row !== active.row || corner.column !== active.column;
          if (isRange) grid.select({ active, corner: active });
          setDraft({ text: target.value, opened: draft?.opened ?? false });
        }}
        onKeyDown={onKeyDown}
        onSelect={assist.onSelect}
        onBlur={commit}
        onCopy={onClipboard}
        onCut={onClipboard}
        onPaste={onClipboard}
        className={clsx(
          "absolute resize-none overflow-hidden border-2 border-muted px-1.5 py-[3px] outline-none will-change-transform focus:border-accent-ink",
          draft
            ? "field-sizing-content z-20 max-w-lg bg-surface shadow-float"
            : "pointer-events-none caret-transparent",
        )}
        style={{
          top: HEADER_HEIGHT + active.row * ROW_HEIGHT,
          left: GUTTER_WIDTH + active.column * columnWidth,
          minWidth: columnWidth,
          width: draft ? undefined : columnWidth,
          minHeight: ROW_HEIGHT,
        }}
      />
      {assist.panel}
    </>
  );
}

function hasModifier({ shiftKey, altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return shiftKey || altKey || ctrlKey || metaKey;
}
