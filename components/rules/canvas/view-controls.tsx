import { IconButton } from "@/components/ui/icon-button";
import { BarDivider, FloatingBar } from "@/components/workbench/canvas/floating-bar";
import { ZoomButtons } from "@/components/workbench/canvas/zoom-buttons";
import { ChevronsDownUp, ChevronsUpDown, ListTree, Network } from "lucide-react";
import type { ReactNode } from "react";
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

export function ViewControls(props: ViewControlsProps): ReactNode {
  const { camera, tree, arrangement, rearrange, children } = props;
  const isTree = arrangement === "tree";
  return (
    <FloatingBar label="View" className="absolute bottom-3 left-3">
      <ZoomButtons camera={camera} />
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
