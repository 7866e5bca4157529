import type { JsonObject } from "@engine/json";
import { checkCalculation } from "./calculator";
import { checkFieldName, checkRuleId, checkStateName, checkUnique } from "./check-names";
import { checkTarget, type Surroundings } from "./check-targets";
import type { Action, Definition, State, Timer } from "./definition";
import { error, warning, type Path, type WorkflowProblem } from "./problem";
import { RULE_FACTS } from "./rule-facts";
import { stateWithAction } from "./transitions";
import { checkArrows, checkStep } from "./check-steps";
import { hasType } from "./field-types";

export function checkState(
  definition: Definition,
  state: State,
  path: Path,
  around: Surroundings,
): WorkflowProblem[] {
  return [
    ...checkUnique(state.actions, [...path, "actions"], "action of this state"),
    ...state.actions.flatMap((action, index) =>
      checkAction(definition, action, [...path, "actions", index], around),
    ),
    ...checkStep(definition, state, path, around),
    ...state.events.flatMap((event, index) =>
      checkTarget(event, [...path, "events", index], around, false),
    ),
    ...state.jobs.flatMap((timer, index) =>
      checkTimer(definition, state, timer, [...path, "jobs", index]),
    ),
  ];
}

function checkAction(
  definition: Definition,
  action: Action,
  path: Path,
  around: Surroundings,
): WorkflowProblem[] {
  const lists = ["required_fields", "optional_fields", "send_fields"] as const;
  return [
    ...lists.flatMap((list) =>
      action[list].flatMap((name, index) =>
        list === "send_fields" && name === "*"
          ? []
          : checkFieldName(definition, name, [...path, list, index]),
      ),
    ),
    ...checkSetFields(definition, action.set_fields, path),
    ...(action.next_state
      ? checkStateName(definition, action.next_state, [...path, "next_state"])
      : []),
    ...(action.next_states ?? []).flatMap((name, index) =>
      checkStateName(definition, name, [...path, "next_states", index]),
    ),
    ...checkArrows(definition, action, path),
    ...checkTarget(action, path, around, true),
    ...(action.type === "rule" ? checkRule(definition, action, [...path, "rule"], around) : []),
  ];
}

/** WES's own samples set a field that they never declare, so that is only a warning. */
function checkSetFields(
  definition: Definition,
  values: JsonObject = {},
  path: Path,
): WorkflowProblem[] {
  return Object.entries(values).flatMap(([name, value]) => {
    const at = [...path, "set_fields", name];
    const field = definition.fields.find((each) => each.name === name);
    if (!field)
      return [
        warning("undeclared_field", at, `"${name}" is set but not declared. Add it to the fields.`),
      ];
    if (value === null || hasType(field, value)) return [];
    return [
      warning("wrong_type", at, `"${name}" is a ${field.type} field. Set it to a ${field.type}.`),
    ];
  });
}

function checkRule(
  definition: Definition,
  action: Action,
  path: Path,
  around: Surroundings,
): WorkflowProblem[] {
  const unknown = checkRuleId(action.rule, path, around);
  if (unknown.length > 0) return unknown;
  return definition.fields
    .filter(({ name }) => RULE_FACTS.includes(name))
    .map(({ name }) =>
      error(
        "reserved_field",
        path,
        `To a rule, "${name}" has a meaning of its own. Rename that field.`,
      ),
    );
}

function checkTimer(
  definition: Definition,
  state: State,
  timer: Timer,
  path: Path,
): WorkflowProblem[] {
  const parts = Object.entries(timer.time);
  return [
    ...(parts.length === 0
      ? [
          error(
            "no_time",
            [...path, "time"],
            "Say when, with timestamp, day, hour, minute or second.",
          ),
        ]
      : []),
    ...parts.flatMap(([part, value]) =>
      checkCalculation(value, [...path, "time", part], (name, at) =>
        checkReadField(definition, name, at),
      ),
    ),
    ...checkSetFields(definition, timer.set_fields, path),
    ...(timer.state_name
      ? checkStateName(definition, timer.state_name, [...path, "state_name"])
      : []),
    ...checkTimerAction(definition, state, timer, [...path, "action_name"]),
  ];
}

function checkReadField(definition: Definition, name: string, path: Path): WorkflowProblem[] {
  const sets = ({ set_fields = {} }: Action | Timer): boolean => Object.hasOwn(set_fields, name);
  const isSet = definition.states.some(
    ({ actions, jobs }) => actions.some(sets) || jobs.some(sets),
  );
  return isSet ? [] : checkFieldName(definition, name, path);
}

function checkTimerAction(
  definition: Definition,
  state: State,
  timer: Timer,
  path: Path,
): WorkflowProblem[] {
  const name = timer.action_name;
  if (!name) return [];
  const action = stateWithAction(definition, name, timer.state_name, state.name)?.actions.find(
    (each) => each.name === name,
  );
  if (!action)
    return [
      error(
        "unknown_action",
        path,
        `"${timer.state_name ?? state.name}" has no action "${name}". Add it, or correct the name.`,
      ),
    ];
  if (action.vote)
    return [
      error(
        "timer_votes",
        path,
        `"${name}" is a vote, which only people cast. Have the timer move to a state instead.`,
      ),
    ];
  if (!action.message_required && action.required_fields.length === 0) return [];
  return [
    warning(
      "timer_needs_input",
      path,
      `"${name}" needs fields or a message, which a timer cannot give, so it will fail. Use another action.`,
    ),
  ];
}
