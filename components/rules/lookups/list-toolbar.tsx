import { Button } from "@/components/ui/button";
import { downloadFile } from "@/components/ui/download";
import { SearchInput } from "@/components/ui/search-input";
import { toast } from "@/components/ui/toast";
import { guardFormula } from "@/lib/domain/formula-guard";
import type { List } from "@engine/lookups/lookup";
import { counted, quoted } from "@engine/words";
import { Download, Plus, Upload } from "lucide-react";
import type { FormEvent, ReactNode } from "react";
import { appendRow } from "../leaves/table/grid/commands";
import type { GridController } from "../leaves/table/grid/controller";
import { selectCell } from "../leaves/table/grid/selection";

interface ListToolbarProps {
  grid: GridController;
  list: List;
  name: string;
  onReplace: () => void;
}

/** The mark at its start makes Excel read it as UTF-8. */
function asCsv({ columns, rows }: List): string {
  const line = (cells: string[]): string =>
    cells.map((cell) => `"${guardFormula(cell).replaceAll('"', '""')}"`).join(",");
  return `\uFEFF${[columns.map(({ label }) => label), ...rows].map(line).join("\r\n")}\r\n`;
}

export function ListToolbar({ grid, list, name, onReplace }: ListToolbarProps): ReactNode {
  /** Goes to the next row that has the text, and round again from the top. */
  function find(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const wanted = String(new FormData(event.currentTarget).get("find")).trim();
    const has = (cell: string): boolean => cell.toLowerCase().includes(wanted.toLowerCase());
    const found = [...list.rows.keys()].filter((row) => list.rows[row]!.some(has));
    const row = found.find((at) => at > grid.selection.active.row) ?? found[0];
    if (row === undefined) toast(`No row has ${quoted(wanted)}.`);
    else grid.select(selectCell(row, list.rows[row]!.findIndex(has)));
  }
  return (
    <div className="flex flex-wrap items-center gap-1 border-b px-3 py-2">
      <form role="search" onSubmit={find}>
        <SearchInput label="Find in the list" name="find" required />
      </form>
      {!grid.readOnly && (
        <>
          <Button variant="ghost" size="sm" icon={<Plus />} onClick={() => grid.run(appendRow())}>
            Add row
          </Button>
          <Button
            variant="ghost"
            size="sm"
            icon={<Plus />}
            onClick={() => grid.openColumn(list.columns.length, true)}
          >
            Add column
          </Button>
        </>
      )}
      <p className="mr-auto ml-2 text-xs text-muted">{counted(list.rows.length, "row")}</p>
      {!grid.readOnly && (
        <Button variant="ghost" size="sm" icon={<Upload />} onClick={onReplace}>
          Replace from a file
        </Button>
      )}
      <Button
        variant="ghost"
        size="sm"
        icon={<Download />}
        onClick={() => downloadFile(`${name}.csv`, asCsv(list), "text/csv")}
      >
        Download
      </Button>
    </div>
  );
}
