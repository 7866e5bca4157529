import { Button } from "@/components/ui/button";
import { columnSource, columnTitle, type Column } from "@engine/table/columns";
import clsx from "clsx";
import { CircleAlert, Settings2 } from "lucide-react";
import type { ReactNode } from "react";
import { ROLE_WORDS } from "../role-words";
import type { GridController } from "./controller";
import { rangeOf } from "./selection";
import { between, GUTTER_WIDTH, HEADER_HEIGHT, type Viewport } from "./use-viewport";

interface GridHeaderProps {
  grid: GridController;
  columns: readonly Column[];
  view: Viewport;
  errors: ReadonlyMap<number, string> | undefined;
}

export function GridHeader({ grid, columns, view, errors }: GridHeaderProps): ReactNode {
  const { left, right } = rangeOf(grid.selection);
  return (
    <div
      role="row"
      aria-rowindex={1}
      className="sticky top-0 z-30"
      style={{ height: HEADER_HEIGHT }}
    >
      <div
        role="columnheader"
        aria-colindex={1}
        className="sticky left-0 z-10 h-full border-r border-b border-b-line-strong bg-canvas"
        style={{ width: GUTTER_WIDTH }}
      >
        <span className="sr-only">Row</span>
      </div>
      {between(view.firstColumn, view.endColumn).map((at) => {
        const column = columns[at]!;
        const [title, source, error] = [columnTitle(column), columnSource(column), errors?.get(at)];
        return (
          <div
            key={at}
            role="columnheader"
            aria-colindex={at + 2}
            title={error ?? source}
            className={clsx(
              "absolute inset-y-0 flex items-center gap-1 border-r border-b border-b-line-strong pr-1 pl-2",
              at >= left && at <= right ? "bg-hover" : "bg-canvas",
              column.role !== columns[at + 1]?.role && "border-r-2 border-r-line-strong",
            )}
            style={{ left: GUTTER_WIDTH + at * view.columnWidth, width: view.columnWidth }}
          >
            <div className="min-w-0 flex-1">
              <p
                className={clsx(
                  "text-xs",
                  column.role === "output" ? "text-accent-ink" : "text-muted",
                )}
              >
                {grid.look?.leadOf(at) ?? ROLE_WORDS[column.role].lead}
              </p>
              <p className="truncate font-medium">
                <bdi>{title}</bdi>
              </p>
            </div>
            {error && (
              <CircleAlert size={14} role="img" aria-label={error} className="text-danger" />
            )}
            {!grid.readOnly && (
              <Button
                variant="ghost"
                size="sm"
                tabIndex={-1}
                aria-label={`Settings of ${title}`}
                icon={<Settings2 />}
                onClick={() => grid.openColumn(at)}
              />
            )}
          </div>
        );
      })}
    </div>
  );
}
