import type { Draft } from "./draft";
import type { Place } from "./edit";
import { armsOf, ifAround } from "./if";
import { idAt, placesIn } from "./places";

export type Direction = "up" | "down" | "out" | "in" | "guard";

/**
 * Where one step of the keyboard moves a node: past a neighbour, out of its group, into the
 * group beside it, or to guard the node after it. Undefined when there is nowhere to go.
 */
export function nudged(draft: Draft, from: Place, direction: Direction): Place | undefined {
  if (from === "root") return undefined;
  const { parent, slot } = from;
  if (direction === "out") {
    const above = ifAround(draft, parent)?.place ?? placesIn(draft).get(parent)?.[0];
    if (!above || above === "root" || above.slot === "guard") return undefined;
    // A guard goes back in front of the node that it guarded.
    return { parent: above.parent, slot: above.slot + (slot === "guard" ? 0 : 1) };
  }
  if (slot === "guard") return undefined;
  const [before, after] = [slot - 1, slot + 1].map((at) => idAt(draft, { parent, slot: at }));
  if (direction === "up") return before === undefined ? undefined : { parent, slot: slot - 1 };
  if (direction === "down") return after === undefined ? undefined : { parent, slot: slot + 2 };
  if (direction === "guard")
    return after === undefined ? undefined : { parent: after, slot: "guard" };
  const [over, under] = [before, after].map((id) => {
    const node = draft.nodes.get(id ?? NaN);
    return armsOf(draft, node)?.then ?? node;
  });
  if (over?.type === "group") return { parent: over.id, slot: over.children.length };
  return under?.type === "group" ? { parent: under.id, slot: 0 } : undefined;
}
