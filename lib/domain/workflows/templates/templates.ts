import type { Assignee, Definition, Field, State } from "../definition";
import { withPlaces } from "../edit/arrange";
import type { Design } from "../edit/design";
import { namesOf } from "../edit/new-parts";
import { action, approval, ENDS, field, multiline, request } from "./parts";

export interface Template {
  title: string;
  description: string;
  fields: Field[];
  states: State[];
}

const MANAGER: Assignee = { kind: "manager", level: 1 };
const role = (name: string, each?: boolean): Assignee => ({ kind: "role", role: name, each });
const EUROS = { currency: "EUR" };
const aboveZero: Pick<Field, "validation"> = { validation: [{ type: "min", value: 0.01 }] };

const purchase: Template = {
  title: "Purchase",
  description: "The requester's manager, then above 10,000 finance and legal together.",
  fields: [
    field("Item", "string"),
    field("Amount", "money", { ...EUROS, ...aboveZero }),
    field("Supplier", "string"),
    field("Quotes", "files", { required_if: "amount > 10000" }),
  ],
  states: [
    request("manager", ["item", "amount", "supplier"], ["quotes"]),
    approval(
      "Manager",
      { to: [MANAGER], escalate_to: MANAGER },
      action("Approve", "approved", {
        routes: [{ when: "amount > 10000", next_state: "finance_and_legal" }],
      }),
    ),
    approval(
      "Finance and legal",
      { to: [role("finance"), role("legal")], exclude_earlier: true },
      action("Approve", "approved"),
    ),
  ],
};

const leave: Template = {
  title: "Leave",
  description: "Days off, counted for you, and approved by the requester's manager.",
  fields: [
    field("Kind", "string", { choices: ["Holiday", "Sick leave", "Unpaid"] }),
    field("First day", "date"),
    field("Last day", "date", {
      validation: [
        {
          type: "formula",
          value: "last_day >= first_day",
          error: "The last day cannot be before the first.",
        },
      ],
    }),
    field("Weekdays", "number", { formula: "NETWORKDAYS(first_day, last_day)" }),
    field("Sick note", "file", { shown_if: 'kind = "Sick leave"', required_if: "weekdays > 3" }),
  ],
  states: [
    request("manager", ["kind", "first_day", "last_day"], ["weekdays", "sick_note"]),
    approval("Manager", { to: [MANAGER], escalate_to: MANAGER }, action("Approve", "approved")),
  ],
};

const expense: Template = {
  title: "Expense",
  description: "Lines with a total and receipts. The manager approves, and above 500 finance too.",
  fields: [
    field("Purpose", "string"),
    field("Lines", "list", {
      columns: [
        field("Day", "date"),
        field("Category", "string", { choices: ["Travel", "Meals", "Hotel", "Other"] }),
        field("Amount", "money", { ...EUROS, ...aboveZero }),
      ],
    }),
    field("Total", "money", { ...EUROS, formula: "SUM(lines.amount)" }),
    field("Receipts", "files", { required_if: "total > 25" }),
  ],
  states: [
    request("manager", ["purpose", "lines"], ["total", "receipts"]),
    approval(
      "Manager",
      { to: [MANAGER], escalate_to: MANAGER },
      action("Approve", "approved", { routes: [{ when: "total > 500", next_state: "finance" }] }),
    ),
    approval(
      "Finance",
      { to: [role("finance")], exclude_earlier: true },
      action("Approve", "approved"),
    ),
  ],
};

const committee: Template = {
  title: "Committee",
  description: "Each member of the committee has one vote, and two approvals carry the motion.",
  fields: [
    field("Motion", "string"),
    field("Reasons", "string", multiline("Reasons")),
    field("Papers", "files"),
  ],
  states: [
    request("vote", ["motion"], ["reasons", "papers"]),
    approval(
      "Vote",
      { to: [role("committee", true)], needs: 2, rejection: "counts", due: { business_day: 5 } },
      action("Approve", "approved"),
    ),
  ],
};

export const TEMPLATES = [purchase, leave, expense, committee];

export function designFrom({ fields, states }: Template, name: string, title: string): Design {
  const definition: Definition = {
    workflow_name: name,
    version: 1,
    meta: { title },
    private: true,
    start_state: "request",
    end_state: namesOf(ENDS),
    fields,
    states: [...states, ...ENDS],
  };
  return { definition, layout: withPlaces(definition, {}) };
}
