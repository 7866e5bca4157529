import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { columnsOf, columnSource } from "@engine/table/columns";
import { isEmptyRow } from "@engine/table/match/space";
import { numbersOf } from "@engine/table/form";
import type { Table } from "@engine/table/table";
import { counted } from "@engine/words";
import { useEffect, useMemo, useRef, useState, type ReactNode, type SyntheticEvent } from "react";
import { SaveStatus } from "../../editor/save-status";
import type { LeafEditorProps } from "../leaf-editor";
import { ColumnDialog } from "./column-dialog";
import { FindingsPanel } from "./findings-panel";
import type { CellInputHandle } from "./grid/cell-input";
import { fromClipboardText } from "./grid/clipboard";
import { apply, blankColumn, paste, sizeOf } from "./grid/commands";
import type { GridController } from "./grid/controller";
import { Grid } from "./grid/grid";
import { inside, selectCell, type Cell, type Selection } from "./grid/selection";
import { ReplaceTableDialog } from "./import/replace-table-dialog";
import { marksOf, matchedRows } from "./marks";
import { TableToolbar } from "./table-toolbar";
import type { LiveReport } from "./use-table-report";

interface TableDialogProps extends LeafEditorProps {
  table: Table;
  live: LiveReport;
  onClose: () => void;
}

/** The canvas behind would take Delete, Ctrl+Z and the clipboard for itself. */
const keepHere = (event: SyntheticEvent): void => event.stopPropagation();

export function TableDialog(props: TableDialogProps): ReactNode {
  const { app, node, table, live, facts, step, readOnly, onChange, onClose } = props;
  const input = useRef<CellInputHandle>(null);
  const [place, setPlace] = useState<{ selection: Selection; shown: Partial<Cell> }>(() => {
    const selection = selectCell(matchedRows(step)?.[0] ?? 0, 0);
    return { selection, shown: selection.active };
  });
  const [opened, setOpened] = useState<{ at: number; isNew?: boolean }>();
  const [importing, setImporting] = useState<{ file?: File }>();
  const marks = useMemo(() => marksOf(live.report, step), [live.report, step]);
  const size = sizeOf(table);
  const columns = columnsOf(table);
  const name = node.name || "Decision table";

  // Whatever moves the selection returns the keys to the grid, once a menu or dialog has let go.
  useEffect(() => {
    if (opened || importing) return;
    const timer = setTimeout(
      () => document.querySelector("[role=menu]") ?? input.current?.takeKeys(),
    );
    return () => clearTimeout(timer);
  }, [place, opened, importing]);

  const grid: GridController = {
    table,
    size,
    readOnly,
    // Undo can take away the rows and columns that were selected.
    selection: {
      active: inside(place.selection.active, size),
      corner: inside(place.selection.corner, size),
    },
    shown: place.shown,
    undo: props.undo,
    redo: props.redo,
    select: (selection, shown = { ...selection.corner }) => setPlace({ selection, shown }),
    run(command) {
      if (readOnly) return;
      const next = command(grid);
      if (next.table !== table) onChange(next.table);
      if (next.selection !== grid.selection) grid.select(next.selection, next.selection.active);
    },
    paste(text) {
      const cells = fromClipboardText(text);
      const isBlank =
        table.rows.every(isEmptyRow) && columns.every((column) => !columnSource(column));
      if (!readOnly && isBlank && cells.length > 1 && cells[0]!.length > 1) {
        setImporting({ file: new File([text], "Pasted cells.tsv") });
      } else if (text !== "") grid.run(paste(cells));
    },
    openColumn: (at, isNew) => !readOnly && setOpened({ at, isNew: isNew || at >= size.columns }),
  };

  const footer = (
    <>
      <SaveStatus />
      <p className="mr-auto ml-2 text-xs text-muted">{counted(size.rows, "row")}</p>
      <Button variant="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  const roleAt = (at: number) =>
    at <= table.inputs.length ? "input" : (columns[at - 1]?.role ?? "output");

  return (
    <Dialog title={<bdi>{name}</bdi>} size="full" flush footer={footer} onClose={onClose}>
      <div className="flex h-full flex-col" onCopy={keepHere} onCut={keepHere} onPaste={keepHere}>
        <TableToolbar grid={grid} name={name} onImport={() => setImporting({})} />
        <div className="flex min-h-0 flex-1">
          <Grid grid={grid} marks={marks} input={input} />
          <FindingsPanel grid={grid} live={live} />
        </div>
      </div>
      {opened && (
        <ColumnDialog
          column={(!opened.isNew && columns[opened.at]) || blankColumn(roleAt(opened.at))}
          isNew={Boolean(opened.isNew)}
          isDecimal={numbersOf(table) === "decimal"}
          isScorecard={table.hitPolicy === "scorecard"}
          facts={facts}
          onSave={(column) =>
            grid.run(
              apply({ type: opened.isNew ? "insertColumn" : "setColumn", at: opened.at, column }),
            )
          }
          onClose={() => setOpened(undefined)}
        />
      )}
      {importing && (
        <ReplaceTableDialog
          app={app}
          file={importing.file}
          onImport={onChange}
          onClose={() => setImporting(undefined)}
        />
      )}
    </Dialog>
  );
}
