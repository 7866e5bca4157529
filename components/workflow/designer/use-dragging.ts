import { connect, connectToNew, moveState } from "@/lib/domain/workflows/edit/changes";
import {
  cardAt,
  cardsOf,
  HEAD_HEIGHT,
  type Card,
  type Point,
} from "@/lib/domain/workflows/edit/diagram";
import { keyOf } from "@/lib/domain/workflows/edit/paths";
import { useReactFlow, type OnConnectEnd, type ReactFlowProps } from "@xyflow/react";
import { useMemo, useState } from "react";
import type { LineEdge } from "../diagram/flow-elements";
import type { StateNode } from "../diagram/state-card";
import { useDesigner, useEdit } from "./designer-context";
import { focusDetails } from "./focus";

const NEAR_MISS = 16;
const SNAP: [number, number] = [4, 4];
const LINE_STYLE = { stroke: "var(--color-accent)", strokeWidth: 2 };

/** Moving cards and drawing lines. A card on the move enters the design only when it is let go. */
export function useDragging(): { cards: Card[]; flow: ReactFlowProps<StateNode, LineEdge> } {
  const { screenToFlowPosition } = useReactFlow();
  const edit = useEdit();
  const design = useDesigner((state) => state.design);
  const readOnly = useDesigner((state) => state.readOnly);
  const [held, setHeld] = useState<{ index: number; at: Point }>();
  const cards = useMemo(
    () => cardsOf(held ? moveState(design, held.index, held.at) : design),
    [design, held],
  );
  const indexOf = (node: StateNode): number => Number(node.data.card.path[1]);

  const onConnectEnd: OnConnectEnd = (event, { fromHandle }) => {
    const pointer = "changedTouches" in event ? event.changedTouches[0] : event;
    const items = cards.flatMap((card) => [card, ...card.rows]);
    const from = items.find(({ path }) => keyOf(path) === fromHandle?.id)?.path;
    if (!pointer || !from) return;
    const { clientX: x, clientY: y } = pointer;
    if (!document.elementFromPoint(x, y)?.closest(".react-flow")) return;
    const at = screenToFlowPosition({ x, y });
    const target = cardAt(cards, at) ?? cardAt(cards, at, NEAR_MISS);
    // Letting go where one began takes the drag back.
    if (target && target.path[1] === from[1]) return;
    if (target) edit((now) => connect(now, from, target.state.name));
    else edit((now) => connectToNew(now, from, { x: at.x, y: at.y - HEAD_HEIGHT / 2 }));
    if (!target || from.length === 2) focusDetails();
  };

  if (readOnly) return { cards, flow: {} };
  return {
    cards,
    flow: {
      nodesDraggable: true,
      nodesConnectable: true,
      connectOnClick: false,
      connectionRadius: 0,
      connectionLineStyle: LINE_STYLE,
      nodeDragThreshold: 3,
      snapToGrid: true,
      snapGrid: SNAP,
      onNodeDrag: (_event, node) => setHeld({ index: indexOf(node), at: node.position }),
      onNodeDragStop(_event, node) {
        setHeld(undefined);
        edit((now) => ({
          ...moveState(now, indexOf(node), node.position),
          part: node.data.card.path,
        }));
      },
      onConnectEnd,
    },
  };
}
