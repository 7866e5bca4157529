import {
  fitted,
  keptAcross,
  MIN_ZOOM,
  READABLE_ZOOM,
  showing,
  viewOf,
} from "@/components/workbench/canvas/camera";
import { useReactFlow, type Viewport } from "@xyflow/react";
import { useEffect, useEffectEvent, useRef } from "react";
import { overlaps, type Arrangement, type Layout, type Size } from "./layout";
import type { Selection } from "./spots";
import type { TreeLayout } from "./use-tree-layout";

export interface Camera {
  zoomIn: () => void;
  zoomOut: () => void;
  fit: () => void;
}

/** A flow takes more height than a tree, so a long one opens a little smaller. */
const LONG_FLOW_ZOOM = 0.85;

export function opening(layout: Layout, room: Size): Viewport {
  return fitted(layout, room, READABLE_ZOOM, layout.flow && LONG_FLOW_ZOOM);
}

/** Moves the view on request, after the selection, and whenever the tree would be out of sight. */
export function useCamera(
  { layout, selected }: TreeLayout,
  selection: Selection | null,
  arrangement: Arrangement,
  room: Size,
): Camera {
  const flow = useReactFlow();
  const seen = useRef({ selection, arrangement, width: layout.width });

  const follow = useEffectEvent(() => {
    const before = seen.current;
    seen.current = { selection, arrangement, width: layout.width };
    const now = flow.getViewport();
    const isLost = !overlaps({ x: 0, y: 0, ...layout }, viewOf(now, room));
    const restarts = isLost || arrangement !== before.arrangement;
    const isSought = selection !== before.selection && !selection?.inView;
    const hasWidened = layout.width > before.width;
    if (!restarts && !isSought && !hasWidened) return;
    const kept = hasWidened ? keptAcross(layout, now, room) : now;
    const start = restarts ? opening(layout, room) : kept;
    const card = (restarts || isSought) && selected && layout.boxes.get(selected);
    void flow.setViewport(card ? showing(card, start, room) : start);
  });
  useEffect(() => follow(), [layout, selection]);

  return {
    zoomIn: () => void flow.zoomIn(),
    zoomOut: () => void flow.zoomOut(),
    fit: () => void flow.setViewport(fitted(layout, room, MIN_ZOOM)),
  };
}
