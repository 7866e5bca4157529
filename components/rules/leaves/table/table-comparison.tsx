"use client";
import { diffTables } from "@/lib/domain/rules/table/diff/diff-tables";
import type { JsonObject } from "@engine/json";
import { columnTitle } from "@engine/table/columns";
import { readTable } from "@engine/table/table";
import { useMemo, type ReactNode } from "react";
import { ChangedRows } from "./changed-rows";

/** Two versions of a table's fields, cell by cell. Only the rows that differ are shown. */
export function TableComparison(props: { before: JsonObject; after: JsonObject }): ReactNode {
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
        <ChangedRows
          before={before.rows}
          after={after.rows}
          rows={rows}
          columns={columns.map((pair) => ({ ...pair, title: columnTitle(pair.column) }))}
        />
      )}
    </div>
  );
}
