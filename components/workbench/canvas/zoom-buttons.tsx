import type { Camera } from "@/components/rules/canvas/use-camera";
import { IconButton } from "@/components/ui/icon-button";
import { useViewport } from "@xyflow/react";
import { Maximize, Minus, Plus } from "lucide-react";
import type { ReactNode } from "react";

function ZoomLevel(): ReactNode {
  const { zoom } = useViewport();
  return (
    <span className="w-9 text-center text-xs text-muted tabular-nums">
      {Math.round(zoom * 100)}%
    </span>
  );
}

export function ZoomButtons({ camera }: { camera: Camera }): ReactNode {
  return (
    <>
      <IconButton label="Zoom out" shortcut="-" icon={<Minus />} onClick={camera.zoomOut} />
      <ZoomLevel />
      <IconButton label="Zoom in" shortcut="+" icon={<Plus />} onClick={camera.zoomIn} />
      <IconButton label="Fit to view" shortcut="0" icon={<Maximize />} onClick={camera.fit} />
    </>
  );
}
