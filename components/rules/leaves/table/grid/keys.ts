import type { KeyboardEvent } from "react";
import * as commands from "./commands";
import type { GridController } from "./controller";
import { cellAfterKey, rangeOf, selectColumns, selectRows } from "./selection";

/** Acts on a key pressed while no cell is being typed in. False if the key means nothing here. */
export function handleKey(event: KeyboardEvent, grid: GridController): boolean {
  const { selection, size } = grid;
  const { top, left, bottom, right } = rangeOf(selection);
  const mod = event.ctrlKey || event.metaKey;
  const run = (command: commands.Command) => () => grid.run(command);
  const shortcuts: Record<string, (() => void) | undefined> = {
    "Mod+z": grid.undo,
    "Mod+Shift+z": grid.redo,
    "Mod+y": grid.redo,
    "Mod+a": () => grid.select(selectRows(0, Math.max(0, size.rows - 1), size), {}),
    "Shift+ ": () => grid.select(selectRows(top, bottom, size), {}),
    "Mod+ ": () => grid.select(selectColumns(left, right, size), {}),
    "Mod+d": run(commands.fillDown),
    "Mod+enter": run(commands.insertRows("below")),
    "Mod+Shift+enter": run(commands.insertRows("above")),
    "Mod+-": run(commands.deleteRows),
    "Alt+enter": () => grid.openColumn(selection.active.column),
    "Alt+arrowup": run(commands.moveRows(-1)),
    "Alt+arrowdown": run(commands.moveRows(1)),
    "Alt+arrowleft": run(commands.moveColumn(-1)),
    "Alt+arrowright": run(commands.moveColumn(1)),
    delete: run(commands.clearCells),
    backspace: run(commands.clearCells),
  };
  const held = `${mod ? "Mod+" : ""}${event.altKey ? "Alt+" : ""}${event.shiftKey ? "Shift+" : ""}`;
  const shortcut = shortcuts[held + event.key.toLowerCase()];
  if (shortcut) {
    shortcut();
    return true;
  }
  const to = cellAfterKey(
    event.shiftKey ? selection.corner : selection.active,
    event.key,
    mod,
    size,
  );
  if (to) grid.select({ active: event.shiftKey ? selection.active : to, corner: to });
  return to !== undefined;
}
