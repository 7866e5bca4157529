import { IconButton } from "@/components/ui/icon-button";
import { Segmented } from "@/components/ui/segmented";
import { BarDivider, FloatingBar } from "@/components/workbench/canvas/floating-bar";
import { ZoomButtons } from "@/components/workbench/canvas/zoom-buttons";
import { ChevronsDownUp, ChevronsUpDown } from "lucide-react";
import type { ReactNode } from "react";
import type { Arrangement } from "./layout";
import type { Camera } from "./use-camera";
import type { TreeLayout } from "./use-tree-layout";

interface ViewControlsProps {
  camera: Camera;
  tree: TreeLayout;
  arrangement: Arrangement;
  rearrange: (arrangement: Arrangement) => void;
  children?: ReactNode;
}

const VIEWS = [
  { value: "flow", label: "Flow" },
  { value: "tree", label: "Tree" },
  { value: "outline", label: "Outline" },
] as const;

export function ViewControls(props: ViewControlsProps): ReactNode {
  const { camera, tree, arrangement, rearrange, children } = props;
  return (
    <FloatingBar label="View" className="absolute bottom-3 left-3">
      <Segmented label="Show as" value={arrangement} onChange={rearrange} options={VIEWS} />
      <span className="flex items-center gap-0.5 @max-[34rem]:hidden">
        <ZoomButtons camera={camera} />
      </span>
      <BarDivider />
      <IconButton
        label={tree.hasCollapsed ? "Expand all" : "Collapse all"}
        icon={tree.hasCollapsed ? <ChevronsUpDown /> : <ChevronsDownUp />}
        onClick={tree.toggleAll}
      />
      {children}
    </FloatingBar>
  );
}
