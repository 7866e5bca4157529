import { getState, type Action, type Definition } from "./definition";
import { awaitChildren, beginWork, enter, events } from "./enter";
import { faultOfAnswer } from "./field-types";
import {
  changesBetween,
  listValues,
  mergeValues,
  type FieldChange,
  type FieldValues,
} from "./field-values";
import { withComputed } from "./form";
import type { Child, Effect, Moved, Process } from "./process";
import { castVote, handOver, nextAlarm, soundAlarms } from "./tasks/change-tasks";
import { giveTasks, type Chosen } from "./tasks/give-tasks";
import type { Holder } from "./tasks/holders";
import { followFields, restartTimer, TASK_ALARM } from "./timers";
import { destinationsOf, stateWithAction } from "./transitions";
import type { User, World } from "./world";

/** Where an action leads, as its definition, a hook, a Redis reply or a rule decided. */
export interface Reply {
  state: string;
  message?: string;
  fields: FieldValues;
}

export interface ActionMove {
  kind: "action";
  action: Action;
  fields: FieldValues;
  reply: Reply;
  /** Who took it, and in whose place. */
  by?: number[];
}

export type Move =
  | { kind: "start"; fields?: FieldValues }
  | ActionMove
  /** A vote that does not settle its step yet. One that does is an action. */
  | { kind: "vote"; action: Action; fields: FieldValues; holder: Holder }
  | { kind: "timer"; index: number }
  | { kind: "prepared"; chosen?: Chosen; children?: Child[] }
  | { kind: "child"; id: string; end: string }
  | { kind: "hand"; task: number; to?: User; by: number }
  | { kind: "correction"; fields: FieldValues }
  /** An admin's, who may also cancel with it. It begins the state anew. */
  | { kind: "move"; to: string };

export interface Step extends Moved {
  changes: FieldChange[];
}

/** Why a reply cannot be followed, if it cannot. */
export function faultOfReply(
  definition: Definition,
  action: Action,
  reply: Reply,
  held: FieldValues = [],
): { error: string; wes?: string } | undefined {
  const state = reply.state.slice(0, 200);
  if (!definition.states.some(({ name }) => name === state)) {
    const error = `The answer names "${state}", which is no state of this workflow. Correct what gave it, then retry.`;
    return { error, wes: `[workflow] not exist such state name '${state}'` };
  }
  const misfit = faultOfAnswer(definition, reply.fields, held);
  if (misfit) return { error: `${misfit} Correct what gave it, then retry.` };
  if (destinationsOf(definition, action)?.includes(state) ?? true) return undefined;
  return {
    error: `The action "${action.name}" may not lead to "${state}". Add that state to its next_states.`,
  };
}

/** A rule or an HTTP step has seen what was sent, so its word is later; in WES a hook's is earlier. */
export function fieldsSetBy({
  action,
  fields,
  reply,
}: Pick<ActionMove, "action" | "fields" | "reply">): FieldValues {
  const inOrder =
    action.type === "rule" || action.type === "http"
      ? [fields, reply.fields]
      : [reply.fields, fields];
  return mergeValues(...inOrder, listValues(action.set_fields));
}

/**
 * Moves a process once. It changes nothing that it is given, and reads no clock.
 *
 * @example
 * const { process, effects } = step(definition, newProcess(definition, id, 7), { kind: "start" }, worldAt(now));
 */
export function step(definition: Definition, before: Process, move: Move, world: World): Step {
  return stepFrom(before, apply(definition, before, move, world));
}

/** Adds what follows from any move: the changes, and a timer for the tasks' next alarm. */
export function stepFrom(before: Process, { process, effects }: Moved): Step {
  const dueAt = nextAlarm(process);
  const timers = process.timers.filter(({ index }) => index !== TASK_ALARM);
  if (dueAt) timers.push({ index: TASK_ALARM, runs: 0, dueAt, isMoved: true });
  return {
    process: { ...process, timers },
    changes: changesBetween(before.fields, process.fields),
    effects,
  };
}

