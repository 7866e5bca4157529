import { listed, quoted } from "@engine/words";
import { waitsFor } from "./access";
import { automaticAction, getState, isEndState, type Definition, type State } from "./definition";
import { childrenNeeded, hasEnded } from "./enter";
import type { Process } from "./process";
import { approvalsNeeded, holdersOf, isPending } from "./tasks/holders";
import { FIRST_TOKEN_ID, type Member, type World } from "./world";

/** Those whose inbox holds a process in this state by their roles, tasks aside. */
export function awaitedIn(
  definition: Definition,
  state: State,
  people: Member[],
  owner?: number,
): Member[] {
  return people.filter(({ id, roles }) =>
    waitsFor(definition, state, { roles, admin: false, owner: id === owner }),
  );
}

export function waitsForOwner(definition: Definition, state: State): boolean {
  return waitsFor(definition, state, { roles: [], admin: false, owner: true });
}

/** Why an idle process will get no further by itself, if it will not. */
export function whyStranded(
  definition: Definition,
  process: Process,
  world: World,
): string | undefined {
  const state = getState(definition, process.state);
  const { tasks = [], children = [] } = process;
  if (isEndState(definition, state.name)) return undefined;
  if (process.isPreparing) return "Its step could not begin. See the failed actions.";
  if (state.task) {
    const { task: step } = state;
    const empty = tasks.filter(
      (task) => isPending(task) && holdersOf(step, process, task, world).length === 0,
    );
    const possible = tasks.filter((task) => task.status !== "reject" && !empty.includes(task));
    if (possible.length >= approvalsNeeded(step, tasks)) return undefined;
    return `Nobody can do the task of ${listed([...new Set(empty.map(({ label }) => quoted(label)))])}.`;
  }
  if (
    state.children &&
    children.filter((child) => !child.end || hasEnded(child)).length <
      childrenNeeded(state.children, children)
  )
    return "Too few of the processes that it started can still come to an end.";
  if (children.some(({ end }) => !end)) return undefined;
  if (automaticAction(state)) return "Its automatic step failed. See the failed actions.";
  const isTimed = process.timers.some(
    ({ index }) => state.jobs[index]?.state_name ?? state.jobs[index]?.action_name,
  );
  // A program that started the process takes its owner's actions, with no inbox.
  const isForProgram = process.owner >= FIRST_TOKEN_ID && waitsForOwner(definition, state);
  const isAwaited =
    isForProgram || awaitedIn(definition, state, world.people, process.owner).length > 0;
  // A timer that ends a wait does not make up for people who never heard of it.
  if (isAwaited || (isTimed && state.actions.every(({ meta }) => meta?.inbox === false)))
    return undefined;
  return "It is in nobody's inbox: no one both sees it and may act on it.";
}
