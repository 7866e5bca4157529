import {
  OWNER,
  type Action,
  type Field,
  type FieldType,
  type State,
  type TaskStep,
} from "../definition";
import { nameFor, newAction, newField, newState } from "../edit/new-parts";

// Each part is named after its title, as in the designer.

export function field(title: string, type: FieldType, more: Partial<Field> = {}): Field {
  return { ...newField(nameFor(title), title), type, ...more };
}

export function action(title: string, next_state: string, more: Partial<Action> = {}): Action {
  return { ...newAction(nameFor(title), title), next_state, ...more };
}

export function state(title: string, more: Partial<State> = {}): State {
  return { ...newState(nameFor(title), title), ...more };
}

export const multiline = (title: string): Partial<Field> => ({ meta: { title, multiline: true } });

export function request(
  next: string,
  required_fields: string[],
  optional_fields: string[] = [],
): State {
  return state("Request", {
    actions: [action("Submit", next, { access_role: [OWNER], required_fields, optional_fields })],
  });
}

const withdraw = action("Withdraw", "withdrawn", {
  access_role: [OWNER],
  meta: { title: "Withdraw", inbox: false },
});

/** A step that approves, rejects or sends back, and that the requester can withdraw from. */
export function approval(title: string, task: Partial<TaskStep>, approve: Action): State {
  return state(title, {
    task: {
      to: [],
      needs: "all",
      rejection: "ends",
      due: { business_day: 3 },
      remind_every: { business_day: 2 },
      ...task,
    },
    actions: [
      { ...approve, vote: "approve" },
      action("Reject", "rejected", {
        vote: "reject",
        message_required: true,
        meta: { title: "Reject", color: "red" },
      }),
      action("Send back", "request", { vote: "decide", message_required: true }),
      withdraw,
    ],
  });
}

export const ENDS = ["Approved", "Rejected", "Withdrawn"].map((title) => state(title));
