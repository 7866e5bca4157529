import { Backdrop, useFlowSettings } from "@/components/workbench/canvas/backdrop";
import { ReactFlow, type CoordinateExtent, type Viewport } from "@xyflow/react";
import { useMemo, type ReactNode } from "react";
import { NODE_TYPES, type CardNode } from "./card-nodes";
import type { Size } from "./layout";

interface TreeFlowProps {
  nodes: CardNode[];
  tree: Size;
  room: Size;
  start: Viewport;
  isInPage?: boolean;
  onClickAway: () => void;
  children: ReactNode;
}

const LETS_PAGE_SCROLL = { panOnScroll: false, zoomOnScroll: false, preventScrolling: false };

/** React Flow pans, zooms and draws. Selecting, dragging and keys follow the tree's own rules. */
export function TreeFlow({
  nodes,
  tree,
  room,
  start,
  isInPage,
  onClickAway,
  children,
}: TreeFlowProps): ReactNode {
  const extent = useMemo<CoordinateExtent>(() => {
    const [x, y] = [room.width * 0.8, room.height * 0.8];
    return [
      [-x, -y],
      [tree.width + x, tree.height + y],
    ];
  }, [room, tree.width, tree.height]);
  return (
    <ReactFlow
      {...useFlowSettings()}
      {...(isInPage && LETS_PAGE_SCROLL)}
      nodes={nodes}
      nodeTypes={NODE_TYPES}
      defaultViewport={start}
      translateExtent={extent}
      onPaneClick={onClickAway}
      onPaneContextMenu={onClickAway}
    >
      <Backdrop />
      {children}
    </ReactFlow>
  );
}
