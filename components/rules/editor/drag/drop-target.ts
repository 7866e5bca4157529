import type { Place } from "@/lib/domain/rules/edit/edit";
import type { Gap } from "@/lib/domain/rules/edit/gaps";
import type { Flow } from "../../canvas/flow/flow-layout";
import { arrowAt, slotOn } from "../../canvas/flow/slots";
import type { Stop } from "../../canvas/flow/sheet";
import { contains, type Box, type Layout, type Point, type Rect } from "../../canvas/layout";

export type Zone = "before" | "after" | "inside" | "guard";

export interface CardTarget {
  box: Box;
  zone: Zone;
  place: Place;
}

/** Beside or in a card of a tree, or on an arrow of a flow. */
export type DropTarget = CardTarget | { slot: Stop; place: Gap };

const REACH = 56;
const REACH_OF_AN_ARROW = 180;
const ON_THE_LINE = 16;
const GUARD_WIDTH = 76;
/** The share of a group's card, at its top and at its bottom, that means beside it, not in it. */
const RIM = 0.22;

/** The end of a card where a drop makes a guard, if the node can take one. */
export function guardPad({ spot, x, y, width, height }: Box): Rect | undefined {
  if (!spot.node || spot.node.guard !== undefined) return undefined;
  return { x: x + width - GUARD_WIDTH, y, width: GUARD_WIDTH, height };
}

/** On a long arrow, that arrow's own + counts, although another may be nearer. */
function slotNear(flow: Flow, point: Point): Stop | undefined {
  const slots = flow.stops.filter(({ place }) => place !== undefined);
  const arrow = arrowAt(flow, point, ON_THE_LINE);
  return (
    nearest(slots, point, ON_THE_LINE) ??
    (arrow && slotOn(arrow, flow)) ??
    nearest(slots, point, REACH_OF_AN_ARROW)
  );
}

/** Where a node dropped at a point of the tree's plane would go. */
export function dropTarget(layout: Layout, point: Point): DropTarget | undefined {
  if (layout.flow) {
    const slot = slotNear(layout.flow, point);
    return slot?.place && { slot, place: slot.place };
  }
  const box = nearest(layout.boxes.values(), point, REACH);
  if (!box) return undefined;
  const { id, node, place, kids } = box.spot;
  const pad = guardPad(box);
  if (pad && contains(pad, point))
    return { box, zone: "guard", place: { parent: id, slot: "guard" } };

  const share = (point.y - box.y) / box.height;
  const hasNeighbours = place !== "root" && place.slot !== "guard";
  if (node?.type === "group") {
    const isAboveList = box.stacks && kids.length > 0 && share > 1 - RIM;
    const first = kids.find((kid) => kid.place !== "root" && kid.place.slot === 0);
    const firstBox = isAboveList && first && layout.boxes.get(first);
    if (firstBox) return beside(firstBox, "before");
    if (!hasNeighbours || (share >= RIM && share <= 1 - RIM)) return inside(box);
  }
  if (place === "root") return { box, zone: "after", place };
  // A guard has no neighbours of its own, so it counts as the foot of the node that it guards.
  const side = hasNeighbours && share < 0.5 ? "before" : "after";
  return beside(side === "after" ? outermost(layout, box, point) : box, side);
}

/** The end of the top group: where a new node goes when it is dropped on open canvas. */
export function endOfRule({ boxes, flow }: Layout): DropTarget | undefined {
  const slot = flow?.stops.findLast(({ place, spot }) => place && !spot.parent);
  if (flow) return slot?.place && { slot, place: slot.place };
  const [box] = boxes.values();
  return box && inside(box);
}

function inside(box: Box): DropTarget {
  const { id, node } = box.spot;
  if (node?.type !== "group") return { box, zone: "after", place: "root" };
  return { box, zone: "inside", place: { parent: id, slot: node.children.length } };
}

function beside(box: Box, zone: "before" | "after"): DropTarget | undefined {
  const { place } = box.spot;
  if (place === "root" || place.slot === "guard") return inside(box);
  return { box, zone, place: { ...place, slot: place.slot + (zone === "after" ? 1 : 0) } };
}

/** Under the last card of a list, a pointer to the left of the list means after the list's group. */
function outermost({ boxes }: Layout, start: Box, point: Point): Box {
  let box = start;
  for (let parent = box.spot.parent; parent; parent = parent.parent) {
    const { place } = box.spot;
    const outer = boxes.get(parent);
    const isGuard = place !== "root" && place.slot === "guard";
    const leavesList =
      outer?.stacks && parent.parent && parent.kids.at(-1) === box.spot && point.x < box.x;
    if (!outer || !(isGuard || leavesList)) break;
    box = outer;
  }
  return box;
}

function nearest<T extends Rect>(
  boxes: Iterable<T>,
  { x, y }: Point,
  reach: number,
): T | undefined {
  let [best, least]: [T | undefined, number] = [undefined, reach];
  for (const box of boxes) {
    const across = Math.max(box.x - x, 0, x - box.x - box.width);
    const down = Math.max(box.y - y, 0, y - box.y - box.height);
    const distance = Math.hypot(across, down);
    if (distance < least) [best, least] = [box, distance];
  }
  return best;
}
