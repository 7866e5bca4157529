import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { confirm } from "@/components/ui/confirm";
import { effectOfOrder } from "@/lib/domain/rules/table/checks/reordering";
import { PLAIN_LENS, sortedRows } from "@/lib/domain/rules/table/lens";
import type { Table } from "@engine/table/table";
import { counted } from "@engine/words";
import { useDeferredValue, useMemo, type ReactNode } from "react";
import type { TableView } from "../use-table-view";

interface LensNoteProps {
  whole: Table;
  view: TableView;
  readOnly: boolean;
}

/** Says that what is shown is not the table as it runs, and what keeping a sort would do. */
export function LensNote({ whole, view, readOnly }: LensNoteProps): ReactNode {
  const { sort } = view.lens;
  const settled = useDeferredValue(whole);
  const effect = useMemo(
    () => sort && effectOfOrder(settled, sortedRows(settled, sort)),
    [settled, sort],
  );
  if (!view.places) return null;

  async function keepOrder(): Promise<void> {
    if (!sort) return;
    const question = { title: "Change the order in which rows are tried?", description: effect };
    if (effect && !(await confirm({ ...question, confirmLabel: "Change the order" }))) return;
    view.runOnWhole(({ table, selection }) => {
      const rows = sortedRows(table, sort).map((row) => table.rows[row] ?? []);
      return { table: { ...table, rows }, selection };
    });
  }
  const actions = (
    <>
      {sort && !readOnly && (
        <Button size="sm" onClick={() => void keepOrder()}>
          Keep this order
        </Button>
      )}
      <Button size="sm" onClick={() => view.setLens(PLAIN_LENS)}>
        {sort ? "Show as it runs" : "Show all rows"}
      </Button>
    </>
  );
  const hidden = whole.rows.length - view.places.length;
  return (
    <div role="status" aria-label="Rows shown">
      <Callout
        tone={effect ? "warning" : "accent"}
        action={actions}
        className="rounded-none! border-x-0 border-t-0"
      >
        {hidden > 0 && `The filter hides ${counted(hidden, "row")}, which still count in a run. `}
        {!sort && hidden === 0 && "Every row passes the filter."}
        {sort && "Sorted for viewing only: rows still run in the order of their numbers. "}
        {sort && !effect && "Keeping this order would change no result."}
        {effect && `Keeping this order can change results. ${effect}`}
      </Callout>
    </div>
  );
}
