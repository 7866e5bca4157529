"use client";
import clsx from "clsx";
import type { Key, MouseEvent, ReactNode } from "react";

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  align?: "left" | "right";
  /** For a column of buttons: the header is read aloud but not shown. */
  hideHeader?: boolean;
  className?: string;
}

interface DataTableProps<Row> {
  label: string;
  columns: readonly (Column<Row> | false)[];
  rows: readonly Row[];
  rowKey: (row: Row, index: number) => Key;
  /** A convenience for the mouse: also put a link or button in a cell for the keyboard. */
  onRowClick?: (row: Row) => void;
  /** Shown instead of the table when there are no rows. */
  empty?: ReactNode;
  /** On a phone each row wraps like a card, for tables whose cells speak without their headers. */
  stacks?: boolean;
  className?: string;
}

const STACKED = clsx(
  "max-md:block max-md:*:block max-md:[&_thead]:sr-only max-md:[&_td]:p-0",
  "max-md:[&_tr]:flex max-md:[&_tr]:h-auto max-md:[&_tr]:flex-wrap max-md:[&_tr]:items-center",
  "max-md:[&_tr]:gap-x-3 max-md:[&_tr]:gap-y-1.5 max-md:[&_tr]:p-3 max-md:[&_tr]:first:border-t-0",
);

/** Clicks on a row's own controls, or in menus that it opened, are not clicks on the row. */
function isOnRow(event: MouseEvent): boolean {
  const target = event.target as Element;
  return event.currentTarget.contains(target) && !target.closest("a, button, input, select, label");
}

export function DataTable<Row>(props: DataTableProps<Row>): ReactNode {
  const { label, rows, rowKey, onRowClick, empty, stacks, className } = props;
  const columns = props.columns.filter((column) => column !== false);
  const cellClass = (column: Column<Row>): string =>
    clsx(
      "px-3",
      column.align === "right" ? "text-right tabular-nums" : "text-left",
      column.className,
    );
  if (rows.length === 0 && empty)
    return <div className={clsx("rounded-lg border", className)}>{empty}</div>;
  return (
    <div tabIndex={0} className={clsx("relative overflow-x-auto rounded-lg border", className)}>
      <table aria-label={label} className={clsx("w-full", stacks && STACKED)}>
        <thead className="bg-canvas text-xs text-muted">
          <tr className="h-8">
            {columns.map((column, index) => (
              <th
                key={index}
                scope="col"
                className={clsx("font-medium whitespace-nowrap", cellClass(column))}
              >
                <span className={clsx(column.hideHeader && "sr-only")}>{column.header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, rowIndex) => (
            <tr
              key={rowKey(row, rowIndex)}
              onClick={onRowClick && ((event) => isOnRow(event) && onRowClick(row))}
              className={clsx("h-10 border-t", onRowClick && "cursor-pointer hover:bg-subtle")}
            >
              {columns.map((column, index) => (
                <td key={index} className={clsx("py-1.5", cellClass(column))}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
