"use client";
import { lineOf } from "@/lib/domain/rules/organise/folder-path";
import { useMemo, useState } from "react";
import { placeOf, type Row } from "./rows";

export interface RowSelection {
  /** None of them lies in a folder that is among them. */
  rows: Row[];
  /** "inherited" for a row inside a selected folder. */
  stateOf: (row: Row) => boolean | "inherited";
  /** With `extend`, also every row between this one and the last that was toggled. */
  toggle: (row: Row, extend: boolean) => void;
  setAll: (isSelected: boolean) => void;
}

/** Only rows that are listed count, so nothing that a search or a closed folder hides is changed. */
export function useSelection(rows: readonly Row[]): RowSelection {
  const [{ keys, anchor }, setPicked] = useState<{ keys: Set<string>; anchor?: string }>({
    keys: new Set(),
  });
  return useMemo(() => {
    const picked = keys.size === 0 ? [] : rows.filter(({ key }) => keys.has(key));
    const folders = new Set(picked.flatMap((row) => (row.kind === "folder" ? row.path : [])));
    const isInherited = (row: Row): boolean =>
      folders.size > 0 && lineOf(placeOf(row)).some((path) => folders.has(path));

    function toggle(row: Row, extend: boolean): void {
      const to = rows.indexOf(row);
      const from = extend ? rows.findIndex(({ key }) => key === anchor) : -1;
      const span = from < 0 ? [row] : rows.slice(Math.min(from, to), Math.max(from, to) + 1);
      const next = new Set(picked.map(({ key }) => key));
      for (const { key } of span) next[keys.has(row.key) ? "delete" : "add"](key);
      setPicked({ keys: next, anchor: row.key });
    }
    return {
      rows: picked.filter((row) => !isInherited(row)),
      stateOf: (row) => (isInherited(row) ? "inherited" : keys.has(row.key)),
      toggle,
      setAll: (isSelected) =>
        setPicked({ keys: new Set(isSelected ? rows.map(({ key }) => key) : []) }),
    };
  }, [rows, keys, anchor]);
}
