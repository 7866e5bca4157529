import type { Draft } from "@/lib/domain/rules/edit/draft";
import type { Place } from "@/lib/domain/rules/edit/edit";
import { ifAround, wholeOf } from "@/lib/domain/rules/edit/if";
import { idAt, locate, samePlace, type Mention } from "@/lib/domain/rules/edit/places";
import { branchesAmong } from "@/lib/domain/rules/edit/several";
import type { Selection } from "../canvas/spots";

interface Selecting {
  draft: Draft;
  selection: Selection | null;
}

/** The node that the panel shows. */
export function selectedIn({ draft, selection }: Selecting): Mention | undefined {
  return selection ? locate(draft, selection.id, selection.place) : undefined;
}

/** That node, or the If that it is a part of. */
export function wholeSelectedIn(state: Selecting): Mention | undefined {
  const selected = selectedIn(state);
  return selected && wholeOf(state.draft, selected);
}

export function allSelectedIn(state: Selecting): Mention[] {
  const selected = selectedIn(state);
  return selected ? [...(state.selection?.also ?? []), selected] : [];
}

export function selectionOf(cards: readonly Mention[]): Selection | null {
  const last = cards.at(-1);
  return last ? { ...last, also: cards.slice(0, -1) } : null;
}

/** The selection with one more card, or without it if it had it. */
export function withToggled(state: Selecting, card: Mention): Selection | null {
  const before = allSelectedIn(state);
  const others = before.filter(({ place }) => !samePlace(place, card.place));
  const selection = selectionOf(others.length < before.length ? others : [...others, card]);
  return selection && { ...selection, inView: true };
}

/** What a drag of a card takes along: all that is selected, if the card is. */
export function carriedWith(state: Selecting, card: Mention): Mention[] {
  const all = allSelectedIn(state);
  const isSelected = all.some(({ place }) => samePlace(place, card.place));
  return branchesAmong(state.draft, isSelected ? all : [card]);
}

/** What is selected after a deletion: the node that took the place, the one before, or the parent. */
export function neighbourOf(
  draft: Draft,
  { parent, slot }: Exclude<Place, "root">,
): Pick<Mention, "id"> {
  const places = slot === "guard" ? [] : [slot, slot - 1].map((at) => ({ parent, slot: at }));
  const mentions = places.flatMap((place) => {
    const id = idAt(draft, place);
    return id === undefined ? [] : [{ id, place }];
  });
  return mentions[0] ?? { id: ifAround(draft, parent)?.condition ?? parent };
}
