import { useLayoutEffect, useState, type RefObject } from "react";
import type { Cell, GridSize } from "./selection";

export const ROW_HEIGHT = 30;
export const HEADER_HEIGHT = 48;
export const GUTTER_WIDTH = 72;

const SPARE_ROWS = 6;

/** The rows and columns to draw: from the first up to, but not including, the end. */
export interface Viewport {
  firstRow: number;
  endRow: number;
  firstColumn: number;
  endColumn: number;
  columnWidth: number;
}

/** All rows are of one height and all columns of one width, so what is in view is arithmetic. */
export function useViewport(
  scroller: RefObject<HTMLElement | null>,
  size: GridSize,
  shown: Partial<Cell>,
): Viewport {
  const [view, setView] = useState({ top: 0, left: 0, width: 0, height: 0 });
  const share = Math.floor((view.width - GUTTER_WIDTH) / Math.max(size.columns, 1));
  const columnWidth = Math.max(140, Math.min(share, 280));

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const measure = (): void => {
      const {
        scrollTop: top,
        scrollLeft: left,
        clientWidth: width,
        clientHeight: height,
      } = element;
      setView({ top, left, width, height });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener("scroll", measure, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", measure);
    };
  }, [scroller]);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = element;
    element.scrollTo({
      top: nearest(scrollTop, shown.row, ROW_HEIGHT, clientHeight - HEADER_HEIGHT),
      left: nearest(scrollLeft, shown.column, columnWidth, clientWidth - GUTTER_WIDTH),
    });
  }, [scroller, shown, columnWidth]);

  return {
    firstRow: Math.max(0, Math.floor(view.top / ROW_HEIGHT) - SPARE_ROWS),
    endRow: Math.min(size.rows + 1, Math.ceil((view.top + view.height) / ROW_HEIGHT) + SPARE_ROWS),
    firstColumn: Math.max(0, Math.floor(view.left / columnWidth) - 1),
    endColumn: Math.min(size.columns, Math.ceil((view.left + view.width) / columnWidth) + 1),
    columnWidth,
  };
}

/** The scroll position closest to the present one that shows a whole row or column. */
function nearest(
  position: number,
  index: number | undefined,
  extent: number,
  room: number,
): number {
  if (index === undefined) return position;
  return Math.min(index * extent, Math.max(position, (index + 1) * extent - room));
}

export function between(first: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - first) }, (_, at) => first + at);
}
