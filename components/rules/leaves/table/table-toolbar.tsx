import { api } from "@/components/api/api";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { Menu } from "@/components/ui/menu";
import { toastError } from "@/components/ui/toast";
import type { Table } from "@engine/table/table";
import { ChevronDown, Download, Plus, Redo2, Undo2, Upload } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { CellHelp } from "./cell-help";
import { appendRow, apply } from "./grid/commands";
import type { GridController } from "./grid/controller";
import { columnItems, rowItems } from "./grid/menu-items";
import { PolicySelect } from "./policy-select";

interface TableToolbarProps {
  grid: GridController;
  /** With the rows that a filter hides. */
  whole: Table;
  name: string;
  onImport: () => void;
  children: ReactNode;
}

function menuButton(text: string, icon?: ReactNode): ReactElement {
  return (
    <Button variant="ghost" size="sm" icon={icon}>
      {text}
      <ChevronDown size={14} />
    </Button>
  );
}

export function TableToolbar(props: TableToolbarProps): ReactNode {
  const { grid, whole: table, name, onImport, children } = props;
  const { readOnly } = grid;
  const download = (format: string) => (): void => {
    api
      .download("/api/imports/export-table", `${name}.${format}`, { table, format })
      .catch(toastError);
  };
  return (
    <div className="flex flex-wrap items-center gap-1 border-b px-3 py-2">
      <PolicySelect
        aria-label="When rows match"
        size="sm"
        value={table}
        disabled={readOnly}
        onChange={(policy) => grid.run(apply({ type: "setPolicy", policy }))}
      />
      {!readOnly && (
        <>
          <IconButton label="Undo" shortcut="Ctrl+Z" icon={<Undo2 />} onClick={grid.undo} />
          <IconButton label="Redo" shortcut="Ctrl+Y" icon={<Redo2 />} onClick={grid.redo} />
          <Button variant="ghost" size="sm" icon={<Plus />} onClick={() => grid.run(appendRow())}>
            Add row
          </Button>
          <Button
            variant="ghost"
            size="sm"
            icon={<Plus />}
            onClick={() => grid.openColumn(table.inputs.length, true)}
          >
            Add column
          </Button>
          <Menu align="start" trigger={menuButton("Rows")} items={rowItems(grid)} />
          <Menu align="start" trigger={menuButton("Columns")} items={columnItems(grid)} />
        </>
      )}
      {children}
      <span className="flex-1" />
      <CellHelp />
      {!readOnly && (
        <Button variant="ghost" size="sm" icon={<Upload />} onClick={onImport}>
          Import
        </Button>
      )}
      <Menu
        trigger={menuButton("Export", <Download />)}
        items={[
          { label: "Excel workbook", onSelect: download("xlsx") },
          { label: "CSV file", onSelect: download("csv") },
        ]}
      />
    </div>
  );
}
