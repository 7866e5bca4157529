import { placeAfter, placeBeside } from "./branches";
import type { Draft } from "./draft";
import type { Place } from "./edit";
import { armsOf, ifAround } from "./if";
import type { Mention } from "./places";

/**
 * Where a new node goes when only a node is selected. What follows an If's condition is its Then.
 * A new test follows the If as a whole, so that tests added in a row do not hold each other back.
 */
export function nextPlace(draft: Draft, selected: Mention, isTest: boolean): Place {
  const { id, place } = selected;
  const node = draft.nodes.get(id);
  if (armsOf(draft, node)) return placeAfter(draft, place);
  const around = place === "root" ? undefined : ifAround(draft, place.parent);
  if (!around || place === "root" || node?.type === "group") return placeBeside(draft, selected);
  const { then } = around;
  if (isTest && (place.slot !== "guard" || then.children.length > 0)) {
    return placeAfter(draft, around.place);
  }
  if (place.slot === "guard") return { parent: then.id, slot: then.children.length };
  return placeBeside(draft, selected);
}
