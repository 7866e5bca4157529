import {
  titleOf,
  type Action,
  type ActionType,
  type Definition,
  type State,
  type Vote,
} from "../definition";
import type { Path } from "../problem";
import { formulaInWords } from "../../formulas/words";
import { readFormula } from "../../rules/conditions/formula/read";
import { describeCondition } from "../../rules/describe/describe-condition";
import type { Fact } from "../../rules/facts/fact";
import { factsInState } from "../field-facts";
import { followsArrows, usualDestinations } from "../transitions";
import { stepInWords } from "../tasks/wording";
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
  kind: ActionType | Vote | "automatic" | "alias" | "timer" | "route";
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
  /** Who is asked there, or what it starts. */
  summary?: string;
  rows: Row[];
  width: number;
  height: number;
}

function conditionInWords(formula: string, facts: Fact[]): string {
  const rows = readFormula(formula);
  return rows ? describeCondition(rows, facts) : formulaInWords(formula, facts);
}

/** An action, and under it a row for each of its conditions and for its failure. */
function rowsOfAction(
  definition: Definition,
  state: State,
  action: Action,
  path: Path,
): Omit<Row, "offset">[] {
  const { routes = [], failure_state: failure } = action;
  const facts = routes.length > 0 ? factsInState(definition, state) : [];
  const usual = usualDestinations(definition, action);
  const kind =
    action.vote ?? (action.automatic && action.type === "local" ? "automatic" : action.type);
  const hasOtherwise = routes.length > 0 && followsArrows(action);
  const conditions = routes.map(({ when, next_state }, index) => ({
    path: [...path, "routes", index],
    kind: "route" as const,
    title: when.trim() ? `If ${conditionInWords(when, facts)}` : "If …",
    leadsTo: [next_state],
  }));
  const branch = (key: string, title: string, leadsTo?: string[]): Omit<Row, "offset"> => ({
    path: [...path, key, 0],
    kind: "route",
    title,
    leadsTo,
  });
  return [
    { path, kind: kind ?? "alias", title: titleOf(action), leadsTo: hasOtherwise ? [] : usual },
    ...conditions,
    ...(hasOtherwise ? [branch("otherwise", "Otherwise", usual)] : []),
    ...(failure ? [branch("failure", "If it fails", [failure])] : []),
  ];
}

function rowsOf(definition: Definition, state: State, path: Path): Row[] {
  const actions = state.actions.flatMap((action, index) =>
    rowsOfAction(definition, state, action, [...path, "actions", index]),
  );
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
    const summary = state.task
      ? stepInWords(definition, state.task)
      : state.children && "Starts other workflows";
    return { path, state, summary, stage: stageOf(definition, state.name), rows, x, y, ...size };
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
