import {
  isEndState,
  stateNamed,
  type Action,
  type Definition,
  type EventName,
  type State,
} from "./definition";
import {
  changesBetween,
  listValues,
  mergeValues,
  type FieldChange,
  type FieldValues,
} from "./field-values";
import { restartTimer, startTimers, type RunningTimer } from "./timers";
import { destinationsOf, stateWithAction } from "./transitions";

export interface Process {
  id: string;
  owner: number;
  state: string;
  /** Counts the states that it has entered, which tells one stay in a state from the next. */
  visit: number;
  fields: FieldValues;
  timers: RunningTimer[];
}

/** Where an action leads, as its definition, a hook, a Redis reply or a rule decided. */
export interface Reply {
  state: string;
  message?: string;
  fields: FieldValues;
}

export type Move =
  | { kind: "start" }
  | { kind: "action"; action: Action; fields: FieldValues; reply: Reply }
  | { kind: "timer"; index: number };

/** What is still to do after a step. The timers to run are in the process. */
export type Effect =
  | { kind: "event"; state: string; name: EventName; index: number }
  | { kind: "action"; state: string; name: string }
  | { kind: "delete" };

export interface Step {
  process: Process;
  changes: FieldChange[];
  effects: Effect[];
}

/** A process before its first step. */
export function newProcess(definition: Definition, id: string, owner: number): Process {
  return { id, owner, state: definition.start_state, visit: 0, fields: [], timers: [] };
}

/** Why a reply cannot be followed, if it cannot. */
export function faultOfReply(
  definition: Definition,
  action: Action,
  reply: Reply,
): { error: string; wes?: string } | undefined {
  const state = reply.state.slice(0, 200);
  if (!stateNamed(definition, state)) {
    const error = `The answer names "${state}", which is no state of this workflow. Correct what gave it, then retry.`;
    return { error, wes: `[workflow] not exist such state name '${state}'` };
  }
  if (destinationsOf(definition, action)?.includes(state) ?? true) return undefined;
  return {
    error: `The action "${action.name}" may not lead to "${state}". Add that state to its next_states.`,
  };
}

/** A rule has seen what was sent, so its word is later; in WES a hook's is earlier. */
export function fieldsSetBy({ action, fields, reply }: Move & { kind: "action" }): FieldValues {
  const inOrder = action.type === "rule" ? [fields, reply.fields] : [reply.fields, fields];
  return mergeValues(...inOrder, listValues(action.set_fields));
}

/**
 * Moves a process once. It changes nothing that it is given, and reads no clock.
 *
 * @example
 * const { process, effects } = step(definition, newProcess(definition, id, 7), { kind: "start" }, now);
 */
export function step(definition: Definition, process: Process, move: Move, now: number): Step {
  switch (move.kind) {
    case "start":
      return enter(definition, process, process.state, now);
    case "action":
      return advance(definition, process, move.reply.state, fieldsSetBy(move), now);
    case "timer":
      return fire(definition, process, move.index, now);
  }
}

export function getState(definition: Definition, name: string): State {
  const state = stateNamed(definition, name);
  if (!state) throw new RangeError(`The workflow has no state "${name}".`);
  return state;
}

function events(state: State, wanted: EventName): Effect[] {
  return state.events.flatMap(({ name }, index): Effect[] =>
    name === wanted ? [{ kind: "event", state: state.name, name, index }] : [],
  );
}

function enter(definition: Definition, process: Process, name: string, now: number): Step {
  const state = getState(definition, name);
  const effects = events(state, "onInit");
  if (definition.auto_delete_after_end && isEndState(definition, name))
    effects.push({ kind: "delete" });
  const timers = startTimers(state, process.fields, now);
  return {
    process: { ...process, state: name, visit: process.visit + 1, timers },
    changes: [],
    effects,
  };
}

function advance(
  definition: Definition,
  process: Process,
  to: string,
  values: FieldValues,
  now: number,
): Step {
  const filled = { ...process, fields: mergeValues(process.fields, values) };
  const changes = changesBetween(process.fields, filled.fields);
  if (to === process.state) return { process: filled, changes, effects: [] };
  const entered = enter(definition, filled, to, now);
  const leaving = events(getState(definition, process.state), "onLeave");
  return { process: entered.process, changes, effects: [...leaving, ...entered.effects] };
}

function fire(definition: Definition, process: Process, index: number, now: number): Step {
  const state = getState(definition, process.state);
  const timer = state.jobs[index];
  if (!timer) throw new RangeError(`The state "${state.name}" has no timer ${index}.`);
  const timers = process.timers.flatMap((running) =>
    running.index === index ? restartTimer(running, timer, now) : [running],
  );
  const to = timer.state_name ?? state.name;
  const moved = advance(definition, { ...process, timers }, to, listValues(timer.set_fields), now);
  const name = timer.action_name;
  const home = name && stateWithAction(definition, name, to, state.name);
  const action: Effect[] = name && home ? [{ kind: "action", state: home.name, name }] : [];
  return { ...moved, effects: [...moved.effects, ...action, ...events(state, "onJob")] };
}
