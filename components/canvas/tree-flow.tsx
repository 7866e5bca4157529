import { Background, ReactFlow, type CoordinateExtent, type Viewport } from "@xyflow/react";
import "@xyflow/react/base.css";
import { useMemo, type ReactNode } from "react";
import { useTheme } from "@/components/ui/theme";
import { MAX_ZOOM, MIN_ZOOM } from "./camera";
import { NODE_TYPES, type CardNode } from "./card-nodes";
import type { Size } from "./layout";
import { TreeLines, type Line } from "./tree-lines";

interface TreeFlowProps {
  nodes: CardNode[];
  lines: Line[];
  tree: Size;
  room: Size;
  start: Viewport;
  onClickAway: () => void;
}

const NO_ATTRIBUTION = { hideAttribution: true };

/** React Flow pans, zooms and draws. Selecting, dragging and keys follow the tree's own rules. */
export function TreeFlow({
  nodes,
  lines,
  tree,
  room,
  start,
  onClickAway,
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
      nodes={nodes}
      nodeTypes={NODE_TYPES}
      defaultViewport={start}
      translateExtent={extent}
      minZoom={MIN_ZOOM}
      maxZoom={MAX_ZOOM}
      panOnScroll
      panOnScrollSpeed={1}
      zoomOnDoubleClick={false}
      paneDragThreshold={4}
      onPaneClick={onClickAway}
      onPaneContextMenu={onClickAway}
      nodesDraggable={false}
      nodesConnectable={false}
      nodesFocusable={false}
      elementsSelectable={false}
      disableKeyboardA11y
      deleteKeyCode={null}
      selectionKeyCode={null}
      multiSelectionKeyCode={null}
      panActivationKeyCode={null}
      forceColorMode={useTheme().resolved}
      proOptions={NO_ATTRIBUTION}
    >
      <Background
        gap={20}
        size={1.2}
        color="var(--color-line-strong)"
        bgColor="var(--color-canvas)"
      />
      <TreeLines lines={lines} />
    </ReactFlow>
  );
}
