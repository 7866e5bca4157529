import { automaticAction, type Action, type State, type Vote } from "../definition";
import { addState, retyped, type Edited } from "./changes";
import type { Design } from "./design";
import type { Point } from "./diagram";
import { nameFor, namesOf, newAction } from "./new-parts";
import { setAt } from "./paths";

/** What goes on in a state. The last four need no person. */
export type StepKind = "actions" | "approval" | "local" | "rule" | "http" | "children";

export function kindOf(state: State): StepKind {
  const type = automaticAction(state)?.type;
  if (state.task) return "approval";
  if (state.children) return "children";
  if (!automaticAction(state)) return "actions";
  return type === "local" || type === "rule" ? type : "http";
}

const AUTOMATIC_TITLES = { local: "Decide", rule: "Ask the rule", http: "Call", children: "Go on" };

/** A new action stays in its state, which is marked as a problem, until it is led somewhere. */
function added(state: State, title: string, more: Partial<Action>): Action {
  return {
    ...newAction(nameFor(title, namesOf(state.actions)), title),
    next_state: state.name,
    ...more,
  };
}

function withVotes(state: State): Action[] {
  const wanted: [string, Vote][] = [
    ["Approve", "approve"],
    ["Reject", "reject"],
  ];
  return wanted.reduce((actions, [title, vote]) => {
    const own = actions.findIndex(({ name, type }) => name === vote && type === "local");
    if (own >= 0)
      return actions.map((action, at) =>
        at === own ? { ...action, vote, access_role: undefined } : action,
      );
    const refusing = vote === "reject" && { message_required: true, meta: { title, color: "red" } };
    return [...actions, added({ ...state, actions }, title, { vote, ...refusing })];
  }, state.actions);
}

/** Actions that people take stay, with their lines. */
export function setKind(design: Design, index: number, kind: StepKind): Design {
  const before = design.definition.states[index];
  if (!before || kindOf(before) === kind) return design;
  const actions = before.actions
    .filter(({ automatic }) => !automatic)
    .map((action) => ({ ...action, vote: undefined }));
  const state: State = { ...before, actions, task: undefined, children: undefined };
  const put = (change: Partial<State>): Design =>
    setAt(design, ["states", index], { ...state, ...change });
  if (kind === "actions") return put({});
  if (kind === "approval")
    return put({ actions: withVotes(state), task: { to: [], needs: "all", rejection: "ends" } });
  const own = automaticAction(before) ?? added(state, AUTOMATIC_TITLES[kind], { automatic: true });
  return put({
    actions: [retyped(design.definition, own, kind === "children" ? "local" : kind), ...actions],
    children: kind === "children" ? { start: [{ fields: {} }], needs: "all" } : undefined,
  });
}

export function addApproval(design: Design, near: Point): Edited {
  const withState = addState(design, near);
  return { ...setKind(withState, Number(withState.part?.[1]), "approval"), part: withState.part };
}
