import { useRef, useState, type ComponentProps, type MouseEvent } from "react";
import { moveColumn, moveRows } from "./commands";
import type { GridController } from "./controller";
import { inside, rangeOf, selectColumns, selectRows, type Cell } from "./selection";
import { GUTTER_WIDTH, HEADER_HEIGHT, ROW_HEIGHT } from "./use-viewport";

type Area = "cell" | "row" | "column";

/** The edge before which dragged rows, or a dragged column, would land. */
export type DropEdge = Partial<Cell>;

interface Pointer {
  handlers: Pick<
    ComponentProps<"div">,
    "onPointerDown" | "onPointerMove" | "onPointerUp" | "onDoubleClick" | "onMouseDown"
  >;
  drop: DropEdge;
}

/** Dragging selects. Dragging the number of a selected row, or a selected heading, moves it. */
export function usePointer(
  grid: GridController,
  columnWidth: number,
  focus: (edit?: boolean) => void,
): Pointer {
  const drag = useRef<{ area: Area; start: Cell; moves: boolean }>(undefined);
  const [drop, setDrop] = useState<DropEdge>({});
  const { size } = grid;
  const { top, left, bottom, right } = rangeOf(grid.selection);

  function locate({ currentTarget: element, clientX, clientY }: MouseEvent): {
    area?: Area;
    cell: Cell;
  } {
    const box = element.getBoundingClientRect();
    const [x, y] = [clientX - box.left, clientY - box.top];
    const row = Math.floor((y + element.scrollTop - HEADER_HEIGHT) / ROW_HEIGHT);
    const column = Math.floor((x + element.scrollLeft - GUTTER_WIDTH) / columnWidth);
    const isOutside =
      x >= element.clientWidth || y >= element.clientHeight || column >= size.columns;
    const area = y < HEADER_HEIGHT ? "column" : x < GUTTER_WIDTH ? "row" : "cell";
    return { area: isOutside ? undefined : area, cell: inside({ row, column }, size) };
  }

  function stretch(area: Area, from: Cell, to: Cell): void {
    if (area === "row") grid.select(selectRows(from.row, to.row, size), { row: to.row });
    else if (area === "column")
      grid.select(selectColumns(from.column, to.column, size), { column: to.column });
    else grid.select({ active: from, corner: to });
  }

  function isSelected(area: Area, { row, column }: Cell): boolean {
    const [inRows, inColumns] = [row >= top && row <= bottom, column >= left && column <= right];
    if (area === "row") return inRows && right - left + 1 === size.columns;
    if (area === "column") return inColumns && top === 0 && bottom >= size.rows - 1;
    return inRows && inColumns;
  }

  // Events also arrive from the menu, which React draws inside the grid, and from its controls.
  const isOwn = ({ target, currentTarget }: MouseEvent): boolean =>
    currentTarget.contains(target as Node) && !(target as Element).closest("button, textarea");

  const handlers: Pointer["handlers"] = {
    // The press would otherwise take the focus from the cell's text box.
    onMouseDown: (event) => isOwn(event) && locate(event).area && event.preventDefault(),
    onPointerDown(event) {
      const { area, cell } = locate(event);
      if (!area || !isOwn(event)) return;
      focus();
      const isMain = event.button === 0;
      const keeps = isSelected(area, cell) && !event.shiftKey && (!isMain || area !== "cell");
      const start = event.shiftKey ? grid.selection.active : cell;
      if (!keeps) stretch(area, start, cell);
      if (!isMain || event.pointerType === "touch") return;
      drag.current = { area, start, moves: keeps && !grid.readOnly };
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove(event) {
      if (!drag.current) return;
      const { area, start, moves } = drag.current;
      const { row, column } = locate(event).cell;
      if (!moves) return stretch(area, start, { row, column });
      grid.select(grid.selection, area === "row" ? { row } : { column });
      setDrop(
        area === "row" ? { row: edge(row, top, bottom) } : { column: edge(column, left, right) },
      );
    },
    onPointerUp(event) {
      const { row, column } = drop;
      if (row !== undefined) grid.run(moveRows(row < top ? row - top : row - bottom - 1));
      else if (column !== undefined)
        grid.run(moveColumn(column < left ? column - left : column - right - 1));
      else if (drag.current?.moves)
        stretch(drag.current.area, locate(event).cell, locate(event).cell);
      drag.current = undefined;
      setDrop({});
    },
    onDoubleClick(event) {
      const { area, cell } = locate(event);
      if (isOwn(event) && area === "cell") focus(true);
      if (isOwn(event) && area === "column") grid.openColumn(cell.column);
    },
  };
  return { handlers, drop };
}

function edge(over: number, first: number, last: number): number | undefined {
  return over < first ? over : over > last ? over + 1 : undefined;
}
