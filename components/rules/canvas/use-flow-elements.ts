import { viewOf } from "@/components/workbench/canvas/camera";
import type { Mark } from "@/lib/domain/rules/edit/marks";
import { samePlace } from "@/lib/domain/rules/edit/places";
import type { Problem } from "@engine/tree/problem";
import type { TraceStep } from "@engine/tree/trace";
import { useShallow, useViewportStore } from "@xyflow/react";
import { useMemo } from "react";
import { boxesToDraw, cardNode, type CardNode } from "./card-nodes";
import type { Counts } from "./flow/arrow-words";
import { CARD_WIDTH } from "./flow/flow-layout";
import type { Box, Rect, Size } from "./layout";
import type { CardProps } from "./node-card";
import { outcomeAt, visitsOf, type Outcome, type Visits } from "./outcomes";
import type { Selection, Spot } from "./spots";
import { linesIn, type Line } from "./tree-lines";
import type { TreeLayout } from "./use-tree-layout";

/** What can be shown on a tree. */
export interface Decorations {
  /** Colours the path of a run. */
  steps?: readonly TraceStep[] | null;
  marks?: ReadonlyMap<number, Mark> | null;
  /** A few words on each node, such as how often it passed. */
  labels?: ReadonlyMap<number, string> | null;
  /** Shown on the arrows of a flow. */
  counts?: Counts | null;
  problems?: readonly Problem[];
}

const TILE = 300;

/** The view grown to whole tiles, so that panning seldom changes which cards are drawn. */
function useDrawnArea(room: Size): Rect {
  return useViewportStore(
    useShallow(({ transform: [x, y, zoom] }) => {
      const view = viewOf({ x, y, zoom }, room);
      const start = (at: number): number => Math.floor(at / TILE - 0.5) * TILE;
      const length = (of: number): number => Math.ceil(of / TILE + 2) * TILE;
      return {
        x: start(view.x),
        y: start(view.y),
        width: length(view.width),
        height: length(view.height),
      };
    }),
  );
}

function worstOnEachNode(problems: readonly Problem[]): Map<number | undefined, Problem> {
  const worst = new Map<number | undefined, Problem>();
  for (const problem of problems) {
    if (worst.get(problem.node)?.severity !== "error") worst.set(problem.node, problem);
  }
  return worst;
}

/** React Flow is handed only what is near the view, so a rule's size hardly affects drawing. */
export function useFlowElements(
  { spots, layout, selected, faceAt }: TreeLayout,
  { steps, marks, labels, problems, selection }: Decorations & { selection: Selection | null },
  matches: ReadonlySet<number>,
  room: Size,
): { nodes: CardNode[]; lines: Line[]; area: Rect; visits?: Visits } {
  const area = useDrawnArea(room);
  const visits = useMemo(() => (steps ? visitsOf(spots, steps) : undefined), [spots, steps]);
  const also = selection?.also;
  const worst = useMemo(() => worstOnEachNode(problems ?? []), [problems]);

  return useMemo(() => {
    const outcomeOf = visits && ((spot: Spot): Outcome => outcomeAt(spot, visits));
    function cardOf({ spot, width, stacks, isHeading }: Box): CardProps {
      const { id, node, place } = spot;
      return {
        cardKey: spot.key,
        id,
        ...(place !== "root" && place),
        node,
        face: faceAt(spot, isHeading ? CARD_WIDTH : width),
        level: spot.depth + 1,
        position: spot.index + 1,
        siblings: spot.parent?.kids.length ?? 1,
        isOpen: spot.kids.length > 0,
        hidden: spot.hidden,
        stacks,
        form: layout.flow && (isHeading ? "heading" : "card"),
        isBroken: !node || spot.repeat === "cycle",
        isSelected:
          spot === selected || Boolean(also?.some((each) => samePlace(each.place, place))),
        isMatch: matches.has(id),
        mark: marks?.get(id),
        outcome: outcomeOf?.(spot),
        problem: worst.get(id),
        label: labels?.get(id),
      };
    }
    const nodes = boxesToDraw(layout, area, selected).map((box) => cardNode(box, cardOf(box)));
    return { nodes, lines: layout.flow ? [] : linesIn(layout, area, outcomeOf), area, visits };
  }, [layout, area, selected, also, faceAt, matches, marks, visits, worst, labels]);
}
