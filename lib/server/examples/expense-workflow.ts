import type { Layout } from "@/lib/domain/workflows/definition";
import type { JsonObject } from "@engine/json";

export const EXPENSE_LAYOUT: Layout = {
  draft: { x: 0, y: 0 },
  manager_review: { x: 340, y: 180 },
  approved: { x: 720, y: 0 },
  rejected: { x: 720, y: 300 },
};

const FIELDS: JsonObject[] = [
  {
    name: "purpose",
    meta: { title: "Purpose", help: "What was it for?" },
    validation: [{ type: "max_length", value: 200 }],
  },
  {
    name: "amount",
    type: "number",
    meta: { title: "Amount", help: "Up to 100 is approved at once." },
    validation: [{ type: "min", value: 0.01, error: "Enter an amount above zero." }],
  },
  {
    name: "receipt",
    type: "file",
    meta: { title: "Receipt", help: "A photo or a PDF." },
    validation: [
      {
        type: "file_type",
        value: ["image/*", "application/pdf"],
        error: "Choose a photo or a PDF.",
      },
      { type: "file_size", value: 10_000_000, error: "Choose a file of at most 10 MB." },
    ],
  },
  { name: "approved_by", meta: { title: "Approved by" } },
];

/** With admins, so that someone trying Floe alone finds the request in their own inbox. */
const APPROVERS = ["manager", "_admin_"];

const REVIEW: JsonObject = {
  name: "manager_review",
  meta: { title: "With a manager" },
  actions: [
    {
      name: "approve",
      type: "local",
      access_role: APPROVERS,
      next_state: "approved",
      set_fields: { approved_by: "Manager" },
    },
    {
      name: "send_back",
      type: "local",
      access_role: APPROVERS,
      next_state: "draft",
      message_required: true,
    },
    {
      name: "reject",
      type: "local",
      access_role: APPROVERS,
      next_state: "rejected",
      message_required: true,
      meta: { color: "red" },
    },
  ],
};

export function expenseWorkflow(rule: number): JsonObject {
  const submit = {
    name: "submit",
    type: "rule",
    rule,
    access_role: ["_owner_"],
    required_fields: ["purpose", "amount", "receipt"],
    next_states: ["approved", "manager_review"],
  };
  return {
    workflow_name: "expense_approval",
    version: 1,
    meta: { title: "Expense approval" },
    start_state: "draft",
    end_state: ["approved", "rejected"],
    read_access_roles: ["_owner_", ...APPROVERS],
    fields: FIELDS,
    states: [
      { name: "draft", actions: [submit] },
      REVIEW,
      { name: "approved" },
      { name: "rejected" },
    ],
  };
}
