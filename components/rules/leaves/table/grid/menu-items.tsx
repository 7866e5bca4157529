import type { MenuAction, MenuItems } from "@/components/ui/menu";
import {
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  Copy,
  Plus,
  Settings2,
  Trash2,
} from "lucide-react";
import type { ReactNode } from "react";
import * as commands from "./commands";
import type { GridController } from "./controller";
import { rangeOf } from "./selection";

function action(
  grid: GridController,
  label: string,
  icon: ReactNode,
  command: commands.Command,
  shortcut?: string,
): MenuAction {
  return { label, icon, shortcut, disabled: grid.readOnly, onSelect: () => grid.run(command) };
}

export function rowItems(grid: GridController): MenuItems {
  const { top, bottom } = rangeOf(grid.selection);
  const rows = top === bottom ? "row" : "rows";
  return [
    action(grid, `Insert ${rows} above`, <Plus />, commands.insertRows("above")),
    action(grid, `Insert ${rows} below`, <Plus />, commands.insertRows("below"), "Ctrl+Enter"),
    action(grid, `Duplicate ${rows}`, <Copy />, commands.duplicateRows),
    action(grid, `Move ${rows} up`, <ArrowUp />, commands.moveRows(-1), "Alt+↑"),
    action(grid, `Move ${rows} down`, <ArrowDown />, commands.moveRows(1), "Alt+↓"),
    { ...action(grid, `Delete ${rows}`, <Trash2 />, commands.deleteRows, "Ctrl+-"), danger: true },
  ];
}

export function columnItems(grid: GridController): MenuItems {
  const { left, right } = rangeOf(grid.selection);
  const open = (label: string, icon: ReactNode, at: number, isNew: boolean): MenuAction => {
    return { label, icon, disabled: grid.readOnly, onSelect: () => grid.openColumn(at, isNew) };
  };
  const columns = left === right ? "column" : "columns";
  return [
    {
      ...open("Column settings…", <Settings2 />, grid.selection.active.column, false),
      shortcut: "Alt+Enter",
    },
    open("Insert column left…", <Plus />, left, true),
    open("Insert column right…", <Plus />, right + 1, true),
    action(grid, "Move column left", <ArrowLeft />, commands.moveColumn(-1), "Alt+←"),
    action(grid, "Move column right", <ArrowRight />, commands.moveColumn(1), "Alt+→"),
    { ...action(grid, `Delete ${columns}`, <Trash2 />, commands.deleteColumns), danger: true },
  ];
}
