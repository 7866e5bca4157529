import type { Caller } from "@/lib/access/accounts/caller";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { importRules } from "@/lib/rules/transfer/import-rules";
import { deployWorkflow } from "@/lib/workflows/definitions/deploy";
import type { JsonObject } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import type { RuleBook } from "@engine/tree/model";
import { EXPENSE_LAYOUT, expenseWorkflow } from "./expense-workflow";

/** Clear of the ids that the other examples use. */
const RULE = 20;
const ROOT = 200;

export const EXPENSE_FACTS: Fact[] = [{ path: "amount", label: "Expense amount", type: "number" }];

export const EXPENSE_SAMPLE = { name: "Expense of 250", facts: { amount: 250 } };

const leaf = (
  id: number,
  name: string,
  kind: "flow" | "result",
  fields: JsonObject,
): RuleBook["nodes"][number] => ({
  id,
  name,
  type: "leaf",
  kind,
  leaf: kind === "flow" ? LEAF.condition : LEAF.set,
  fields: { ...fields, numbers: "decimal" },
});

export const EXPENSE_RULE: RuleBook = {
  rules: [
    {
      id: RULE,
      name: "Route an expense",
      root: ROOT,
      folder: "Expenses",
      scenes: [],
      enabled: true,
      debug: 0,
    },
  ],
  nodes: [
    {
      id: ROOT,
      name: "Decide who approves",
      type: "group",
      relation: "any",
      children: [ROOT + 1, ROOT + 4],
    },
    {
      id: ROOT + 1,
      name: "Small expense",
      type: "group",
      relation: "and",
      children: [ROOT + 2, ROOT + 3],
    },
    leaf(ROOT + 2, "The amount is small", "flow", { expression: "amount != nil && amount <= 100" }),
    leaf(ROOT + 3, "Approve at once", "result", {
      assignments: [
        { key: "next_state", value: "approved" },
        { key: "approved_by", value: "Rule" },
      ],
    }),
    leaf(ROOT + 4, "Ask a manager", "result", {
      assignments: [{ key: "next_state", value: "manager_review" }],
    }),
  ],
};

/** Adds an expense approval to a new app: a rule approves small amounts, a manager the rest. */
export async function addExpenseExample(caller: Caller, app: number): Promise<void> {
  await importRules(caller, app, EXPENSE_RULE, {
    publish: true,
    note: "The rule of the example workflow",
  });
  await deployExpenseWorkflow(caller, app);
}

/** Its rule must be published first. */
export async function deployExpenseWorkflow(caller: Caller, app: number): Promise<void> {
  await deployWorkflow(caller, app, expenseWorkflow(RULE), { layout: EXPENSE_LAYOUT });
}
