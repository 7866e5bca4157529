"use client";
import type { Size } from "@/components/rules/canvas/layout";
import type { Camera } from "@/components/rules/canvas/use-camera";
import { Backdrop, useFlowSettings } from "@/components/workbench/canvas/backdrop";
import { useRoom } from "@/components/workbench/canvas/use-room";
import { chordOf } from "@/components/workbench/chords";
import type { Card } from "@/lib/domain/workflows/edit/diagram";
import { linesOf, type Line } from "@/lib/domain/workflows/edit/lines";
import { keyOf } from "@/lib/domain/workflows/edit/paths";
import {
  ReactFlow,
  ReactFlowProvider,
  useReactFlow,
  type ReactFlowProps,
  type Viewport,
} from "@xyflow/react";
import clsx from "clsx";
import {
  useId,
  useMemo,
  useRef,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import { DiagramContext, type DiagramView } from "./diagram-context";
import { EDGE_TYPES, lineEdge, NODE_TYPES, stateNode, type LineEdge } from "./flow-elements";
import { framed } from "./framing";
import type { StateNode } from "./state-card";

interface RoomProps {
  label: string;
  className?: string;
  children: (room: Size) => ReactNode;
}

/** Measures the space for a diagram, and lets what is in it use React Flow's hooks. */
export function DiagramRoom({ label, className, children }: RoomProps): ReactNode {
  const [room, measure] = useRoom();
  return (
    <section
      ref={measure}
      aria-label={label}
      className={clsx("relative isolate overflow-hidden bg-canvas", className)}
    >
      {room && <ReactFlowProvider>{children(room)}</ReactFlowProvider>}
    </section>
  );
}

export function useDiagramCamera(cards: Card[], room: Size): Camera {
  const flow = useReactFlow();
  return {
    zoomIn: () => void flow.zoomIn(),
    zoomOut: () => void flow.zoomOut(),
    fit: () => void flow.setViewport(framed(cards, room)),
  };
}

interface DiagramProps extends Omit<ComponentProps<"div">, "children"> {
  cards: Card[];
  view: Omit<DiagramView, "idPrefix">;
  camera: Camera;
  start: Viewport;
  isMarked: (line: Line) => boolean;
  commandFor?: (chord: string) => (() => void) | undefined;
  flow?: ReactFlowProps<StateNode, LineEdge>;
}

/** States as cards, and the lines between them. As in a rule's tree, one element holds the focus. */
export function Diagram(props: DiagramProps): ReactNode {
  const { cards, view, camera, start, isMarked, commandFor, flow, ...frame } = props;
  const idPrefix = useId();
  const keyboard = useRef<HTMLDivElement>(null);
  const context = useMemo(() => ({ ...view, idPrefix }), [view, idPrefix]);
  const nodes = useMemo(() => cards.map(stateNode), [cards]);
  const lines = useMemo(() => linesOf(cards), [cards]);
  const edges = useMemo(
    () =>
      lines
        .map((line) => lineEdge(line, isMarked(line)))
        // Lines share their trunks, and there the last one drawn shows.
        .sort((a, b) => Number(a.data?.isMarked) - Number(b.data?.isMarked)),
    [lines, isMarked],
  );
  const items = cards.flatMap((card) => [card, ...card.rows]);
  const takeFocus = (): void => keyboard.current?.focus({ preventScroll: true });

  function onKeyDown(event: KeyboardEvent): void {
    const { zoomIn, zoomOut, fit } = camera;
    const chord = chordOf(event);
    const command =
      { "+": zoomIn, "=": zoomIn, "-": zoomOut, "0": fit }[chord] ?? commandFor?.(chord);
    if (!command) return;
    event.preventDefault();
    command();
  }

  return (
    <DiagramContext value={context}>
      <div {...frame} tabIndex={-1} onFocus={takeFocus} className="absolute inset-0">
        <ReactFlow
          {...useFlowSettings()}
          nodes={nodes}
          edges={edges}
          nodeTypes={NODE_TYPES}
          edgeTypes={EDGE_TYPES}
          defaultViewport={start}
          {...flow}
        >
          <Backdrop />
        </ReactFlow>
        <div
          ref={keyboard}
          role="tree"
          tabIndex={0}
          aria-label="States and actions"
          aria-owns={items.map(({ path }) => idPrefix + keyOf(path)).join(" ")}
          aria-activedescendant={view.selected && idPrefix + view.selected}
          onKeyDown={onKeyDown}
          className={clsx(
            "pointer-events-none absolute inset-0",
            view.selected ? "outline-none" : "-outline-offset-2",
          )}
        />
      </div>
    </DiagramContext>
  );
}
