import { useReactFlow } from "@xyflow/react";
import { useEffect } from "react";
import type { Size } from "../../canvas/layout";
import { useDrag } from "./drag-state";

const EDGE = 48;
const SPEED = 0.3;

/** While a drag lingers near an edge, moves the view towards the part of the tree beyond it. */
export function useEdgePan(canvas: HTMLElement, { width, height }: Size): void {
  const flow = useReactFlow();
  useEffect(() => {
    // A drag from the palette starts at an edge, and must not set the view moving.
    let hasBeenClear = false;
    let frame = requestAnimationFrame(function pan() {
      frame = requestAnimationFrame(pan);
      const pointer = useDrag.getState().drag?.pointer;
      if (!pointer) return;
      const room = canvas.getBoundingClientRect();
      const { x, y, zoom } = flow.getViewport();
      const across = push(pointer.x - room.left, room.width, x, width * zoom);
      const down = push(pointer.y - room.top, room.height, y, height * zoom);
      if (across === 0 && down === 0) hasBeenClear = true;
      else if (hasBeenClear) void flow.setViewport({ x: x + across, y: y + down, zoom });
    });
    return () => cancelAnimationFrame(frame);
  }, [flow, canvas, width, height]);
}

/** How far to move along one axis, given where the tree starts on it and how long it is. */
function push(pointer: number, room: number, start: number, length: number): number {
  const strength = (depth: number): number => Math.round(Math.min(depth, 2 * EDGE) * SPEED);
  if (pointer < EDGE && start < 0) return strength(EDGE - pointer);
  if (pointer > room - EDGE && start + length > room) return -strength(pointer - room + EDGE);
  return 0;
}
