"use client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { diffTables, type RowChange } from "@/lib/domain/rules/table/diff/diff-tables";
import type { JsonObject } from "@engine/json";
import { columnTitle } from "@engine/table/columns";
import { readTable } from "@engine/table/table";
import { counted } from "@engine/words";
import { useMemo, useState, type ReactNode } from "react";

const PAGE = 100;

/** Two versions of a table's fields, cell by cell. Only the rows that differ are shown. */
export function TableComparison(props: { before: JsonObject; after: JsonObject }): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  const versions = useMemo(() => {
    const [before, after] = [readTable(props.before), readTable(props.after)];
    return before && after && { before, after, ...diffTables(before, after) };
  }, [props.before, props.after]);
  if (!versions) return <p className="text-muted">One of the versions is not a readable table.</p>;
  const { before, after, columns, rows, settings } = versions;

  return (
    <div className="flex min-w-0 flex-col gap-2">
      {settings.map((line) => (
        <p key={line} className="wrap-anywhere">
          {line}
        </p>
      ))}
      {rows.length === 0 ? (
        <p className="text-muted">No cell has changed.</p>
      ) : (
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
                {columns.map(({ column }, at) => (
                  <th key={at}>
                    <bdi>{columnTitle(column)}</bdi>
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
                        from={before.rows[row.before ?? -1]?.[column.before ?? -1]}
                        to={after.rows[row.after ?? -1]?.[column.after ?? -1]}
                      />
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {rows.length > limit && (
        <Button size="sm" className="self-start" onClick={() => setLimit(limit * 2)}>
          Show more ({counted(rows.length - limit, "row")} left)
        </Button>
      )}
    </div>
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
