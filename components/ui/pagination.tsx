"use client";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "./icon-button";

interface PaginationProps {
  /** Counted from 1. */
  page: number;
  pageSize: number;
  /** Where counting is costly, leave it out and give `hasMore`. */
  total?: number;
  hasMore?: boolean;
  onChange: (page: number) => void;
}

const count = new Intl.NumberFormat("en").format;

export function Pagination({
  page,
  pageSize,
  total,
  hasMore,
  onChange,
}: PaginationProps): ReactNode {
  const last = page * pageSize;
  const more = total === undefined ? hasMore : last < total;
  if (page === 1 && !more) return null;
  return (
    <nav aria-label="Pages" className="flex items-center justify-end gap-1">
      <span className="mr-2 text-xs text-muted tabular-nums">
        {total === undefined
          ? `Page ${page}`
          : `${count(last - pageSize + 1)}–${count(Math.min(last, total))} of ${count(total)}`}
      </span>
      <IconButton
        label="Previous page"
        variant="secondary"
        icon={<ChevronLeft />}
        disabled={page <= 1}
        onClick={() => onChange(page - 1)}
      />
      <IconButton
        label="Next page"
        variant="secondary"
        icon={<ChevronRight />}
        disabled={!more}
        onClick={() => onChange(page + 1)}
      />
    </nav>
  );
}
