import type { Wording } from "@/lib/domain/rules/describe/wording";
import { applyEdit, refusalIn } from "@/lib/domain/rules/edit/apply-edit";
import type { Draft } from "@/lib/domain/rules/edit/draft";
import { movement, opening, type Site } from "@/lib/domain/rules/edit/gaps";
import { samePlace } from "@/lib/domain/rules/edit/places";
import { useReactFlow, useViewport } from "@xyflow/react";
import clsx from "clsx";
import { Ban } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { contains, type Layout, type Point, type Rect } from "../../canvas/layout";
import { NodeTile } from "../../canvas/node-icon";
import { nameOf, placeInWords } from "../../canvas/place-words";
import type { Spot } from "../../canvas/spots";
import { focusCanvas } from "../focus";
import { useOpenRule, useOpenRuleState } from "../open-rule-context";
import { useDrag, type Drag, type Dragged } from "./drag-state";
import { DropMarks } from "./drop-marks";
import { dropTarget, endOfRule, type DropTarget, type Zone } from "./drop-target";
import { useEdgePan } from "./use-edge-pan";

interface DragLayerProps {
  layout: Layout;
  wording: Wording;
  onEnd: () => void;
}

const ZONE_WORDS: Record<Zone, string> = {
  before: "Before",
  after: "After",
  inside: "Into",
  guard: "As the guard of",
};

function isCarried(dragged: Dragged, spot: Spot): boolean {
  return "cards" in dragged && dragged.cards.some(({ place }) => samePlace(place, spot.place));
}

function sourcesOf({ boxes, flow }: Layout, dragged: Dragged): Rect[] {
  return [...boxes.values(), ...(flow?.frames ?? [])].filter(({ spot }) =>
    isCarried(dragged, spot),
  );
}

function titleOf(draft: Draft, dragged: Dragged, wording: Wording): string {
  if ("item" in dragged) return dragged.item.label;
  const [first, ...others] = dragged.cards;
  return first && others.length === 0
    ? nameOf(draft, first.id, wording)
    : `${others.length + 1} steps`;
}

function whereOf(draft: Draft, target: DropTarget, wording: Wording): string {
  if ("slot" in target) return `Goes ${placeInWords(draft, target.place, wording)}`;
  return `${ZONE_WORDS[target.zone]} ${nameOf(draft, target.box.spot.id, wording)}`;
}

function targetOf(layout: Layout, dragged: Dragged, point: Point): DropTarget | undefined {
  const target = dropTarget(layout, point);
  if ("item" in dragged) return target ?? endOfRule(layout);
  return target && "box" in target && isCarried(dragged, target.box.spot) ? undefined : target;
}

function refusalAt(site: Site, dragged: Dragged, { place }: DropTarget): string | undefined {
  const anyId = (): number => -1;
  return refusalIn(() =>
    "item" in dragged
      ? opening(site, place, anyId)
      : applyEdit(site.draft, movement(site, dragged.cards, place, anyId)),
  );
}

/** Takes drops from the palette and from the tree itself. */
export function DragLayer({ layout, wording, onEnd }: DragLayerProps): ReactNode {
  const { commands } = useOpenRule();
  const flow = useReactFlow();
  const [canvas, setCanvas] = useState<HTMLElement | null>(null);
  const drag = useDrag((state) => state.drag);

  useEffect(() => {
    function onDrop({ dragged, pointer }: Drag): void {
      const room = canvas?.getBoundingClientRect();
      if (!room || !contains(room, pointer)) return;
      const target = targetOf(layout, dragged, flow.screenToFlowPosition(pointer));
      if (!target) return;
      if ("item" in dragged) void commands.add(dragged.item.shape, target.place);
      else commands.move(dragged.cards, target.place);
      focusCanvas();
    }
    useDrag.setState({ onDrop, onEnd });
    return () => useDrag.setState({ onDrop: undefined, onEnd: undefined });
  }, [canvas, layout, flow, commands, onEnd]);

  return (
    <div ref={setCanvas} className="pointer-events-none absolute inset-0">
      {drag && canvas && <Dragging drag={drag} layout={layout} wording={wording} canvas={canvas} />}
    </div>
  );
}

interface DraggingProps extends Omit<DragLayerProps, "onEnd"> {
  drag: Drag;
  canvas: HTMLElement;
}

function Dragging({
  drag: { dragged, pointer },
  layout,
  wording,
  canvas,
}: DraggingProps): ReactNode {
  const draft = useOpenRuleState((state) => state.draft);
  const sharedWith = useOpenRuleState((state) => state.sharedWith);
  const flow = useReactFlow();
  // The target changes when the view moves under a still pointer, too.
  useViewport();
  useEdgePan(canvas, layout);

  const isOver = contains(canvas.getBoundingClientRect(), pointer);
  const target = isOver ? targetOf(layout, dragged, flow.screenToFlowPosition(pointer)) : undefined;
  const refusal = target && refusalAt({ draft, sharedWith }, dragged, target);
  const node = "cards" in dragged ? draft.nodes.get(dragged.cards[0]?.id ?? NaN) : undefined;
  const title = titleOf(draft, dragged, wording);
  const where = target && whereOf(draft, target, wording);

  const ghost = (
    <div className={clsx("fixed inset-0 z-50", refusal ? "cursor-not-allowed" : "cursor-grabbing")}>
      <div
        style={{ left: pointer.x + 8, top: pointer.y + 40 }}
        className="floating absolute flex w-max max-w-80 items-center gap-2.5 py-2 pr-3 pl-2.5"
      >
        <NodeTile shape={"item" in dragged ? dragged.item.shape : node} />
        <div className="min-w-0">
          <bdi className="block truncate font-medium">{title}</bdi>
          <p
            role="status"
            className={clsx(
              "flex gap-1 text-xs",
              refusal ? "text-danger" : where ? "text-accent-ink" : "text-muted",
            )}
          >
            {refusal && <Ban className="mt-0.5 size-3" />}
            {refusal ??
              where ??
              (layout.flow ? "Drop it on an arrow" : "Drop it on a node, or between two")}
          </p>
        </div>
      </div>
    </div>
  );
  return (
    <>
      <DropMarks
        sources={sourcesOf(layout, dragged)}
        target={target}
        isRefused={refusal !== undefined}
      />
      {createPortal(ghost, document.body)}
    </>
  );
}
