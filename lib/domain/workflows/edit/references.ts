import { isObject, type Json, type JsonObject } from "@engine/json";
import type { Action, Definition, Field, State, Timer } from "../definition";
import type { Path } from "../problem";
import { stateWithAction } from "../transitions";
import type { Design } from "./design";
import { setAt, valueAt } from "./paths";
import { renameInFormulas } from "./rename-in-formulas";

// Renaming a part, or removing it, reaches everything that names it. No new name means removal.

function swapped(names: string[], from: string, to?: string): string[] {
  return names.flatMap((name) => (name === from ? (to ?? []) : name));
}

function swappedKeys<T>(record: Record<string, T>, from: string, to?: string): Record<string, T> {
  return Object.fromEntries(
    Object.entries(record).flatMap(([key, value]) =>
      swapped([key], from, to).map((name) => [name, value]),
    ),
  );
}

function everywhere(
  definition: Definition,
  changeAction: (action: Action) => Action,
  changeTimer: (timer: Timer, state: State) => Timer,
): Definition {
  const states = definition.states.map((state) => ({
    ...state,
    actions: state.actions.map(changeAction),
    jobs: state.jobs.map((timer) => changeTimer(timer, state)),
  }));
  return { ...definition, states };
}

/**
 * An action that led only to a removed state keeps its name, and so shows as a problem. Without
 * it the action would lead to the first end, or anywhere, which might approve what it refused.
 */
function swapState({ definition, layout }: Design, from: string, to?: string): Design {
  const swap = (name?: string): string | undefined => (name === from ? (to ?? from) : name);
  const choices = (names?: string[]): string[] | undefined => {
    const left = names && swapped(names, from, to);
    return left?.length ? left : names;
  };
  const [firstEnd] = definition.end_state;
  const relinked = everywhere(
    definition,
    (action) => {
      const implied = action.type === "local" && firstEnd === from && !to ? from : undefined;
      const next_state = swap(action.next_state) ?? implied;
      const routes = action.routes?.map((route) => ({
        ...route,
        next_state: swap(route.next_state) ?? "",
      }));
      return {
        ...action,
        next_state,
        next_states: choices(action.next_states),
        routes,
        failure_state: swap(action.failure_state),
      };
    },
    (timer) => ({ ...timer, state_name: swap(timer.state_name) }),
  );
  const start_state = definition.start_state === from ? (to ?? "") : definition.start_state;
  return {
    definition: { ...relinked, start_state, end_state: swapped(definition.end_state, from, to) },
    layout: swappedKeys(layout, from, to),
  };
}

function swapInCalculation(node: Json, from: string, to: string): Json {
  if (Array.isArray(node)) return node.map((each) => swapInCalculation(each, from, to));
  if (!isObject(node)) return node;
  return Object.fromEntries(
    Object.entries(node).map(([key, value]) => [
      key,
      /^(__|\$)field$/.test(key) && value === from ? to : swapInCalculation(value, from, to),
    ]),
  );
}

function swapField({ definition, layout }: Design, from: string, to?: string): Design {
  const values = (set?: JsonObject): JsonObject | undefined => set && swappedKeys(set, from, to);
  const relinked = everywhere(
    definition,
    (action) => ({
      ...action,
      required_fields: swapped(action.required_fields, from, to),
      optional_fields: swapped(action.optional_fields, from, to),
      send_fields: swapped(action.send_fields, from, to),
      set_fields: values(action.set_fields),
      response: action.response && swappedKeys(action.response, from, to),
    }),
    (timer) => ({
      ...timer,
      time: swapInCalculation(timer.time, from, to ?? from) as Timer["time"],
      set_fields: values(timer.set_fields),
    }),
  );
  return { definition: to ? renameInFormulas(relinked, [from], to) : relinked, layout };
}

function swapAction({ definition, layout }: Design, at: Path, from: string, to?: string): Design {
  const owner = valueAt(definition, at.slice(0, 2));
  const relinked = everywhere(
    definition,
    (action) => action,
    (timer, state) =>
      timer.action_name === from &&
      stateWithAction(definition, from, timer.state_name, state.name) === owner
        ? { ...timer, action_name: to ?? from }
        : timer,
  );
  return { definition: relinked, layout };
}

type Named = State | Action | Field;

/** The others in the list that the part at this path belongs to. */
export function siblingsOf(definition: Definition, path: Path): Named[] {
  const list = valueAt(definition, path.slice(0, -1)) as Named[];
  return list.filter((_part, index) => index !== path.at(-1));
}

function relink(design: Design, path: Path, to?: string): Design {
  const { name } = valueAt(design.definition, path) as Named;
  // An imported definition may use a name twice. What names it then stays with the other.
  if (siblingsOf(design.definition, path).some((other) => other.name === name)) return design;
  if (path[2] === "columns") {
    const list = valueAt(design.definition, path.slice(0, 2)) as Field;
    return to
      ? { ...design, definition: renameInFormulas(design.definition, [list.name, name], to) }
      : design;
  }
  if (path[0] === "fields") return swapField(design, name, to);
  return path.length === 2 ? swapState(design, name, to) : swapAction(design, path, name, to);
}

/** Renames the state, action or field at this path. */
export function renamePart(design: Design, path: Path, name: string): Design {
  return setAt(relink(design, path, name), [...path, "name"], name);
}

/** Removes the state, action, timer or field at this path. */
export function removePart(design: Design, path: Path): Design {
  if (path[4] === "failure")
    return setAt(design, [...path.slice(0, 4), "failure_state"], undefined);
  if (path.length > 4) return path[4] === "routes" ? setAt(design, path, undefined) : design;
  return setAt(path[2] === "jobs" ? design : relink(design, path), path, undefined);
}
