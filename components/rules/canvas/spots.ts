import type { Draft } from "@/lib/domain/rules/edit/draft";
import type { Place } from "@/lib/domain/rules/edit/edit";
import { mentionsBy, samePlace, type Mention } from "@/lib/domain/rules/edit/places";
import type { RuleNode } from "@engine/tree/model";

/** One card on the canvas: a node at one of its places. */
export interface Spot extends Mention {
  key: string;
  /** Absent when the rule mentions a node that does not exist. */
  node?: RuleNode;
  parent?: Spot;
  /** The cards shown under it, its guard first. */
  kids: Spot[];
  depth: number;
  /** Its position among its parent's `kids`. */
  index: number;
  /** Only a node's first card opens, so sharing and cycles cannot make the picture endless. */
  repeat?: "again" | "cycle";
  /** How many cards it hides by being collapsed. */
  hidden: number;
}

export interface Selection {
  id: number;
  /** Which card, for a node that has several. */
  place?: Place;
  /** Chosen with the pointer, so it is in view already. */
  inView?: boolean;
  /** The others, when several are selected. */
  also?: readonly Mention[];
}

/** The cards of a tree in reading order. */
export function spotsOf(draft: Draft, collapsed: ReadonlySet<number>): Spot[] {
  const spots: Spot[] = [];
  const seen = new Map<number, number>();
  const pending: (Mention & { parent?: Spot })[] = [{ id: draft.rule.root, place: "root" }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { id, place, parent } = next;
    const times = seen.get(id) ?? 0;
    seen.set(id, times + 1);
    const node = draft.nodes.get(id);
    const below = node && times === 0 ? mentionsBy(node) : [];
    const spot: Spot = {
      key: times === 0 ? String(id) : `${id}-${times}`,
      id,
      place,
      node,
      parent,
      kids: [],
      depth: parent ? parent.depth + 1 : 0,
      index: parent?.kids.length ?? 0,
      repeat: times === 0 ? undefined : isUnder(parent, id) ? "cycle" : "again",
      hidden: collapsed.has(id) ? below.length : 0,
    };
    spots.push(spot);
    parent?.kids.push(spot);
    if (spot.hidden > 0) continue;
    for (const mention of below.reverse()) pending.push({ ...mention, parent: spot });
  }
  return spots;
}

/** Whether the card is of this node, or lies under a card that is. */
export function isUnder(spot: Spot | undefined, id: number): boolean {
  for (let at = spot; at; at = at.parent) if (at.id === id) return true;
  return false;
}

export function findSpot(spots: readonly Spot[], selection: Selection | null): Spot | undefined {
  if (!selection) return undefined;
  const { id, place } = selection;
  const cards = spots.filter((spot) => spot.id === id);
  return cards.find((spot) => place && samePlace(spot.place, place)) ?? cards[0];
}
