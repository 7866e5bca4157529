import { listed } from "@engine/words";
import { checkFormula, processScope } from "./check-formulas";
import { checkFieldName, checkRuleId, checkStateName } from "./check-names";
import type { Surroundings } from "./check-targets";
import {
  fieldNamed,
  isEndState,
  titleOf,
  type Action,
  type Assignee,
  type ChildStart,
  type Definition,
  type State,
} from "./definition";
import { PLACEHOLDER } from "./mapping";
import { error, warning, type Path, type WorkflowProblem } from "./problem";
import { memberAt } from "./world";

/** The errors whose conditions hold. */
function errors(
  code: string,
  path: Path,
  ...cases: [holds: unknown, message: string][]
): WorkflowProblem[] {
  return cases.filter(([holds]) => holds).map(([, message]) => error(code, path, message));
}

/** An action's conditions, its way on failure, and what it maps. */
export function checkArrows(definition: Definition, action: Action, path: Path): WorkflowProblem[] {
  const { type, routes = [], request = {}, response = {}, failure_state, url = "" } = action;
  const scope = processScope(definition);
  const placeholders =
    type === "http" ? [...url.matchAll(PLACEHOLDER)].map(([, name]) => name) : [];
  const hasFallback =
    type === "local" || ((type === "http" || type === "rule") && action.next_state);
  return [
    ...routes.flatMap(({ when, next_state }, index) => [
      ...checkFormula(when, [...path, "routes", index, "when"], scope),
      ...checkStateName(definition, next_state, [...path, "routes", index, "next_state"]),
    ]),
    ...(failure_state ? checkStateName(definition, failure_state, [...path, "failure_state"]) : []),
    ...Object.entries(request).flatMap(([key, formula]) =>
      checkFormula(formula, [...path, "request", key], scope),
    ),
    ...Object.keys(response).flatMap((name) =>
      checkFieldName(definition, name, [...path, "response", name]),
    ),
    ...placeholders.flatMap((name) => checkFormula(name, [...path, "url"], scope)),
    ...errors(
      "bad_action",
      path,
      [
        (routes.length > 0 || type === "http") && !hasFallback,
        "Say where it leads when no condition holds.",
      ],
      [
        type === "http" && /^[^/]*(\/\/[^/]*)?\{/.test(url),
        "A field can stand in an address only after the site's name and a /.",
      ],
      [
        Object.values(response).some((member) => !member.trim()),
        "Say which part of the answer goes into each field.",
      ],
      [
        action.vote && (type !== "local" || action.automatic),
        "A vote leads straight to a state. Put the rule or the call in a step after it.",
      ],
      [
        action.automatic && (action.message_required || action.required_fields.length > 0),
        "Floe takes this action, so it cannot ask for fields or a message.",
      ],
    ),
  ];
}

function checkAssignee(
  definition: Definition,
  to: Assignee,
  path: Path,
  around: Surroundings,
): WorkflowProblem[] {
  switch (to.kind) {
    case "role":
      return errors(
        "no_assignee",
        path,
        [!to.role, "Choose the role."],
        [to.role === "_all_" || to.role === "_owner_", "Choose a role that people are given."],
      );
    case "person":
      if (!to.email) return [error("no_assignee", path, "Choose the person.")];
      if (!around.people || memberAt(around.people, to.email)) return [];
      return [
        warning(
          "unknown_person",
          path,
          `Nobody has the address ${to.email}, so their task will be stranded. Invite them, or choose someone else.`,
        ),
      ];
    case "field":
      return errors("no_assignee", path, [
        fieldNamed(definition, to.field)?.type !== "person",
        "Choose a field that holds a person.",
      ]);
    case "manager":
      if (around.people?.some(({ manager }) => manager) ?? true) return [];
      return [
        warning(
          "no_managers",
          path,
          "Nobody has a manager yet, so this task will be stranded. An admin sets managers under People.",
        ),
      ];
    case "rule":
      return checkRuleId(to.rule, path, around);
  }
}

function checkChild(
  definition: Definition,
  start: ChildStart,
  path: Path,
  around: Surroundings,
): WorkflowProblem[] {
  const { workflow, each, action, fields } = start;
  const child = around.workflows?.find(({ name }) => name === workflow);
  const list = fieldNamed(definition, each);
  const scope = processScope(definition);
  if (each)
    scope.set(
      "item",
      list?.columns?.map(({ name }) => name),
    );
  const stray = Object.keys(fields).find((key) => !child?.fields.some(({ name }) => name === key));
  const first = child?.firstActions.find(({ name }) => name === action);
  const lacking = (child?.fields ?? [])
    .filter(({ name }) => first?.required_fields.includes(name) && !Object.hasOwn(fields, name))
    .map((field) => `"${titleOf(field)}"`);
  return [
    ...errors(
      "bad_child",
      path,
      [!workflow, "Choose the workflow to start."],
      [
        workflow && around.workflows && !child,
        `This app has no workflow "${workflow}" to start. Deploy it first.`,
      ],
      [each && list?.type !== "list", `"${each}" is not a list. Choose a list field.`],
      [child && stray, `"${child?.title}" has no field "${stray}".`],
      [child && action && !first, `"${child?.title}" does not begin with an action "${action}".`],
      [
        lacking.length > 0,
        `"${child?.title}" needs ${listed(lacking)} to begin. Give it that, or leave its first action to people.`,
      ],
      [
        first?.message_required,
        `The first action of "${child?.title}" needs a message. Leave it to people.`,
      ],
    ),
    ...Object.entries(fields).flatMap(([key, formula]) =>
      checkFormula(formula, [...path, "fields", key], scope),
    ),
  ];
}

/** A state's tasks, children and automatic action. */
export function checkStep(
  definition: Definition,
  state: State,
  path: Path,
  around: Surroundings,
): WorkflowProblem[] {
  const { task, children, actions } = state;
  const automatic = actions.filter((action) => action.automatic).length;
  const hasVote = (kind: string): boolean => actions.some(({ vote }) => vote === kind);
  const escalation = task?.escalate_to;
  const fixedCount = children?.start.every(({ each }) => !each) ? children.start.length : Infinity;
  return [
    ...errors(
      "bad_step",
      path,
      [
        automatic > 1,
        "A state has one automatic action at most. Give that one conditions instead.",
      ],
      [
        task && (children || automatic > 0),
        "A state gives tasks to people or goes on by itself, not both. Use two states.",
      ],
      [
        (task || children || automatic > 0) && isEndState(definition, state.name),
        "Nothing happens in an end. Make this a state on the way.",
      ],
      [
        automatic > 0 && state.jobs.some(({ action_name }) => action_name),
        "A timer here can move the process, but not take an action.",
      ],
      [
        !task && actions.some(({ vote }) => vote),
        "Its actions are votes, but nobody is asked. Give it tasks.",
      ],
      [
        actions.some(
          (action) => (action.vote || action.automatic) && action.next_state === state.name,
        ),
        "One of its actions leads nowhere yet. Draw a line from it to the next state.",
      ],
      [task?.to.length === 0, "Say who is asked."],
      [task && !hasVote("approve"), "Add an action that counts as approval."],
      [escalation && !task?.due, "Give the tasks a deadline, after which they are escalated."],
      [
        escalation?.kind === "field" || escalation?.kind === "rule",
        "Escalate to a role, a person or a manager.",
      ],
      [children?.start.length === 0, "Add a workflow to start."],
      [
        children && automatic === 0,
        "Add an automatic action, which leads on once they have ended.",
      ],
      [
        children && fixedCount > 0 && Number(children.needs) > fixedCount,
        "It waits for more processes than it starts.",
      ],
    ),
    ...(task?.to ?? []).flatMap((to, index) =>
      checkAssignee(definition, to, [...path, "task", "to", index], around),
    ),
    ...(escalation
      ? checkAssignee(definition, escalation, [...path, "task", "escalate_to"], around)
      : []),
    ...(children?.start ?? []).flatMap((start, index) =>
      checkChild(definition, start, [...path, "children", "start", index], around),
    ),
  ];
}
