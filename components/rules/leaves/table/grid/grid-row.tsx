import type { Column } from "@engine/table/columns";
import clsx from "clsx";
import { Check, CircleAlert, Plus, TriangleAlert } from "lucide-react";
import { memo, type ReactNode } from "react";
import { useShownCell } from "../formulas/table-formulas";
import { between, GUTTER_WIDTH, HEADER_HEIGHT, ROW_HEIGHT } from "./use-viewport";

/** So many letters fit any column. Clipping every cell would make each frame slow to paint. */
const SHORT_TEXT = 8;

interface GridRowProps {
  row: number;
  /** Where it stands in the whole table. */
  place: number;
  /** Undefined for the blank row at the end. */
  cells: readonly string[] | undefined;
  columns: readonly Column[];
  firstColumn: number;
  endColumn: number;
  columnWidth: number;
  /** The selected columns, both inside; -1 when the row is not selected. */
  selectedFrom: number;
  selectedTo: number;
  errors: ReadonlyMap<number, string> | undefined;
  warning: string | undefined;
  matched: boolean;
}

export const GridRow = memo(function GridRow(props: GridRowProps): ReactNode {
  const { row, cells, columns, columnWidth, selectedFrom, selectedTo, errors, matched } = props;
  const show = useShownCell();
  return (
    <div
      role="row"
      aria-rowindex={row + 2}
      className="absolute inset-x-0 flex contain-strict"
      style={{ top: HEADER_HEIGHT + row * ROW_HEIGHT, height: ROW_HEIGHT }}
    >
      <RowNumber {...props} />
      <div className="shrink-0" style={{ width: props.firstColumn * columnWidth }} />
      {between(props.firstColumn, props.endColumn).map((at) => {
        const role = columns[at]?.role;
        const text = show(cells?.[at] ?? "", role);
        const error = errors?.get(at);
        const isSelected = at >= selectedFrom && at <= selectedTo;
        const tint = isSelected ? "bg-accent-soft" : matched ? "bg-success-soft" : "bg-surface";
        return (
          <div
            key={at}
            role="gridcell"
            aria-colindex={at + 2}
            aria-selected={isSelected}
            aria-invalid={error ? true : undefined}
            title={error ?? (text.length > 18 ? text : undefined)}
            className={clsx(
              "flex shrink-0 items-center gap-1 border-r border-b px-2 tabular-nums",
              error ? "bg-danger-soft text-danger" : tint,
              role !== columns[at + 1]?.role && "border-r-2 border-r-line-strong",
              !error &&
                ((role === "note" && columns[0]?.role !== "note") || text === "-") &&
                "text-muted",
              role === "output" && "font-medium",
            )}
            style={{ width: columnWidth }}
          >
            <bdi
              className={clsx(
                "flex-1 text-left",
                text.length > SHORT_TEXT ? "truncate" : "whitespace-nowrap",
              )}
            >
              {text}
            </bdi>
            {error && <CircleAlert size={14} aria-hidden />}
          </div>
        );
      })}
    </div>
  );
});

function RowNumber({ place, cells, selectedFrom, warning, matched }: GridRowProps): ReactNode {
  return (
    <div
      role="rowheader"
      aria-colindex={1}
      title={warning}
      className={clsx(
        "sticky left-0 z-10 flex h-full shrink-0 items-center justify-end gap-0.5 border-r border-b px-2 text-xs tabular-nums",
        selectedFrom < 0 ? "bg-canvas text-muted" : "bg-hover text-ink",
      )}
      style={{ width: GUTTER_WIDTH }}
    >
      {matched && <Check size={14} role="img" aria-label="Matched" className="text-success" />}
      {warning && (
        <TriangleAlert size={14} role="img" aria-label="Warning" className="text-warning" />
      )}
      <span className="ml-auto">
        {cells ? place + 1 : <Plus size={14} role="img" aria-label="New row" />}
      </span>
    </div>
  );
}
