import { ContextMenu } from "@/components/ui/menu";
import { columnsOf, columnTitle } from "@engine/table/columns";
import { useMemo, useRef, type ReactNode, type RefObject } from "react";
import { CellInput, type CellInputHandle } from "./cell-input";
import type { GridController } from "./controller";
import { GridHeader } from "./grid-header";
import { GridRow } from "./grid-row";
import { columnItems, rowItems } from "./menu-items";
import { rangeOf } from "./selection";
import { usePointer } from "./use-pointer";
import { between, GUTTER_WIDTH, HEADER_HEIGHT, ROW_HEIGHT, useViewport } from "./use-viewport";

/** What the grid shows besides the cells. All are by row, from 0; the headings are row -1. */
export interface GridMarks {
  errors: ReadonlyMap<number, ReadonlyMap<number, string>>;
  warnings: ReadonlyMap<number, string>;
  matched: ReadonlySet<number>;
}

interface GridProps {
  grid: GridController;
  marks: GridMarks;
  input: RefObject<CellInputHandle | null>;
}

export function Grid({ grid, marks, input }: GridProps): ReactNode {
  const { table, size, selection } = grid;
  const { inputs, outputs, notes } = table;
  const columns = useMemo(() => columnsOf({ inputs, outputs, notes }), [inputs, outputs, notes]);
  const scroller = useRef<HTMLDivElement>(null);
  const view = useViewport(scroller, size, grid.shown);
  const { columnWidth } = view;
  const { handlers, drop } = usePointer(grid, columnWidth, (edit) => input.current?.focus(edit));
  const { top, left, bottom, right } = rangeOf(selection);
  const active = columns[selection.active.column];
  const placeOf = (row: number): number => (grid.places ? (grid.places[row] ?? NaN) : row);
  const width = GUTTER_WIDTH + size.columns * columnWidth;
  const height = HEADER_HEIGHT + (size.rows + 1) * ROW_HEIGHT;

  return (
    <ContextMenu items={[...rowItems(grid), "separator", ...columnItems(grid)]}>
      <div
        ref={scroller}
        className="relative isolate min-h-0 min-w-0 flex-1 cursor-cell overflow-auto bg-surface contain-strict select-none"
        {...handlers}
      >
        <div
          role="grid"
          aria-label={grid.look?.label ?? "Decision table"}
          aria-rowcount={size.rows + 2}
          aria-colcount={size.columns + 1}
          aria-multiselectable
          aria-readonly={grid.readOnly}
          className="relative contain-strict"
          style={{ width, height }}
        >
          <GridHeader grid={grid} columns={columns} view={view} errors={marks.errors.get(-1)} />
          {between(view.firstRow, view.endRow).map((row) => (
            <GridRow
              key={row}
              row={row}
              place={placeOf(row)}
              cells={table.rows[row]}
              columns={columns}
              firstColumn={view.firstColumn}
              endColumn={view.endColumn}
              columnWidth={columnWidth}
              selectedFrom={row >= top && row <= bottom ? left : -1}
              selectedTo={row >= top && row <= bottom ? right : -1}
              errors={marks.errors.get(placeOf(row))}
              warning={marks.warnings.get(placeOf(row))}
              matched={marks.matched.has(placeOf(row))}
            />
          ))}
        </div>
        {active && (
          <CellInput
            ref={input}
            grid={grid}
            title={columnTitle(active)}
            columnWidth={columnWidth}
          />
        )}
        {drop.row !== undefined && (
          <div
            className="absolute z-40 h-0.5 bg-accent"
            style={{ top: HEADER_HEIGHT + drop.row * ROW_HEIGHT - 1, width }}
          />
        )}
        {drop.column !== undefined && (
          <div
            className="absolute top-0 z-40 w-0.5 bg-accent"
            style={{ left: GUTTER_WIDTH + drop.column * columnWidth - 1, height }}
          />
        )}
      </div>
    </ContextMenu>
  );
}
