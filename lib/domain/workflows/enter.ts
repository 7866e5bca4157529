import {
  automaticAction,
  CANCELLED,
  getState,
  isEndState,
  type ChildStep,
  type Definition,
  type EventName,
  type State,
} from "./definition";
import type { Child, Effect, Moved, Process } from "./process";
import { giveTasks } from "./tasks/give-tasks";
import { startTimers } from "./timers";
import type { World } from "./world";

export function events(state: State, wanted: EventName): Effect[] {
  return state.events.flatMap(({ name }, index): Effect[] =>
    name === wanted ? [{ kind: "event", state: state.name, name, index }] : [],
  );
}

export function automatic(state: State): Effect[] {
  const action = automaticAction(state);
  return action ? [{ kind: "action", state: state.name, name: action.name }] : [];
}

export function childrenNeeded({ needs }: ChildStep, children: Child[]): number {
  return needs === "all" ? children.length : needs;
}

/** One that was cancelled or deleted has not come to an end of its own, and does not count. */
export function hasEnded({ end }: Child): boolean {
  return end !== undefined && end !== CANCELLED.name;
}

function cancelChildren({ children = [] }: Process): Effect[] {
  return children.filter(({ end }) => !end).map(({ id }) => ({ kind: "cancel", child: id }));
}

/** Goes on once enough of the children have ended, and cancels the rest. */
export function awaitChildren(state: State, process: Process): Moved {
  const { children = [] } = process;
  const needed = state.children ? childrenNeeded(state.children, children) : 0;
  if (children.filter(hasEnded).length < needed) return { process, effects: [] };
  const ended = children.map((child) => ({ end: CANCELLED.name, ...child }));
  return {
    process: { ...process, children: ended },
    effects: [...cancelChildren(process), ...automatic(state)],
  };
}

/** Begins what the state does: its tasks, its children or its automatic action. */
export function beginWork(definition: Definition, before: Process, world: World): Moved {
  const state = getState(definition, before.state);
  const process = { ...before, tasks: undefined, children: undefined, isPreparing: undefined };
  if (state.children || state.task?.to.some(({ kind }) => kind === "rule"))
    return { process: { ...process, isPreparing: true }, effects: [{ kind: "prepare" }] };
  return state.task
    ? giveTasks(definition, state.task, process, world)
    : { process, effects: automatic(state) };
}

/** Coming back to a state undoes the way from it, so those who acted there may act again. */
function rewound({ acted }: Process, state: string): Process["acted"] {
  const first = acted?.findIndex((each) => each.state === state) ?? -1;
  return first < 0 ? acted : acted?.slice(0, first);
}

export function enter(definition: Definition, before: Process, name: string, world: World): Moved {
  const arrived = { ...before, state: name, visit: before.visit + 1, acted: rewound(before, name) };
  const begun = beginWork(
    definition,
    { ...arrived, timers: startTimers(definition, arrived, world) },
    world,
  );
  const effects = [
    ...cancelChildren(before),
    ...events(getState(definition, name), "onInit"),
    ...begun.effects,
  ];
  if (definition.auto_delete_after_end && isEndState(definition, name))
    effects.push({ kind: "delete" });
  return { process: begun.process, effects };
}
