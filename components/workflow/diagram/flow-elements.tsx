import { HEAD_HEIGHT, type Card } from "@/lib/domain/workflows/edit/diagram";
import { pathThrough, type Line } from "@/lib/domain/workflows/edit/lines";
import { keyOf } from "@/lib/domain/workflows/edit/paths";
import type { Path } from "@/lib/domain/workflows/problem";
import { Position, type Edge, type EdgeProps, type NodeHandle } from "@xyflow/react";
import type { ReactNode } from "react";
import { useDiagram } from "./diagram-context";
import { StateCard, type StateNode } from "./state-card";

export type LineEdge = Edge<{ line: Line; isMarked: boolean }, "line">;

export function stateNode(card: Card): StateNode {
  const { x, y, width, height } = card;
  const outlet = (path: Path, offset: number): NodeHandle => ({
    id: keyOf(path),
    type: "source",
    position: Position.Right,
    x: width,
    y: offset,
  });
  return {
    id: keyOf(card.path),
    type: "state",
    position: { x, y },
    width,
    height,
    measured: { width, height },
    handles: [
      { type: "target", position: Position.Left, x: 0, y: HEAD_HEIGHT / 2 },
      outlet(card.path, HEAD_HEIGHT / 2),
      ...card.rows.map((row) => outlet(row.path, row.offset)),
    ],
    style: { pointerEvents: "all" },
    domAttributes: { "aria-roledescription": undefined },
    data: { card },
  };
}

export function lineEdge(line: Line, isMarked: boolean): LineEdge {
  return {
    id: `${keyOf(line.row.path)}-to-${keyOf(line.to.path)}`,
    type: "line",
    source: keyOf(line.from.path),
    target: keyOf(line.to.path),
    domAttributes: { "aria-hidden": true },
    data: { line, isMarked },
  };
}

function Arrow({ data }: EdgeProps<LineEdge>): ReactNode {
  const { select } = useDiagram();
  if (!data) return null;
  const { row, points } = data.line;
  const path = pathThrough(points);
  return (
    <g fill="none" strokeLinejoin="round" strokeLinecap="round">
      <path
        d={path}
        strokeDasharray={row.kind === "timer" ? "4 4" : undefined}
        className={
          data.isMarked
            ? "stroke-accent stroke-2"
            : "stroke-[color-mix(in_oklab,var(--color-muted)_60%,var(--color-canvas))] stroke-[1.5]"
        }
      />
      {select && (
        <path
          d={path}
          strokeWidth={12}
          onClick={() => select(row.path)}
          className="cursor-pointer stroke-transparent [pointer-events:stroke]"
        />
      )}
    </g>
  );
}

export const NODE_TYPES = { state: StateCard };
export const EDGE_TYPES = { line: Arrow };
