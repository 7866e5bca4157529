import { toast } from "@/components/ui/toast";
import { editBehind, PLAIN_LENS, rowsThrough, type Lens } from "@/lib/domain/rules/table/lens";
import { lineageOf } from "@/lib/domain/rules/table/lineage";
import type { Table } from "@engine/table/table";
import { useMemo, useState } from "react";
import { useShownTable } from "./formulas/table-formulas";
import { sizeOf, type Command } from "./grid/commands";
import { inside, selectCell, type Cell, type Selection } from "./grid/selection";

interface Look {
  /** The table that the rest is about. */
  known: Table;
  lens: Lens;
  /** The rows shown. Fixed when the lens is set, so that a row does not vanish as it is edited. */
  places?: readonly number[];
  selection: Selection;
  shown: Partial<Cell>;
  /** Goes up when the active cell is taken away, and with it anything half typed there. */
  generation: number;
}

export interface TableView extends Omit<Look, "known"> {
  /** Only the rows shown. */
  table: Table;
  select: (selection: Selection, shown?: Partial<Cell>) => void;
  setLens: (lens: Lens) => void;
  /** Runs a command on the rows shown. */
  run: (command: Command) => void;
  /** Takes the lens away, and runs a command on the whole table. */
  runOnWhole: (command: Command) => void;
}

function hasRowsOf(a: Table, b: Table): boolean {
  return a.rows.length === b.rows.length && a.rows.every((row, at) => row === b.rows[at]);
}

/** After an undo or someone else's edit, the selection stays on its cell, wherever that now is. */
function followed(look: Look, table: Table, show: (table: Table) => Table): Look {
  const { known, places, selection } = look;
  if (hasRowsOf(known, table)) return { ...look, known: table };
  const lineage = lineageOf(known, table);
  const keepsColumns = lineage.columns.every((from, at) => from === at);
  const lens =
    keepsColumns && lineage.columns.length === sizeOf(known).columns ? look.lens : PLAIN_LENS;
  const next = lens === PLAIN_LENS ? undefined : rowsThrough(show(table), lens);
  const cellOf = ({ row, column }: Cell): Cell => {
    const from = places ? places[row] : row;
    const isBlankRow = from === undefined || from >= known.rows.length;
    const to = isBlankRow ? table.rows.length : lineage.rows.indexOf(from);
    const place = next && isBlankRow ? next.length : (next?.indexOf(to) ?? to);
    return { row: place, column: lineage.columns.indexOf(column) };
  };
  const [active, corner] = [cellOf(selection.active), cellOf(selection.corner)];
  const isGone = ({ row, column }: Cell): boolean => row < 0 || column < 0;
  const moved = { ...look, known: table, lens, places: next };
  if (isGone(active)) return { ...moved, generation: look.generation + 1 };
  return { ...moved, selection: { active, corner: isGone(corner) ? active : corner } };
}

function useShownRows(whole: Table, places: Look["places"]): Table {
  return useMemo(
    () => (places ? { ...whole, rows: places.map((row) => whole.rows[row] ?? []) } : whole),
    [whole, places],
  );
}

/** A table through its filter and sort, with a selection in it. */
export function useTableView(
  whole: Table,
  firstRow: number,
  onChange: ((table: Table) => void) | undefined,
): TableView {
  const [stored, setLook] = useState<Look>(() => {
    const selection = selectCell(firstRow, 0);
    return { known: whole, lens: PLAIN_LENS, selection, shown: selection.active, generation: 0 };
  });
  const show = useShownTable();
  const look = stored.known === whole ? stored : followed(stored, whole, show);
  if (look !== stored) setLook(look);
  const { places } = look;
  const table = useShownRows(whole, places);
  const size = sizeOf(table);
  const { active, corner } = look.selection;
  const selection = { active: inside(active, size), corner: inside(corner, size) };
  const update = (change: Partial<Look>): void => setLook((before) => ({ ...before, ...change }));
  const select: TableView["select"] = (next, shown = { ...next.corner }) =>
    update({ selection: next, shown });

  function change(next: Table, shownRows: Look["places"]): void {
    update({ known: next, places: shownRows });
    onChange?.(next);
  }
  function run(command: Command): void {
    if (!onChange) return;
    const next = command({ table, selection });
    if (next.table !== table) {
      const behind = places && editBehind(whole, places, next.table);
      if (places && !behind) {
        return void toast("Show all rows in their own order first.", { id: "lens" });
      }
      change(behind?.table ?? next.table, behind?.shown);
    }
    if (next.selection !== selection) select(next.selection, next.selection.active);
  }
  function runOnWhole(command: Command): void {
    const next = command({ table: whole, selection });
    update({ lens: PLAIN_LENS, places: undefined });
    if (next.table !== whole && onChange) change(next.table, undefined);
    select(next.selection, next.selection.active);
  }
  function setLens(lens: Lens): void {
    const start = selectCell(0, selection.active.column);
    update({ lens, places: rowsThrough(show(whole), lens), selection: start, shown: start.active });
  }
  return { ...look, table, selection, select, setLens, run, runOnWhole };
}
