import type { Action, Definition, State } from "./definition";

/** Where an action can lead; undefined when an answer from outside may name any state. */
export function destinationsOf(definition: Definition, action: Action): string[] | undefined {
  const usual = usualDestinations(definition, action);
  const routed = (action.routes ?? []).map(({ next_state }) => next_state);
  return (
    usual && [
      ...new Set([...usual, ...routed, ...(action.failure_state ? [action.failure_state] : [])]),
    ]
  );
}

/** Its own arrows decide where it leads, and no answer names a state. */
export function followsArrows({ type }: Action): boolean {
  return type === "local" || type === "http";
}

/** The same, but for its conditions and its failure. */
export function usualDestinations(definition: Definition, action: Action): string[] | undefined {
  if (followsArrows(action)) return [localDestination(definition, action)];
  const fallback = action.type === "rule" && action.next_state ? [action.next_state] : [];
  // A rule step with somewhere to go on to need not be able to name every state.
  if (!action.next_states?.length)
    return action.automatic && fallback.length > 0 ? fallback : undefined;
  return [...new Set([...action.next_states, ...fallback])];
}

export function localDestination(definition: Definition, action: Action): string {
  return action.next_state ?? definition.end_state[0] ?? "";
}

/** The states that one step can lead to from this one; undefined for any. */
export function exitsOf(definition: Definition, state: State): string[] | undefined {
  const byAction = state.actions.map((action) => destinationsOf(definition, action));
  if (byAction.includes(undefined)) return undefined;
  return [
    ...byAction.flatMap((names) => names ?? []),
    ...state.jobs.flatMap((timer) => timer.state_name ?? []),
  ];
}

export function reachableStates(definition: Definition): Set<string> {
  const states = new Map(definition.states.map((state) => [state.name, state]));
  const reached = new Set([definition.start_state]);
  for (const name of reached) {
    const state = states.get(name);
    for (const next of state ? (exitsOf(definition, state) ?? states.keys()) : [])
      reached.add(next);
  }
  return reached;
}

/** A timer's action is looked for in the state that it moves to, then in its own. */
export function stateWithAction(
  definition: Definition,
  action: string,
  ...names: (string | undefined)[]
): State | undefined {
  return names
    .map((name) => definition.states.find((state) => state.name === name))
    .find((state) => state?.actions.some(({ name }) => name === action));
}
