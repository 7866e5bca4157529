import { columnsOf, columnTitle } from "@engine/table/columns";
import type { Table } from "@engine/table/table";
import { counted } from "@engine/words";
import clsx from "clsx";
import type { ReactNode } from "react";
import { useShownCell } from "./formulas/table-formulas";
import { ROLE_WORDS } from "./role-words";

interface TableExcerptProps {
  table: Table;
  label: string;
  /** Which rows, from 0; the first by default. */
  rows?: readonly number[];
  most?: number;
}

/** A few rows of a table, to read only. */
export function TableExcerpt({ table, label, rows, most = 6 }: TableExcerptProps): ReactNode {
  const columns = columnsOf(table);
  const shown = rows?.slice(0, most) ?? table.rows.slice(0, most).map((_, row) => row);
  const show = useShownCell();
  const more = (rows ?? table.rows).length - shown.length;
  return (
    <div className="shrink-0 overflow-hidden rounded-lg border text-xs">
      <div
        role="group"
        aria-label={label}
        tabIndex={0}
        className="overflow-x-auto -outline-offset-2"
      >
        <table className="w-full text-left whitespace-nowrap tabular-nums">
          <thead className="bg-canvas">
            <tr>
              <th className="w-px px-2">
                <span className="sr-only">Row</span>
              </th>
              {columns.map((column, at) => (
                <th key={at} className="max-w-48 truncate px-2 py-1.5 font-medium">
                  <span
                    className={clsx(
                      "block font-normal",
                      column.role === "output" ? "text-accent-ink" : "text-muted",
                    )}
                  >
                    {ROLE_WORDS[column.role].lead}
                  </span>
                  <bdi>{columnTitle(column)}</bdi>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr key={row} className="border-t">
                <th scope="row" className="px-2 text-right font-normal text-muted">
                  {row + 1}
                </th>
                {columns.map((column, at) => (
                  <td key={at} className="max-w-48 truncate px-2 py-1.5">
                    <bdi>{show(table.rows[row]?.[at] ?? "", column.role)}</bdi>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {more > 0 && <p className="border-t px-2 py-1.5 text-muted">{counted(more, "more row")}</p>}
    </div>
  );
}
