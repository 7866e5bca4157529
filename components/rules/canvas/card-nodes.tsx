import type { Node, NodeProps } from "@xyflow/react";
import type { ReactNode } from "react";
import { overlaps, type Box, type Layout, type Rect } from "./layout";
import { NodeCard, type CardProps } from "./node-card";
import type { Spot } from "./spots";

export type CardNode = Node<{ card: CardProps }, "card">;

const ALWAYS_DRAWN = 60;

/** The cards in an area and the selected one; all the cards of a small rule. */
export function boxesToDraw({ boxes }: Layout, area: Rect, selected?: Spot): Box[] {
  const all = [...boxes.values()];
  if (all.length <= ALWAYS_DRAWN) return all;
  return all.filter((box) => box.spot === selected || overlaps(box, area));
}

export function cardNode({ spot, x, y, width, height }: Box, card: CardProps): CardNode {
  return {
    id: spot.key,
    type: "card",
    position: { x, y },
    width,
    height,
    measured: { width, height },
    style: { pointerEvents: "all" },
    domAttributes: { "aria-roledescription": undefined },
    data: { card },
  };
}

function Card({ data }: NodeProps<CardNode>): ReactNode {
  return <NodeCard {...data.card} />;
}

export const NODE_TYPES = { card: Card };
