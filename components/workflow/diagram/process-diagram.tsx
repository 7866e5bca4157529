"use client";
import { withPlaces } from "@engine/workflow/edit/arrange";
import { cardsOf, type Card } from "@engine/workflow/edit/diagram";
import type { Line } from "@engine/workflow/edit/lines";
import { useMemo, type ReactNode } from "react";
import { showing } from "@/components/canvas/camera";
import { FloatingBar } from "@/components/canvas/floating-bar";
import type { Size } from "@/components/canvas/layout";
import { ZoomButtons } from "@/components/canvas/zoom-buttons";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import { Diagram, DiagramRoom, useDiagramCamera } from "./diagram";
import { framed } from "./framing";

const LEAST_ZOOM = 0.6;
/** The wheel goes on scrolling the page that the diagram is on. */
const IN_A_PAGE = { panOnScroll: false, zoomOnScroll: false, preventScrolling: false };

function Progress(props: { process: ProcessView; cards: Card[]; room: Size }): ReactNode {
  const { process, cards, room } = props;
  const camera = useDiagramCamera(cards, room);
  const steps = process.timeline.flatMap((item) => (item.type === "step" ? item.step : []));
  const visited = new Set([process.state, ...steps.map(({ to }) => to)]);
  const wasTaken = ({ from: { state }, row, to }: Line): boolean =>
    steps.some(
      (step) =>
        step.from === state.name &&
        step.to === to.state.name &&
        (row.kind === "timer"
          ? step.kind === "timer"
          : step.action === state.actions[Number(row.path[3])]?.name),
    );
  const whole = framed(cards, room, LEAST_ZOOM);
  const here = cards.find(({ state }) => state.name === process.state);
  return (
    <>
      <Diagram
        cards={cards}
        view={{ editable: false, problems: new Map(), current: process.state, visited }}
        camera={camera}
        start={here && whole.zoom === LEAST_ZOOM ? showing(here, whole, room) : whole}
        isMarked={wasTaken}
        flow={IN_A_PAGE}
      />
      <FloatingBar label="View" className="absolute bottom-3 left-3">
        <ZoomButtons camera={camera} />
      </FloatingBar>
    </>
  );
}

/** The workflow as the process knows it, with the way that it has come. */
export function ProcessDiagram({ process }: { process: ProcessView }): ReactNode {
  const { definition, layout } = process;
  const cards = useMemo(
    () => cardsOf({ definition, layout: withPlaces(definition, layout) }),
    [definition, layout],
  );
  return (
    <DiagramRoom label="Diagram" className="h-88 rounded-lg border">
      {(room) => <Progress process={process} cards={cards} room={room} />}
    </DiagramRoom>
  );
}
