import { sameJson } from "@engine/json";
import { automaticAction, getState, stateNamed, type Definition, type State } from "./definition";
import { enter } from "./enter";
import { faultOfAnswer } from "./field-types";
import { withComputed } from "./form";
import type { Process } from "./process";
import { stepFrom, type Step } from "./step";
import type { World } from "./world";

/** Whether votes, timers and children carry over from one state to the other. */
export function carriesOver(from: State, to: State | undefined): boolean {
  const workOf = (state: State): unknown => [
    state.name,
    state.task ?? null,
    state.jobs,
    state.children ?? null,
  ];
  const runsAtOnce = to && automaticAction(to) && !to.children;
  return to !== undefined && !runsAtOnce && sameJson(workOf(from), workOf(to));
}

/** Puts a process in a state of another version. No notice of leaving or entering is sent. */
export function changeVersion(
  from: Definition,
  to: Definition,
  before: Process,
  state: string,
  world: World,
): Step | { error: string } {
  const entered = before.fields.filter(
    ({ name }) => !to.fields.some((field) => field.name === name && field.formula),
  );
  const error = faultOfAnswer(to, entered, before.fields);
  if (error) return { error };
  const process = { ...before, fields: withComputed(to, before.fields, world), hops: undefined };
  const isStuck = before.isPreparing || before.children?.every(({ end }) => end);
  if (!isStuck && carriesOver(getState(from, before.state), stateNamed(to, state)))
    return stepFrom(before, { process: { ...process, visit: process.visit + 1 }, effects: [] });
  const moved = enter(to, process, state, world);
  return stepFrom(before, {
    ...moved,
    effects: moved.effects.filter(({ kind }) => kind !== "event"),
  });
}
