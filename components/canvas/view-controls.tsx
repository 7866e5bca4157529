import { useViewport } from "@xyflow/react";
import {
  ChevronsDownUp,
  ChevronsUpDown,
  ListTree,
  Maximize,
  Minus,
  Network,
  Plus,
} from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/icon-button";
import { BarDivider, FloatingBar } from "./floating-bar";
import type { Arrangement } from "./layout";
import type { Camera } from "./use-camera";
import type { TreeLayout } from "./use-tree-layout";

interface ViewControlsProps {
  camera: Camera;
  tree: TreeLayout;
  arrangement: Arrangement;
  rearrange: () => void;
  children?: ReactNode;
}

function ZoomLevel(): ReactNode {
  const { zoom } = useViewport();
  return (
    <span className="w-9 text-center text-xs text-muted tabular-nums">
      {Math.round(zoom * 100)}%
    </span>
  );
}

export function ViewControls(props: ViewControlsProps): ReactNode {
  const { camera, tree, arrangement, rearrange, children } = props;
  const isTree = arrangement === "tree";
  return (
    <FloatingBar label="View" className="absolute bottom-3 left-3">
      <IconButton label="Zoom out" shortcut="-" icon={<Minus />} onClick={camera.zoomOut} />
      <ZoomLevel />
      <IconButton label="Zoom in" shortcut="+" icon={<Plus />} onClick={camera.zoomIn} />
      <IconButton label="Fit to view" shortcut="0" icon={<Maximize />} onClick={camera.fit} />
      <BarDivider />
      <IconButton
        label={tree.hasCollapsed ? "Expand all" : "Collapse all"}
        icon={tree.hasCollapsed ? <ChevronsUpDown /> : <ChevronsDownUp />}
        onClick={tree.toggleAll}
      />
      <IconButton
        label={isTree ? "Show as an outline" : "Show as a tree"}
        icon={isTree ? <ListTree /> : <Network className="-rotate-90" />}
        onClick={rearrange}
      />
      {children}
    </FloatingBar>
  );
}
