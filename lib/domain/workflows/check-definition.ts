import { checkFields } from "./check-fields";
import { checkStateName, checkUnique } from "./check-names";
import { checkSafety } from "./check-safety";
import { checkState } from "./check-state";
import { checkHook, type Surroundings } from "./check-targets";
import { CANCELLED, isEndState, stateNamed, type Definition } from "./definition";
import { error, warning, type WorkflowProblem } from "./problem";
import { readDefinition, type Reading } from "./read-definition";
import { exitsOf, reachableStates } from "./transitions";

/**
 * All that a deploy checks, but for whether the version is free.
 *
 * @example
 * const { definition, problems } = checkDefinition(JSON.parse(text), surroundings);
 */
export function checkDefinition(source: unknown, around: Surroundings): Reading {
  const { definition, problems } = readDefinition(source);
  if (!definition) return { problems };
  const init = definition.process_init_check;
  return {
    definition,
    problems: [
      ...checkEnds(definition),
      ...checkUnique(definition.states, ["states"], "state"),
      ...checkFields(definition.fields, ["fields"], around),
      ...(init?.type === "api"
        ? checkHook({ url: init.api_url }, ["process_init_check"], around, "api_url")
        : []),
      ...definition.states.flatMap((state, index) =>
        checkState(definition, state, ["states", index], around),
      ),
      ...checkPaths(definition),
      ...problems,
      ...checkSafety(definition, around),
    ],
  };
}

function checkEnds(definition: Definition): WorkflowProblem[] {
  const { start_state: start, end_state: ends } = definition;
  return [
    ...(start
      ? checkStateName(definition, start, ["start_state"])
      : [error("no_start", ["start_state"], "Choose the state in which a process starts.")]),
    ...(ends.length === 0
      ? [error("no_end", ["end_state"], "Choose at least one state in which a process ends.")]
      : []),
    ...ends.flatMap((end, index) => checkStateName(definition, end, ["end_state", index])),
    ...(ends.includes(start)
      ? [
          error(
            "start_is_end",
            ["start_state"],
            `"${start}" is both the start and an end. Use two states.`,
          ),
        ]
      : []),
  ];
}

function checkPaths(definition: Definition): WorkflowProblem[] {
  if (!stateNamed(definition, definition.start_state)) return [];
  const reached = reachableStates(definition);
  return definition.states.flatMap((state, index) => {
    const { name } = state;
    if (name === CANCELLED.name)
      return [
        error(
          "reserved_state",
          ["states", index, "name"],
          `Floe keeps the name "${name}" for itself. Choose another.`,
        ),
      ];
    if (!reached.has(name))
      return [
        error(
          "unreachable_state",
          ["states", index],
          `The state "${name}" is unreachable. Add an action that leads to it, or remove it.`,
        ),
      ];
    const isStuck =
      !isEndState(definition, name) && exitsOf(definition, state)?.every((next) => next === name);
    return isStuck
      ? [
          warning(
            "dead_end",
            ["states", index],
            `Nothing leads out of "${name}". Add an action, or make it an end.`,
          ),
        ]
      : [];
  });
}
