import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { chordOf } from "@/components/workbench/chords";
import { columnsOf, columnSource } from "@engine/table/columns";
import { isEmptyRow } from "@engine/table/match/space";
import { numbersOf } from "@engine/table/form";
import type { Table } from "@engine/table/table";
import { counted } from "@engine/words";
import { Search } from "lucide-react";
import {
  useEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
  type SyntheticEvent,
} from "react";
import { SaveStatus } from "../../editor/save-status";
import { LostEdits } from "../../editor/together/lost-edits";
import type { LeafEditorProps } from "../leaf-editor";
import { ColumnDialog } from "./column-dialog";
import { FindingsPanel } from "./findings-panel";
import type { CellInputHandle } from "./grid/cell-input";
import { fromClipboardText } from "./grid/clipboard";
import { apply, blankColumn, paste, sizeOf } from "./grid/commands";
import type { GridController } from "./grid/controller";
import { Grid } from "./grid/grid";
import { ReplaceTableDialog } from "./import/replace-table-dialog";
import { marksOf, matchedRows } from "./marks";
import { TableToolbar } from "./table-toolbar";
import { FindBar } from "./tools/find-bar";
import { LensButtons } from "./tools/lens-buttons";
import { LensNote } from "./tools/lens-note";
import type { LiveReport } from "./use-table-report";
import { useTableView } from "./use-table-view";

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
  const view = useTableView(table, matchedRows(step)?.[0] ?? 0, readOnly ? undefined : onChange);
  const [isFinding, setFinding] = useState(false);
  const [opened, setOpened] = useState<{ at: number; isNew?: boolean }>();
  const [importing, setImporting] = useState<{ file?: File }>();
  const marks = useMemo(() => marksOf(live.report, step), [live.report, step]);
  const size = sizeOf(view.table);
  const columns = columnsOf(table);
  const name = node.name || "Decision table";

  // Whatever moves the selection returns the keys to the grid, once a menu or dialog has let go.
  useEffect(() => {
    if (opened || importing) return;
    const timer = setTimeout(() => {
      const isBusy = document.activeElement?.closest("[data-keeps-focus]");
      if (!isBusy && !document.querySelector("[role=menu]")) input.current?.takeKeys();
    });
    return () => clearTimeout(timer);
  }, [view.shown, view.generation, isFinding, opened, importing]);

  const grid: GridController = {
    table: view.table,
    size,
    readOnly,
    selection: view.selection,
    shown: view.shown,
    places: view.places,
    undo: props.undo,
    redo: props.redo,
    select: view.select,
    run: (command) => view.run((state) => command({ ...state, facts })),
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

  function find(): void {
    setFinding(true);
    document.querySelector<HTMLInputElement>("[role=dialog] [role=search] input")?.select();
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (!["Mod+F", "Mod+H"].includes(chordOf(event))) return;
    event.preventDefault();
    find();
  }

  const footer = (
    <>
      <SaveStatus />
      <p className="mr-auto ml-2 text-xs text-muted">{counted(table.rows.length, "row")}</p>
      <Button variant="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  const roleAt = (at: number) =>
    at <= table.inputs.length ? "input" : (columns[at - 1]?.role ?? "output");

  return (
    <Dialog title={<bdi>{name}</bdi>} size="full" flush footer={footer} onClose={onClose}>
      <div
        className="flex h-full flex-col"
        onCopy={keepHere}
        onCut={keepHere}
        onPaste={keepHere}
        onKeyDown={onKeyDown}
      >
        <TableToolbar grid={grid} whole={table} name={name} onImport={() => setImporting({})}>
          <Button variant="ghost" size="sm" icon={<Search />} onClick={find}>
            Find
          </Button>
          <LensButtons view={view} />
        </TableToolbar>
        {isFinding && <FindBar grid={grid} onClose={() => setFinding(false)} />}
        <LensNote whole={table} view={view} readOnly={readOnly} />
        <LostEdits />
        <div className="flex min-h-0 flex-1">
          <Grid key={view.generation} grid={grid} marks={marks} input={input} />
          <FindingsPanel grid={{ ...grid, run: view.runOnWhole }} live={live} />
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
