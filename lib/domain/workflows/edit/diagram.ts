import { titleOf, type ActionType, type Definition, type State } from "../definition";
import type { Path } from "../problem";
import { destinationsOf } from "../transitions";
import type { Design } from "./design";
import { timerTitle } from "./wording";

// A state is drawn as a card, with a row for each action and timer. Lines leave from the rows.

export const CARD_WIDTH = 208;
export const HEAD_HEIGHT = 48;
export const ROW_HEIGHT = 28;

export interface Point {
  x: number;
  y: number;
}

export type Stage = "start" | "middle" | "end";

export function stageOf({ start_state, end_state }: Definition, name: string): Stage {
  return name === start_state ? "start" : end_state.includes(name) ? "end" : "middle";
}

export interface Row {
  path: Path;
  kind: ActionType | "alias" | "timer";
  title: string;
  /** Undefined when an answer from outside may name any state. */
  leadsTo: string[] | undefined;
  /** From the top of the card to the middle of the row. */
  offset: number;
}

export interface Card extends Point {
  path: Path;
  state: State;
  stage: Stage;
  rows: Row[];
  width: number;
  height: number;
}

function rowsOf(definition: Definition, state: State, path: Path): Row[] {
  const actions = state.actions.map((action, index) => ({
    path: [...path, "actions", index],
    kind: action.type ?? ("alias" as const),
    title: titleOf(action),
    leadsTo: destinationsOf(definition, action),
  }));
  const timers = state.jobs.map((timer, index) => ({
    path: [...path, "jobs", index],
    kind: "timer" as const,
    title: timerTitle(definition, timer),
    leadsTo: timer.state_name ? [timer.state_name] : [],
  }));
  return [...actions, ...timers].map((row, index) => ({
    ...row,
    offset: HEAD_HEIGHT + (index + 0.5) * ROW_HEIGHT,
  }));
}

export function cardsOf({ definition, layout }: Design): Card[] {
  return definition.states.map((state, index) => {
    const path = ["states", index];
    const rows = rowsOf(definition, state, path);
    const { x = 0, y = 0 } = (Object.hasOwn(layout, state.name) && layout[state.name]) || {};
    const size = { width: CARD_WIDTH, height: HEAD_HEIGHT + rows.length * ROW_HEIGHT };
    return { path, state, stage: stageOf(definition, state.name), rows, x, y, ...size };
  });
}

export function cardAt(cards: Card[], { x, y }: Point, margin = 0): Card | undefined {
  return cards.findLast(
    (card) =>
      x >= card.x - margin &&
      x <= card.x + card.width + margin &&
      y >= card.y - margin &&
      y <= card.y + card.height + margin,
  );
}
