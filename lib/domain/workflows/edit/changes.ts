import {
  titleOf,
  type Action,
  type ActionType,
  type Definition,
  type Field,
  type FieldType,
  type State,
} from "../definition";
import type { Path } from "../problem";
import { followsArrows, localDestination, usualDestinations } from "../transitions";
import { freePlace } from "./arrange";
import type { Design } from "./design";
import { stageOf, type Point, type Stage } from "./diagram";
import { nameFor, namesOf, newAction, newField, newState } from "./new-parts";
import { setAt, valueAt } from "./paths";

/** A design, and the part of it that the edit made or was about. */
export type Edited = Design & { part?: Path };

function appended(design: Design, list: Path, value: unknown): Edited & { part: Path } {
  const part = [...list, (valueAt(design.definition, list) as unknown[]).length];
  const { definition, layout } = setAt(design, part, value);
  return { definition, layout, part };
}

export function addState(design: Design, near: Point): Edited {
  const name = nameFor("New state", namesOf(design.definition.states));
  const layout = { ...design.layout, [name]: freePlace(design, near) };
  return appended({ ...design, layout }, ["states"], newState(name, titleOf({ name })));
}

export function moveState(design: Design, index: number, { x, y }: Point): Design {
  const name = design.definition.states[index]?.name;
  if (name === undefined) return design;
  return {
    ...design,
    layout: { ...design.layout, [name]: { x: Math.round(x), y: Math.round(y) } },
  };
}

/** With no destination the action stays in its state, rather than end the process unnoticed. */
export function addAction(design: Design, index: number, to?: string): Edited {
  const state = design.definition.states[index];
  if (!state) return design;
  const name = nameFor("New action", namesOf(state.actions));
  const action = { ...newAction(name, titleOf({ name })), next_state: to ?? state.name };
  return appended(design, ["states", index, "actions"], action);
}

export function addTimer(design: Design, index: number): Edited {
  return appended(design, ["states", index, "jobs"], { time: { day: 1 }, repeat: 1 });
}

export function addField(design: Design): Edited {
  const name = nameFor("New field", namesOf(design.definition.fields));
  return appended(design, ["fields"], newField(name, titleOf({ name })));
}

export function addColumn(design: Design, list: Path): Edited {
  const { columns = [] } = valueAt(design.definition, list) as Field;
  const name = nameFor("New column", namesOf(columns));
  return appended(
    setAt(design, [...list, "columns"], columns),
    [...list, "columns"],
    newField(name, titleOf({ name })),
  );
}

/** A field of another type loses the settings that only its old type has. */
export function retypedField(field: Field, type: FieldType): Field {
  const hasFormula = !["list", "file", "files"].includes(type);
  return {
    ...field,
    type,
    choices: undefined,
    currency: undefined,
    columns: undefined,
    formula: hasFormula ? field.formula : undefined,
  };
}

/** A line drawn from a state is a new action. One from an action or a timer says where it leads. */
export function connect(design: Design, from: Path, to: string): Edited {
  if (from.length === 2) return addAction(design, Number(from[1]), to);
  const set = (key: string, value: unknown): Edited => ({
    ...setAt(design, [...from, key], value),
    part: from,
  });
  if (from[2] === "jobs") return set("state_name", to);
  if (from[4] === "routes") return { ...set("next_state", to), part: from.slice(0, 4) };
  if (from.length > 4) {
    const part = from.slice(0, 4);
    return {
      ...setAt(design, [...part, from[4] === "failure" ? "failure_state" : "next_state"], to),
      part,
    };
  }
  const action = valueAt(design.definition, from) as Action;
  if (followsArrows(action) || (action.automatic && action.type === "rule"))
    return set("next_state", to);
  return set("next_states", [...new Set([...(action.next_states ?? []), to])]);
}

/** A line that ends on nothing gets a new state to end on. */
export function connectToNew(design: Design, from: Path, at: Point): Edited {
  const added = addState(design, at);
  const state = added.definition.states.at(-1) as State;
  return { ...connect(added, from, state.name), part: added.part };
}

/** Moves an item up or down its list. */
export function shiftPart(design: Design, path: Path, by: 1 | -1): Edited {
  const other = [...path.slice(0, -1), Number(path.at(-1)) + by];
  const [mine, theirs] = [path, other].map((at) => valueAt(design.definition, at));
  if (theirs === undefined) return design;
  return { ...setAt(setAt(design, path, theirs), other, mine), part: other };
}

export function setStage(design: Design, name: string, stage: Stage): Design {
  const { definition } = design;
  if (stageOf(definition, name) === stage) return design;
  const ends = definition.end_state.filter((end) => end !== name);
  const start = definition.start_state === name ? "" : definition.start_state;
  // An action that names no state leads to the first end, and must not follow when that changes.
  const pinned = (action: Action): Action =>
    action.type === "local" && definition.end_state[0] === name
      ? { ...action, next_state: localDestination(definition, action) }
      : action;
  const changed: Definition = {
    ...definition,
    start_state: stage === "start" ? name : start,
    end_state: stage === "end" ? [...ends, name] : ends,
    states: definition.states.map((state) => ({ ...state, actions: state.actions.map(pinned) })),
  };
  return { ...design, definition: changed };
}

/** An action of another type keeps its lines in the diagram, as far as that type allows. */
export function retyped(definition: Definition, action: Action, type: ActionType): Action {
  const leadsTo = usualDestinations(definition, action);
  const kept = {
    ...action,
    type,
    ...(type !== "http" && { request: undefined, response: undefined }),
    ...(type === "local" && { failure_state: undefined }),
  };
  if (followsArrows(kept) || (type === "rule" && (action.automatic || action.routes)))
    return { ...kept, next_state: action.next_state ?? leadsTo?.[0], next_states: undefined };
  return { ...kept, next_state: undefined, next_states: leadsTo, routes: undefined };
}
