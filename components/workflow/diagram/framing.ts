import type { Size } from "@/components/rules/canvas/layout";
import { MIN_ZOOM } from "@/components/workbench/canvas/camera";
import type { Card } from "@/lib/domain/workflows/edit/diagram";
import type { Viewport } from "@xyflow/react";

const MARGIN = { x: 40, y: 60 };

/** All the cards in the middle of the room; or, where the least zoom forbids that, their start. */
export function framed(cards: Card[], room: Size, leastZoom = MIN_ZOOM): Viewport {
  if (cards.length === 0) return { x: MARGIN.x, y: MARGIN.y, zoom: 1 };
  const left = Math.min(...cards.map(({ x }) => x));
  const top = Math.min(...cards.map(({ y }) => y));
  const width = Math.max(...cards.map((card) => card.x + card.width)) - left;
  const height = Math.max(...cards.map((card) => card.y + card.height)) - top;
  const above = Math.min(MARGIN.y, room.height / 10);
  const fits = Math.min((room.width - 2 * MARGIN.x) / width, (room.height - 2 * above) / height);
  const zoom = Math.max(leastZoom, Math.min(1, fits));
  return {
    x: Math.round(Math.max(MARGIN.x, (room.width - width * zoom) / 2) - left * zoom),
    y: Math.round(Math.max(above, (room.height - height * zoom) * 0.4) - top * zoom),
    zoom,
  };
}