function apply(definition: Definition, process: Process, move: Move, world: World): Moved {
  const state = getState(definition, process.state);
  const { task } = state;
  const unmoved = { process, effects: [] };
  switch (move.kind) {
    case "start":
      return enter(
        definition,
        filled(definition, process, move.fields ?? [], world),
        state.name,
        world,
      );
    case "action":
      return act(definition, process, move, world);
    case "vote": {
      const voted = filled(definition, process, move.fields, world);
      return task && move.action.vote
        ? castVote(task, voted, move.holder, move.action.vote, world)
        : unmoved;
    }
    case "timer":
      if (move.index !== TASK_ALARM) return fire(definition, process, move.index, world);
      return task ? soundAlarms(task, process, world) : unmoved;
    case "prepared": {
      const ready = { ...process, isPreparing: undefined, children: move.children };
      return task
        ? giveTasks(definition, task, ready, world, move.chosen)
        : awaitChildren(state, ready);
    }
    case "child": {
      if (!process.children?.some(({ id, end }) => id === move.id && !end)) return unmoved;
      const children = process.children.map((child) =>
        child.id === move.id ? { ...child, end: move.end } : child,
      );
      return awaitChildren(state, { ...process, children });
    }
    case "hand":
      return handOver(process, move.task, move.to, move.by);
    case "correction":
      return { process: filled(definition, process, move.fields, world), effects: [] };
    case "move":
      return leave(definition, { ...process, hops: undefined }, move.to, world);
  }
}

function filled(
  definition: Definition,
  before: Process,
  values: FieldValues,
  world: World,
): Process {
  if (values.length === 0) return before;
  const process = {
    ...before,
    fields: withComputed(definition, mergeValues(before.fields, values), world),
  };
  return { ...process, timers: followFields(definition, process, before.fields, world) };
}

function leave(definition: Definition, process: Process, to: string, world: World): Moved {
  const entered = enter(definition, process, to, world);
  const leaving = events(getState(definition, process.state), "onLeave");
  return { ...entered, effects: [...leaving, ...entered.effects] };
}

/** Only a workflow that excludes earlier actors needs to remember them. */
function withActors(definition: Definition, process: Process, by: number[] = []): Process {
  if (!definition.states.some(({ task }) => task?.exclude_earlier)) return process;
  const voters = (process.tasks ?? []).flatMap((task) =>
    [task.by?.id ?? [], task.for?.id ?? []].flat(),
  );
  const acted = [
    ...(process.acted ?? []),
    ...[...voters, ...by].map((person) => ({ state: process.state, person })),
  ];
  return { ...process, acted };
}

function act(definition: Definition, before: Process, move: ActionMove, world: World): Moved {
  const { action, reply, by } = move;
  const hops = action.automatic ? (before.hops ?? 0) + 1 : undefined;
  const process = { ...filled(definition, before, fieldsSetBy(move), world), hops };
  if (reply.state !== process.state || action.vote || action.automatic)
    return leave(definition, withActors(definition, process, by), reply.state, world);
  if (!process.tasks) return { process: withActors(definition, process, by), effects: [] };
  // Votes were cast on what the fields held, so a change asks everyone again.
  const isChanged = changesBetween(before.fields, process.fields).length > 0;
  return isChanged ? beginWork(definition, process, world) : { process, effects: [] };
}

function fire(definition: Definition, before: Process, index: number, world: World): Moved {
  const state = getState(definition, before.state);
  const timer = state.jobs[index];
  if (!timer) throw new RangeError(`The state "${state.name}" has no timer ${index}.`);
  const timers = before.timers.flatMap((running) =>
    running.index === index ? restartTimer(definition, before, running, timer, world) : [running],
  );
  const process = filled(
    definition,
    { ...before, timers, hops: undefined },
    listValues(timer.set_fields),
    world,
  );
  const to = timer.state_name ?? state.name;
  const moved =
    to === state.name
      ? { process, effects: [] }
      : leave(definition, withActors(definition, process), to, world);
  const name = timer.action_name;
  const home = name && stateWithAction(definition, name, to, state.name);
  const action: Effect[] = name && home ? [{ kind: "action", state: home.name, name }] : [];
  return { ...moved, effects: [...moved.effects, ...action, ...events(state, "onJob")] };
}
