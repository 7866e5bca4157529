"use client";
import { Checkbox } from "@/components/ui/checkbox";
import clsx from "clsx";
import { ArrowDown } from "lucide-react";
import type { ReactNode } from "react";
import type { Order, Row } from "./rows";
import type { RowDrag } from "./use-drag";
import type { RowSelection } from "./use-selection";

interface TableHeadProps {
  rows: readonly Row[];
  selection: RowSelection;
  drag: RowDrag;
  order: Order;
  onOrder: (order: Order) => void;
}

export function TableHead({ rows, selection, drag, order, onOrder }: TableHeadProps): ReactNode {
  const isAll = selection.rows.length > 0 && rows.every(selection.stateOf);
  const sorting = (by: Order, label: string): ReactNode => (
    <button
      type="button"
      onClick={() => onOrder(by)}
      className="flex h-6 items-center gap-1 hover:text-ink"
    >
      {label}
      {order === by && <ArrowDown className="size-3" />}
    </button>
  );
  return (
    <thead className="sticky top-0 z-10 text-left text-xs text-muted">
      <tr
        aria-rowindex={1}
        {...drag.target("")}
        className={clsx(
          "h-8 shadow-[inset_0_-1px_var(--color-line)] *:font-medium",
          drag.over === ""
            ? "bg-accent-soft outline-2 -outline-offset-2 outline-accent"
            : "bg-canvas",
        )}
      >
        <th scope="col" className="w-11 pl-4 md:w-13 md:pl-6">
          <Checkbox
            aria-label="Select all"
            checked={isAll || (selection.rows.length > 0 && "indeterminate")}
            onClick={() => selection.setAll(!isAll)}
          />
        </th>
        <th scope="col" aria-sort={order === "name" ? "ascending" : undefined}>
          {sorting("name", "Name")}
        </th>
        <th scope="col" className="w-1/5 max-lg:hidden">
          Scenes
        </th>
        <th scope="col" className="w-56 max-sm:hidden">
          Status
        </th>
        <th
          scope="col"
          aria-sort={order === "updated" ? "descending" : undefined}
          className="w-30 max-lg:hidden"
        >
          {sorting("updated", "Changed")}
        </th>
        <th scope="col" className="w-11 md:w-13">
          <span className="sr-only">Actions</span>
        </th>
      </tr>
    </thead>
  );
}
