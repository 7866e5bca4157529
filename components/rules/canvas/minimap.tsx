import { viewOf } from "@/components/workbench/canvas/camera";
import { useReactFlow, useViewport } from "@xyflow/react";
import { useMemo, type PointerEvent, type ReactNode } from "react";
import { contains, type Layout, type Rect, type Size } from "./layout";
import { isCramped } from "./use-arrangement";

const MAP = { width: 88, height: 104, padding: 8 };
const ROOMY = 1200;

interface MinimapProps {
  layout: Layout;
  room: Size;
  selected?: Rect;
}

const outline = ({ x, y, width, height }: Rect): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`;

/** In a long rule many cards fall on one row of pixels, and there they are drawn as one. */
function silhouette({ boxes, height }: Layout): string {
  const row = height / MAP.height;
  const drawn = new Map<number, Rect>();
  for (const box of boxes.values()) {
    if (box.height >= row) drawn.set(-1 - drawn.size, box);
    else {
      const at = Math.floor(box.y / row);
      const { x, width } = drawn.get(at) ?? box;
      const [left, right] = [Math.min(x, box.x), Math.max(x + width, box.x + box.width)];
      drawn.set(at, { x: left, y: at * row, width: right - left, height: row });
    }
  }
  return Array.from(drawn.values(), outline).join("");
}

/**
 * React Flow's own map knows only the cards that are drawn, and shrinks a long rule to a hair.
 * This one is a single path over the whole tree, squeezed as needed in each direction.
 */
export function Minimap({ layout, room, selected }: MinimapProps): ReactNode {
  const flow = useReactFlow();
  const viewport = useViewport();
  const cards = useMemo(() => silhouette(layout), [layout]);
  const view = viewOf(viewport, room);
  const showsAll = contains(view, { x: 0, y: 0, ...layout });
  if (isCramped(room) || (showsAll && (room.width < ROOMY || layout.boxes.size < 5))) return null;

  const height = Math.max(40, Math.min(MAP.height, (MAP.width * layout.height) / layout.width));
  const scale = { x: MAP.width / layout.width, y: height / layout.height };
  function look(event: PointerEvent<SVGSVGElement>): void {
    if (event.buttons !== 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const within = (at: number, most: number): number =>
      Math.max(0, Math.min(most, at - MAP.padding));
    const x = within(event.clientX - left, MAP.width) / scale.x;
    const y = within(event.clientY - top, height) / scale.y;
    void flow.setCenter(x, y, { zoom: viewport.zoom });
  }

  return (
    <svg
      role="img"
      aria-label="Minimap"
      width={MAP.width + 2 * MAP.padding}
      height={height + 2 * MAP.padding}
      onPointerDown={look}
      onPointerMove={look}
      className="absolute right-3 bottom-3 cursor-pointer touch-none rounded-lg border bg-raised shadow-card"
    >
      <g
        transform={`translate(${MAP.padding} ${MAP.padding}) scale(${scale.x} ${scale.y})`}
        className="*:[vector-effect:non-scaling-stroke]"
      >
        <path d={cards} className="fill-line-strong" />
        {selected && <path d={outline(selected)} className="fill-accent stroke-accent" />}
        {!showsAll && <path d={outline(view)} className="fill-accent/10 stroke-accent" />}
      </g>
    </svg>
  );
}
