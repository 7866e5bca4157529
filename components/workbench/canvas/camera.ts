import type { Rect, Size } from "@/components/rules/canvas/layout";
import type { Viewport } from "@xyflow/react";

export const MIN_ZOOM = 0.2;
export const MAX_ZOOM = 1.6;
/** A rule opens with its words readable, even if part of it is then out of view. */
export const READABLE_ZOOM = 0.75;

/** Room kept clear for the bars that float over the canvas. */
const MARGIN = { x: 24, top: 72, bottom: 64 };
/** A small tree starts near the top, because it grows downwards. */
const LOWEST_START = 132;

/**
 * Shows as much of a tree as the room and the least zoom allow, its start first.
 * `longZoom` is for one that is too long to be seen whole.
 */
export function fitted(tree: Size, room: Size, leastZoom: number, longZoom = 1): Viewport {
  const across = (room.width - 2 * MARGIN.x) / tree.width;
  const down = (room.height - MARGIN.top - MARGIN.bottom) / tree.height;
  // Shrinking is no use to a tree that will not fit from top to bottom anyway.
  const wanted =
    down < leastZoom && leastZoom > MIN_ZOOM ? Math.min(across, longZoom) : Math.min(across, down);
  const zoom = Math.max(leastZoom, Math.min(1, wanted));
  const x = Math.max(MARGIN.x, (room.width - tree.width * zoom) / 2);
  const y = Math.max(MARGIN.top, Math.min(LOWEST_START, (room.height - tree.height * zoom) / 2));
  return { x: Math.round(x), y: Math.round(y), zoom };
}

/** The least move that brings a card into view; a card that is far away goes to the middle. */
export function showing(card: Rect, { x, y, zoom }: Viewport, room: Size): Viewport {
  const shift = (start: number, length: number, from: number, to: number): number => {
    const needed = Math.max(from - start, Math.min(0, to - start - length));
    return Math.abs(needed) > (to - from) / 2 ? (from + to - length) / 2 - start : needed;
  };
  const across = shift(card.x * zoom + x, card.width * zoom, MARGIN.x, room.width - MARGIN.x);
  const down = shift(
    card.y * zoom + y,
    card.height * zoom,
    MARGIN.top,
    room.height - MARGIN.bottom,
  );
  return { x: Math.round(x + across), y: Math.round(y + down), zoom };
}

/** Slides a tree that has grown wider back into view, if there is room for all of it. */
export function keptAcross(tree: Size, viewport: Viewport, room: Size): Viewport {
  const spare = room.width - MARGIN.x - tree.width * viewport.zoom;
  return spare < MARGIN.x ? viewport : { ...viewport, x: Math.min(viewport.x, Math.round(spare)) };
}

/** The part of the tree's plane that is on screen. */
export function viewOf({ x, y, zoom }: Viewport, room: Size): Rect {
  return { x: -x / zoom, y: -y / zoom, width: room.width / zoom, height: room.height / zoom };
}
