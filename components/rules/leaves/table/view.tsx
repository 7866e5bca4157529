import { Table2 } from "lucide-react";
import { lazy } from "react";
import type { LeafView } from "../leaf-view";
import { TableComparison } from "./table-comparison";

export const tableView: LeafView = {
  Icon: Table2,
  Editor: lazy(async () => ({ default: (await import("./table-editor")).TableEditor })),
  // Every row of a new table is an added one: whoever approves it must see them.
  Comparison: ({ before, after }) => (
    <TableComparison before={before ?? { ...after, rows: [] }} after={after} />
  ),
};
