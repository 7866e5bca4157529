import { useTheme } from "@/components/ui/theme";
import { Background, type ColorMode, type ReactFlowProps } from "@xyflow/react";
import "@xyflow/react/base.css";
import type { ReactNode } from "react";
import { MAX_ZOOM, MIN_ZOOM } from "./camera";

const SETTINGS = {
  minZoom: MIN_ZOOM,
  maxZoom: MAX_ZOOM,
  panOnScroll: true,
  panOnScrollSpeed: 1,
  zoomOnDoubleClick: false,
  paneDragThreshold: 4,
  nodesDraggable: false,
  nodesConnectable: false,
  nodesFocusable: false,
  edgesFocusable: false,
  elementsSelectable: false,
  disableKeyboardA11y: true,
  deleteKeyCode: null,
  selectionKeyCode: null,
  multiSelectionKeyCode: null,
  panActivationKeyCode: null,
  proOptions: { hideAttribution: true },
} satisfies ReactFlowProps;

/** How every canvas pans and zooms. Selecting and keys are left to the canvas itself. */
export function useFlowSettings(): typeof SETTINGS & { forceColorMode: ColorMode } {
  return { ...SETTINGS, forceColorMode: useTheme().resolved };
}

export function Backdrop(): ReactNode {
  return (
    <Background
      gap={20}
      size={1.2}
      color="var(--color-line-strong)"
      bgColor="var(--color-canvas)"
    />
  );
}
