import type { Shape, Side, StopShape } from "./shapes";
import { endOf, type Sheet, type Stop, type Trail } from "./sheet";

/** The side that carries on downwards; with `both`, every way does. */
export type Main = Side | "both";

/** A shape that has been drawn, around the line that runs down from its entry. */
export interface Block {
  entry: Stop;
  left: number;
  right: number;
  bottom: number;
  /** They end on that line, with nothing under them. */
  down: Trail[];
  /** They have nothing to their left if they stand for No, or to their right if for Yes. */
  aside: Trail[];
  /** Where a line can run down beside them to the bottom. */
  lane: number;
  /** An arrow can come into its entry from the left. */
  isOpen?: boolean;
}

export const GAP = 22;
/** Between two stops with no slot between them. */
export const DIRECT_GAP = 30;
export const MARGIN = 24;
export const PADDING = 16;
export const TURN_GAP = 104;
/** Room for the words on an arrow that leaves sideways. */
export const LABEL_ROOM = 48;

export function gapAfter({ down }: Block, next: Shape): number {
  const { role } = firstOf(next);
  if (role === "heading" && down[0]?.from.role === "start") return PADDING;
  return role === "slot" || down.every(({ from }) => from.width === 0) ? GAP : DIRECT_GAP;
}

export const living = (trails: Trail[]): Trail[] => trails.filter(({ ways }) => ways.length > 0);
export const beside = (side: Side, { left, right }: Block): number =>
  side === "no" ? left - MARGIN : right + MARGIN;
export const outer = (side: Side, a: number, b: number): number =>
  side === "no" ? Math.min(a, b) : Math.max(a, b);

export function firstOf(shape: Shape): StopShape {
  if (shape.kind === "stop") return shape;
  if (shape.kind === "chain") return firstOf(shape.parts[0] as Shape);
  if (shape.kind === "turn") return shape.test;
  return shape.kind === "joined" || shape.kind === "frame" ? firstOf(shape.inner) : shape.head;
}

/** Leads trails down a lane, and back to the main line under a block. */
export function rejoin(
  sheet: Sheet,
  block: Block,
  trails: Trail[],
  lane: number,
  x: number,
): Block {
  const bottom = block.bottom + GAP;
  for (const trail of trails) {
    sheet.extend(trail, lane, endOf(trail).y);
    sheet.extend(trail, lane, bottom);
    sheet.extend(trail, x, bottom);
  }
  block.left = Math.min(block.left, lane);
  block.right = Math.max(block.right, lane);
  block.bottom = bottom;
  block.down = living(block.down).concat(trails);
  return block;
}
