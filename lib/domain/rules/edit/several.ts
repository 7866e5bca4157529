import type { Draft } from "./draft";
import type { Edit, Place } from "./edit";
import { wholeOf } from "./if";
import { pathAbove, placesIn, samePlace, type Mention } from "./places";

/** Selected nodes as the branches that they stand for: in reading order, none inside another. */
export function branchesAmong(draft: Draft, selected: readonly Mention[]): Mention[] {
  const wholes = selected.map((mention) => wholeOf(draft, mention));
  const ids = new Set(wholes.map(({ id }) => id));
  const order = new Map([...placesIn(draft).keys()].map((id, at) => [id, at]));
  return wholes
    .filter(({ place }, at) => wholes.findIndex((each) => samePlace(each.place, place)) === at)
    .filter(({ id, place }) => !pathAbove(draft, place).some((up) => up !== id && ids.has(up)))
    .sort((a, b) => (order.get(a.id) ?? 0) - (order.get(b.id) ?? 0));
}

function slotOf(place: Place): number {
  return place === "root" || place.slot === "guard" ? -1 : place.slot;
}

/** The last place goes first, so that the others keep their numbers. */
export function removalOf(places: readonly Place[]): Edit {
  const inOrder = places.toSorted((a, b) => slotOf(b) - slotOf(a));
  return { type: "batch", edits: inOrder.map((at) => ({ type: "remove", at })) };
}

/** Moves branches to one place, where they follow each other in the order given. */
export function moveOf(branches: readonly Mention[], to: Place): Edit {
  const [only] = branches;
  if (only && branches.length === 1) return { type: "move", from: only.place, to };
  const arrivals = branches.map(({ id }): Edit => ({ type: "insert", at: to, id, nodes: [] }));
  const origins = branches.map(({ place }): Place => {
    if (place === "root" || to === "root" || place.parent !== to.parent) return place;
    const isPushed = slotOf(to) >= 0 && slotOf(place) >= slotOf(to);
    return isPushed ? { ...place, slot: slotOf(place) + branches.length } : place;
  });
  return { type: "batch", edits: [...arrivals.reverse(), removalOf(origins)] };
}
