import type { Size } from "@/components/rules/canvas/layout";
import { viewOf } from "@/components/workbench/canvas/camera";
import { arrange, COLUMN } from "@/lib/domain/workflows/edit/arrange";
import { addAction, addState, addTimer, moveState } from "@/lib/domain/workflows/edit/changes";
import { CARD_WIDTH, cardsOf, type Card } from "@/lib/domain/workflows/edit/diagram";
import { keyOf } from "@/lib/domain/workflows/edit/paths";
import { removePart } from "@/lib/domain/workflows/edit/references";
import { addApproval } from "@/lib/domain/workflows/edit/step-kinds";
import { useReactFlow } from "@xyflow/react";
import { framed } from "../diagram/framing";
import { useDesigner, useEdit } from "./designer-context";
import { focusDetails } from "./focus";

const NUDGE = 20;

/** What the toolbar, the menu and the keys do. A command that does not apply now is undefined. */
export interface Commands {
  addState?: () => void;
  addApproval?: () => void;
  addAction?: () => void;
  addTimer?: () => void;
  remove?: () => void;
  tidy?: () => void;
  forKey: (chord: string) => (() => void) | undefined;
}

export function useCommands(cards: Card[], room: Size): Commands {
  const flow = useReactFlow();
  const edit = useEdit();
  const { selection, select, readOnly, design } = useDesigner((state) => state);
  const index = selection[0] === "states" ? Number(selection[1]) : -1;
  const card = cards[index];

  function add(change: Parameters<typeof edit>[0]): void {
    edit(change);
    focusDetails();
  }
  function addNearby(addOne: typeof addState): void {
    const { x, y, width, height } = viewOf(flow.getViewport(), room);
    const middle = { x: x + (width - CARD_WIDTH) / 2, y: y + height * 0.6 };
    add((now) => addOne(now, card ? { x: card.x + COLUMN, y: card.y } : middle));
  }
  function tidy(): void {
    const tidied = { ...design, layout: arrange(design.definition) };
    edit(() => tidied);
    void flow.setViewport(framed(cardsOf(tidied), room));
  }
  const nudge = (across: number, down: number) => (): void => {
    if (!card) return;
    const place = { x: card.x + across * NUDGE, y: card.y + down * NUDGE };
    edit((now) => moveState(now, index, place), `move ${index}`);
  };

  const edits: Omit<Commands, "forKey"> = readOnly
    ? {}
    : {
        addState: () => addNearby(addState),
        addApproval: () => addNearby(addApproval),
        tidy,
        addAction: card && (() => add((now) => addAction(now, index))),
        addTimer: card && (() => add((now) => addTimer(now, index))),
        remove: card && (() => edit((now) => ({ ...removePart(now, selection), part: [] }))),
      };

  const items = cards.flatMap((each) => [each, ...each.rows]);
  const at = items.findIndex(({ path }) => keyOf(path) === keyOf(selection));
  const go = (item?: Pick<Card, "path">) => (): void => {
    const next = card ? item : items[0];
    if (next) select(next.path);
  };
  const keys: Record<string, (() => void) | undefined> = {
    ArrowUp: go(items[at - 1]),
    ArrowDown: go(items[at + 1]),
    ArrowLeft: go(cards[index - 1]),
    ArrowRight: go(cards[index + 1]),
    Home: go(items[0]),
    End: go(items.at(-1)),
    Escape: card && (() => select([])),
    Enter: () => {
      select(selection);
      focusDetails();
    },
    "Shift+ArrowUp": nudge(0, -1),
    "Shift+ArrowDown": nudge(0, 1),
    "Shift+ArrowLeft": nudge(-1, 0),
    "Shift+ArrowRight": nudge(1, 0),
    S: edits.addState,
    P: edits.addApproval,
    A: edits.addAction,
    T: edits.addTimer,
    L: edits.tidy,
    Delete: edits.remove,
    Backspace: edits.remove,
  };
  return { ...edits, forKey: (chord) => keys[chord] };
}

export const SHORTCUTS = [
  {
    heading: "Look around",
    shortcuts: [
      { keys: ["ArrowUp", "ArrowDown"], does: "Previous or next state, action or timer" },
      { keys: ["ArrowLeft", "ArrowRight"], does: "Previous or next state" },
      { keys: ["Enter"], does: "Go to its details" },
      { keys: ["Escape"], does: "Back to the canvas, then select nothing" },
      { keys: ["+", "-", "0"], does: "Zoom in, zoom out, fit" },
    ],
  },
  {
    heading: "Edit",
    shortcuts: [
      { keys: ["S", "P"], does: "Add a state or an approval" },
      { keys: ["A", "T"], does: "Add an action or a timer to the state" },
      { keys: ["Shift+ArrowLeft", "Shift+ArrowRight"], does: "Move the state, with any arrow" },
      { keys: ["L"], does: "Tidy up" },
      { keys: ["Delete"], does: "Delete" },
      { keys: ["Mod+Z", "Mod+Shift+Z"], does: "Undo, redo" },
    ],
  },
];
