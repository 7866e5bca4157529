import { Background, ReactFlow, type CoordinateExtent, type Viewport } from "@xyflow/react";
import "@xyflow/react/base.css";
import { useMemo, type ReactNode } from "react";
import { useTheme } from "@/components/ui/theme";
import { MAX_ZOOM, MIN_ZOOM } from "./camera";
import { EDGE_TYPES, NODE_TYPES, type CardNode, type TreeEdge } from "./flow-elements";
import type { Size } from "./layout";

interface TreeFlowProps {
  nodes: CardNode[];
  edges: TreeEdge[];
  tree: Size;
  room: Size;
  start: Viewport;
  onClickAway: () => void;
}

const NO_ATTRIBUTION = { hideAttribution: true };

/** React Flow pans, zooms and draws. Selecting, dragging and keys follow the tree's own rules. */
export function TreeFlow({
  nodes,
  edges,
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
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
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
      edgesFocusable={false}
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
    </ReactFlow>
  );
}
