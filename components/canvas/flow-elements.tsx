import { Position, type Edge, type EdgeProps, type Node, type NodeProps } from "@xyflow/react";
import type { ReactNode } from "react";
import { isGuardPlace } from "@engine/edit/places";
import type { Tone } from "@/components/ui/tone";
import { OUTCOME_LOOKS } from "./card-marks";
import { COLUMN_GAP, INDENT, middleOf, overlaps, type Box, type Layout, type Rect } from "./layout";
import { NodeCard, type CardProps } from "./node-card";
import type { Outcome } from "./outcomes";
import type { Spot } from "./spots";

export type CardNode = Node<{ card: CardProps }, "card">;
export type TreeEdge = Edge<{ path: string; look: LineLook; isGuard: boolean }, "tree">;

interface LineLook {
  className: string;
  /** Lines share their trunks, and there the highest rank shows. */
  rank: number;
}

const PLAIN: LineLook = { className: "stroke-line-strong stroke-[1.5]", rank: 0 };
const ON_PATH: Partial<Record<Tone, LineLook>> = {
  neutral: { className: "stroke-muted stroke-[1.5]", rank: 1 },
  warning: {
    className:
      "stroke-[color-mix(in_oklab,var(--color-warning)_55%,var(--color-canvas))] stroke-[1.5]",
    rank: 2,
  },
  success: { className: "stroke-success stroke-2", rank: 3 },
  danger: { className: "stroke-danger stroke-2", rank: 4 },
};

const ALWAYS_DRAWN = 60;
const CORNER = 10;

/** The cards in view, the selected one, and those that the lines in view run between. */
export function boxesToDraw({ boxes }: Layout, view: Rect, selected?: Spot): Box[] {
  const all = [...boxes.values()];
  if (all.length <= ALWAYS_DRAWN) return all;
  const drawn = new Set([selected]);
  for (const box of all) {
    const { spot, x, width, bottom } = box;
    if (overlaps(box, view)) drawn.add(spot).add(spot.parent);
    const [first, last] = [spot.kids[0], spot.kids.at(-1)];
    const y = Math.min(box.y, (first && boxes.get(first)?.y) ?? Infinity);
    const trunk = { x, y, width: width + COLUMN_GAP, height: bottom - y };
    if (last && overlaps(trunk, view)) drawn.add(spot).add(first).add(last);
  }
  return all.filter((box) => drawn.has(box.spot));
}

// Lines find their own way, but React Flow draws none between nodes that lack handles.
const HANDLES: Node["handles"] = [
  { type: "source", position: Position.Right, x: 0, y: 0 },
  { type: "target", position: Position.Left, x: 0, y: 0 },
];

export function flowNode({ spot, x, y, width, height }: Box, card: CardProps): CardNode {
  return {
    id: spot.key,
    type: "card",
    position: { x, y },
    width,
    height,
    measured: { width, height },
    handles: HANDLES,
    style: { pointerEvents: "all" },
    domAttributes: { "aria-roledescription": undefined },
    data: { card },
  };
}

export function flowEdge(from: Box, to: Box, outcome: Outcome | undefined): TreeEdge {
  const look = (outcome && outcome !== "unreached" && ON_PATH[OUTCOME_LOOKS[outcome][0]]) || PLAIN;
  return {
    id: `to-${to.spot.key}`,
    type: "tree",
    source: from.spot.key,
    target: to.spot.key,
    domAttributes: { "aria-hidden": true },
    data: { path: pathBetween(from, to), look, isGuard: isGuardPlace(to.spot.place) },
  };
}

function pathBetween(from: Box, to: Box): string {
  const end = middleOf(to);
  if (from.stacks) {
    const x = from.x + INDENT / 2;
    return `M${x} ${from.y + from.height}V${end - CORNER}q0 ${CORNER} ${CORNER} ${CORNER}H${to.x}`;
  }
  const [start, x] = [middleOf(from), to.x - COLUMN_GAP / 2];
  const radius = Math.min(CORNER, Math.abs(end - start) / 2);
  const turn = Math.sign(end - start) * radius;
  const out = `M${from.x + from.width} ${start}H${x - radius}q${radius} 0 ${radius} ${turn}`;
  return `${out}V${end - turn}q0 ${turn} ${radius} ${turn}H${to.x}`;
}

function Card({ data }: NodeProps<CardNode>): ReactNode {
  return <NodeCard {...data.card} />;
}

function Line({ data }: EdgeProps<TreeEdge>): ReactNode {
  if (!data) return null;
  return (
    <path
      d={data.path}
      fill="none"
      className={data.look.className}
      strokeDasharray={data.isGuard ? "4 3" : undefined}
    />
  );
}

export const NODE_TYPES = { card: Card };
export const EDGE_TYPES = { tree: Line };
