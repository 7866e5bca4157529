"use client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { counted } from "@engine/words";
import { useState, type ReactNode } from "react";

const PAGE = 100;

/** A row's or a column's place in each version that has it, from 0. */
interface Places {
  before?: number;
  after?: number;
}

type RowChange = Places & { moved?: boolean };

interface ChangedRowsProps {
  before: readonly (readonly string[])[];
  after: readonly (readonly string[])[];
  columns: readonly (Places & { title: string })[];
  rows: readonly RowChange[];
}

/** The rows in which two versions of a table or a list differ, cell by cell. */
export function ChangedRows({ before, after, columns, rows }: ChangedRowsProps): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  return (
    <>
      <div
        role="group"
        aria-label="Changed rows"
        tabIndex={0}
        className="max-h-96 overflow-auto rounded-lg border"
      >
        <table className="w-full text-left text-xs whitespace-nowrap tabular-nums">
          <thead className="sticky top-0 bg-canvas">
            <tr className="*:px-2 *:py-1.5 *:font-medium">
              <th>Row</th>
              {columns.map(({ title }, at) => (
                <th key={at}>
                  <bdi>{title}</bdi>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, limit).map((row) => (
              <tr key={`${row.before} ${row.after}`} className="border-t *:px-2 *:py-1.5">
                <th scope="row" className="font-normal text-muted">
                  {(row.after ?? row.before ?? 0) + 1} <RowBadge {...row} />
                </th>
                {columns.map((column, at) => (
                  <td key={at}>
                    <CellChange
                      from={before[row.before ?? -1]?.[column.before ?? -1]}
                      to={after[row.after ?? -1]?.[column.after ?? -1]}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > limit && (
        <Button size="sm" className="self-start" onClick={() => setLimit(limit * 2)}>
          Show more ({counted(rows.length - limit, "row")} left)
        </Button>
      )}
    </>
  );
}

function RowBadge({ before, after, moved }: RowChange): ReactNode {
  if (before === undefined) return <Badge tone="success">Added</Badge>;
  if (after === undefined) return <Badge tone="danger">Removed</Badge>;
  return moved && <Badge>Was row {before + 1}</Badge>;
}

function CellChange({ from = "", to = "" }: { from?: string; to?: string }): ReactNode {
  if (from === to) return <bdi>{to}</bdi>;
  return (
    <>
      {from && (
        <del className="rounded bg-danger-soft px-1 text-danger">
          <bdi>{from}</bdi>
        </del>
      )}
      {from && to && " → "}
      {to && (
        <ins className="rounded bg-success-soft px-1 font-medium text-success no-underline">
          <bdi>{to}</bdi>
        </ins>
      )}
    </>
  );
}
