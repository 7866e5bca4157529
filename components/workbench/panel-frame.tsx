import { Tabs } from "@/components/ui/tabs";
import type { ComponentProps, CSSProperties, KeyboardEvent, PointerEvent, ReactNode } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";

const WIDTH = { least: 340, usual: 400, most: 880, step: 20 };

const useWidth = create<{ width: number }>()(
  persist(() => ({ width: WIDTH.usual }), { name: "floe.panel", version: 1 }),
);

function resize(width: number): void {
  useWidth.setState({ width: Math.round(Math.max(WIDTH.least, Math.min(WIDTH.most, width))) });
}

function ResizeHandle({ width }: { width: number }): ReactNode {
  function onPointerMove({ currentTarget, pointerId, clientX }: PointerEvent): void {
    const panel = currentTarget.parentElement?.getBoundingClientRect();
    if (panel && currentTarget.hasPointerCapture(pointerId)) resize(panel.right - clientX);
  }
  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === "ArrowLeft") resize(width + WIDTH.step);
    if (key === "ArrowRight") resize(width - WIDTH.step);
  }
  return (
    <div
      role="separator"
      tabIndex={0}
      aria-label="Width of the side panel"
      aria-orientation="vertical"
      aria-valuemin={WIDTH.least}
      aria-valuemax={WIDTH.most}
      aria-valuenow={width}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={onPointerMove}
      onDoubleClick={() => resize(WIDTH.usual)}
      onKeyDown={onKeyDown}
      className="absolute inset-y-0 -left-1 z-10 w-1.5 cursor-col-resize touch-none outline-none select-none hover:bg-accent/40 focus-visible:bg-accent max-md:hidden"
    />
  );
}

type PanelFrameProps<T extends string> = Pick<
  ComponentProps<typeof Tabs<T>>,
  "tabs" | "value" | "onChange"
> & {
  onLeave: () => void;
};

/** The tabs beside a canvas, as wide as this person likes them. */
export function PanelFrame<T extends string>({ onLeave, ...tabs }: PanelFrameProps<T>): ReactNode {
  const { width } = useWidth();
  /** Escape leaves the panel, unless a menu, a dialog or a code editor in it has a use for the key. */
  function leaveOnEscape(event: KeyboardEvent): void {
    const isInside = event.currentTarget.contains(event.target as Node);
    if (event.key === "Escape" && isInside && !event.defaultPrevented) onLeave();
  }

  return (
    <aside
      data-editor-panel={tabs.value}
      aria-label="Side panel"
      onKeyDown={leaveOnEscape}
      style={{ "--width": `${width}px` } as CSSProperties}
      className="relative shrink-0 bg-surface max-md:h-1/2 max-md:border-t md:w-(--width) md:max-w-[60%] md:border-l"
    >
      <ResizeHandle width={width} />
      <Tabs
        label="Panels"
        {...tabs}
        className="h-full"
        listClassName="px-2.5 pt-1"
        panelClassName="relative overflow-y-auto"
      />
    </aside>
  );
}
