import type { Gap } from "@/lib/domain/rules/edit/gaps";
import type { Mention } from "@/lib/domain/rules/edit/places";
import { createContext, use, type PointerEvent } from "react";
import type { Point } from "./layout";
import type { Selection } from "./spots";

/** What the editor adds to cards. Without it, a canvas only shows its tree. */
export interface CardEditing {
  /** The pointer went down on a card, which may be the start of a drag. */
  press: (card: Mention, event: PointerEvent) => void;
  /** A "+" was chosen. The point is on the screen. Absent where nothing may be added. */
  add?: (place: Gap, at: Point) => void;
  /** Adds a card to the selection, or takes it out. */
  extend: (card: Mention) => void;
}

/** What a card can ask of its canvas. */
export interface CardActions {
  /** Starts the ids of the cards' elements, so that a page can hold two canvases. */
  idPrefix: string;
  select: (selection: Selection | null) => void;
  toggle: (id: number) => void;
  /** A card was double-clicked. */
  open?: () => void;
  editing?: CardEditing;
}

export const CardActionsContext = createContext<CardActions>({
  idPrefix: "",
  select: () => {},
  toggle: () => {},
});

export function useCardActions(): CardActions {
  return use(CardActionsContext);
}
