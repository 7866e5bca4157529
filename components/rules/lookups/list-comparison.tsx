"use client";
import { TYPE_WORDS } from "@/lib/domain/rules/facts/labels";
import { compareLists, listChangeInWords } from "@/lib/domain/rules/lookups/compare-lists";
import type { List } from "@engine/lookups/lookup";
import { counted } from "@engine/words";
import { useMemo, type ReactNode } from "react";
import { ChangedRows } from "../leaves/table/changed-rows";

/** What turns one list into another, in words and cell by cell. A new list has no `before`. */
export function ListComparison({ after, ...props }: { before?: List; after: List }): ReactNode {
  const before = useMemo(() => props.before ?? { ...after, rows: [] }, [props.before, after]);
  const change = useMemo(() => compareLists(before, after), [before, after]);
  const sentences = props.before
    ? listChangeInWords(before, change)
    : [counted(change.rows.length, "row")];
  const columns = change.columns.map(({ column, ...places }) => ({
    ...places,
    title: props.before
      ? column.label
      : `${column.label} (${TYPE_WORDS[column.type].label.toLowerCase()})`,
  }));
  return (
    <div className="flex min-w-0 flex-col gap-2">
      <p className="font-medium">{sentences.join(" · ") || "No row differs."}</p>
      {change.rows.length > 0 && (
        <ChangedRows before={before.rows} after={after.rows} columns={columns} rows={change.rows} />
      )}
    </div>
  );
}
