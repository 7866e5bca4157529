import type { Draft } from "@/lib/domain/rules/edit/draft";
import type { Face } from "../face";
import type { Box, Layout, Size } from "../layout";
import type { Spot } from "../spots";
import { draw } from "./draw";
import { shapeOf } from "./shape-of";
import type { StopShape } from "./shapes";
import { Sheet, type Arrow, type Frame, type Stop } from "./sheet";

/** All that a flow shows besides its cards. */
export interface Flow {
  /** The start comes first. */
  stops: readonly Stop[];
  arrows: readonly Arrow[];
  /** Outer ones first. */
  frames: readonly Frame[];
  /** The stops that no run can reach. */
  unreachable: ReadonlySet<Stop>;
}

export const CARD_WIDTH = 272;

const SIZES = {
  start: { width: CARD_WIDTH, height: 68 },
  end: { width: CARD_WIDTH, height: 68 },
  gate: { width: CARD_WIDTH, height: 44 },
  catch: { width: 208, height: 28 },
  check: { width: 208, height: 28 },
  join: { width: 0, height: 0 },
  slot: { width: 0, height: 0 },
  then: { width: CARD_WIDTH, height: 48 },
  otherwise: { width: 104, height: 24 },
};
const HEADING_HEIGHT = 28;

/** Draws a tree as a flow. The nodes that it shows have boxes, as in any other arrangement. */
export function layOutFlow(
  draft: Draft,
  spots: readonly Spot[],
  faceAt: (spot: Spot, width: number) => Face,
): Layout {
  const sheet = new Sheet(({ role, spot, arm }: StopShape): Size => {
    if (role !== "card" && role !== "heading") return SIZES[arm ?? role];
    const face = faceAt(spot, CARD_WIDTH);
    if (role === "card") return { width: CARD_WIDTH, height: face.height };
    return { width: face.headingWidth, height: HEADING_HEIGHT };
  });
  const move = sheet.mark();
  const [root] = spots;
  if (!root) return { boxes: new Map(), width: 0, height: 0 };
  const { left, right, bottom } = draw(sheet, shapeOf(draft, root), { x: 0, y: 0 }, "both");
  move(-left, 0);

  const { stops, arrows, frames } = sheet;
  const flow = { stops, arrows, frames: frames.toReversed(), unreachable: unreachable(sheet) };
  return { boxes: boxesOf(spots, stops), width: right - left, height: bottom, flow };
}

function boxesOf(spots: readonly Spot[], stops: readonly Stop[]): Map<Spot, Box> {
  const cards = new Map<Spot, Box>();
  for (const { role, spot, x, y, width, height } of stops) {
    if (role !== "card" && role !== "heading") continue;
    const isHeading = role === "heading";
    cards.set(spot, { spot, x, y, width, height, stacks: false, bottom: y + height, isHeading });
  }
  const inOrder = new Map<Spot, Box>();
  for (const spot of spots) {
    const box = cards.get(spot);
    if (box) inOrder.set(spot, box);
  }
  return inOrder;
}

function unreachable({ stops, arrows: all }: Sheet): Set<Stop> {
  if (all.every(({ ways }) => ways.length > 0)) return new Set();
  const found = new Set(stops.slice(0, 1));
  for (const { arrows } of found) {
    for (const { ways, to } of arrows) if (ways.length > 0) found.add(to);
  }
  return new Set(stops.filter((stop) => !found.has(stop)));
}
