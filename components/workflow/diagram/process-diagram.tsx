"use client";
import type { Size } from "@/components/rules/canvas/layout";
import { showing } from "@/components/workbench/canvas/camera";
import { FloatingBar } from "@/components/workbench/canvas/floating-bar";
import { ZoomButtons } from "@/components/workbench/canvas/zoom-buttons";
import { withPlaces } from "@/lib/domain/workflows/edit/arrange";
import { cardsOf, type Card, type Row } from "@/lib/domain/workflows/edit/diagram";
import type { Line } from "@/lib/domain/workflows/edit/lines";
import type { HistoryEntry } from "@/lib/workflows/processes/history";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import { useReactFlow } from "@xyflow/react";
import { useEffect, useEffectEvent, useMemo, type ReactNode } from "react";
import { Diagram, DiagramRoom, useDiagramCamera } from "./diagram";
import { framed } from "./framing";

const LEAST_ZOOM = 0.6;
/** The wheel goes on scrolling the page that the diagram is on. */
const IN_A_PAGE = { panOnScroll: false, zoomOnScroll: false, preventScrolling: false };

function wasTaken(step: HistoryEntry, { state }: Card, row: Row): boolean {
  if (step.from !== state.name) return false;
  if (row.kind === "timer") return step.kind === "timer";
  return step.kind === "action" && step.action === state.actions[Number(row.path[3])]?.name;
}

/** An action that may lead anywhere has no lines, but for those that this process took. */
function withWaysTaken(card: Card, steps: HistoryEntry[]): Card {
  const rows = card.rows.map((row) => {
    const taken = steps.filter((step) => wasTaken(step, card, row)).map(({ to }) => to);
    return row.leadsTo || taken.length === 0 ? row : { ...row, leadsTo: [...new Set(taken)] };
  });
  return { ...card, rows };
}

function Progress({ process, room }: { process: ProcessView; room: Size }): ReactNode {
  const { steps, cards } = useMemo(() => {
    const { definition, layout, timeline } = process;
    const steps = timeline.flatMap((item) => (item.type === "step" ? item.step : []));
    const drawn = cardsOf({ definition, layout: withPlaces(definition, layout) });
    return { steps, cards: drawn.map((card) => withWaysTaken(card, steps)) };
  }, [process]);
  const camera = useDiagramCamera(cards, room);
  const visited = new Set([process.state, ...steps.map(({ to }) => to)]);
  const isMarked = ({ from, row, to }: Line): boolean =>
    steps.some((step) => step.to === to.state.name && wasTaken(step, from, row));
  const whole = framed(cards, room, LEAST_ZOOM);
  const here = cards.find(({ state }) => state.name === process.state);
  const start = here && whole.zoom === LEAST_ZOOM ? showing(here, whole, room) : whole;
  const flow = useReactFlow();
  const reframe = useEffectEvent(() => void flow.setViewport(start));
  useEffect(() => reframe(), [room, process.state]);
  return (
    <>
      <Diagram
        cards={cards}
        view={{ editable: false, problems: new Map(), current: process.state, visited }}
        camera={camera}
        start={start}
        isMarked={isMarked}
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
  return (
    <DiagramRoom label="Diagram" className="h-72 rounded-lg border lg:order-first">
      {(room) => <Progress process={process} room={room} />}
    </DiagramRoom>
  );
}
