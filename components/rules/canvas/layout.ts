import type { Draft } from "@/lib/domain/rules/edit/draft";
import type { CSSProperties } from "react";
import type { Flow } from "./flow/flow-layout";
import type { Spot } from "./spots";

/** A flow follows a run; a tree spreads to the right; an outline lists everything downwards. */
export type Arrangement = "flow" | "tree" | "outline";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Rect extends Point, Size {}

export interface Box extends Rect {
  spot: Spot;
  /** Its cards are listed under it rather than to its right. */
  stacks: boolean;
  /** Where its lowest descendant ends. */
  bottom: number;
  /** In a flow, it is the name on a group's frame. */
  isHeading?: boolean;
}

export interface Layout extends Size {
  /** In reading order. */
  boxes: ReadonlyMap<Spot, Box>;
  flow?: Flow;
}

export const INDENT = 36;
export const COLUMN_GAP = 44;
export const ROW_GAP = 14;
const BRANCH_GAP = 14;
const BRANCH_WIDTH = 208;
const WIDTHS = { tree: 308, outline: 560, least: 236 };
/** Indented cards end where their group does, until they have lost this many indents. */
const MOST_NARROWING = 6 * INDENT;
/** A group stays near the top of its branch, so that a rule opens with its start in view. */
const MOST_CENTRING = 260;

/**
 * Gives every branch a band of rows to itself, which takes two passes at any size or depth.
 * A group of leaves stacks them under itself, so that it reads like a paragraph.
 */
export function layOut(
  draft: Draft,
  spots: readonly Spot[],
  arrangement: Exclude<Arrangement, "flow">,
  heightOf: (spot: Spot, width: number) => number,
  widest = Infinity,
): Layout {
  const boxes = new Map<Spot, Box>();
  const full = Math.max(WIDTHS.tree, Math.min(WIDTHS[arrangement], widest));
  const least = Math.max(WIDTHS.least, full - MOST_NARROWING);
  const size = { width: 0, height: 0 };
  for (const [index, spot] of spots.entries()) {
    const parent = spot.parent && boxes.get(spot.parent);
    const stacks = arrangement === "outline" || !holdsGroups(draft, spot);
    const room = parent?.stacks ? Math.max(least, parent.width - INDENT) : full;
    const width = stacks ? room : BRANCH_WIDTH;
    const x = parent ? parent.x + (parent.stacks ? INDENT : parent.width + COLUMN_GAP) : 0;
    const previous = spots[index - 1];
    const y = topOf(spot, parent, previous && boxes.get(previous), size.height);
    const height = heightOf(spot, width);
    boxes.set(spot, { spot, x, y, width, height, stacks, bottom: y + height });
    size.height = Math.max(size.height, y + height);
    size.width = Math.max(size.width, x + width);
  }
  for (const box of [...boxes.values()].reverse()) settle(box, boxes);
  return { boxes, ...size };
}

/** `floor` is the foot of the lowest card so far, which may be a tall group further left. */
function topOf(
  spot: Spot,
  parent: Box | undefined,
  previous: Box | undefined,
  floor: number,
): number {
  if (!parent || !previous) return 0;
  if (previous === parent && !parent.stacks) return parent.y;
  const isNextInList = previous === parent || previous.spot.parent === spot.parent;
  if (isNextInList) return previous.y + previous.height + ROW_GAP;
  return floor + ROW_GAP + (parent.stacks ? 0 : BRANCH_GAP);
}

function holdsGroups(draft: Draft, { node, repeat }: Spot): boolean {
  if (node?.type !== "group" || repeat) return false;
  return node.children.some((id) => draft.nodes.get(id)?.type === "group");
}

function settle(box: Box, boxes: ReadonlyMap<Spot, Box>): void {
  const [first, last] = [box.spot.kids[0], box.spot.kids.at(-1)].map(
    (kid) => kid && boxes.get(kid),
  );
  if (!first || !last) return;
  box.bottom = Math.max(box.bottom, last.bottom);
  if (box.stacks) return;
  const middle = Math.min((middleOf(first) + middleOf(last)) / 2, box.y + MOST_CENTRING);
  const y = Math.min(middle - box.height / 2, box.bottom - box.height);
  box.y = Math.max(box.y, Math.round(y));
}

export function middleOf({ y, height }: Rect): number {
  return y + height / 2;
}

export function positionOf({ x, y, width, height }: Rect): CSSProperties {
  return { left: x, top: y, width, height };
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function contains(
  outer: Rect,
  { x, y, width = 0, height = 0 }: Point & Partial<Size>,
): boolean {
  const fitsAcross = x >= outer.x && x + width <= outer.x + outer.width;
  return fitsAcross && y >= outer.y && y + height <= outer.y + outer.height;
}
