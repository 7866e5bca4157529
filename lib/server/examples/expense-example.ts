import type { Caller } from "@/lib/access/accounts/caller";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { importRules } from "@/lib/rules/transfer/import-rules";
import { deployWorkflow } from "@/lib/workflows/definitions/deploy";
import type { RuleBook } from "@engine/tree/model";
import { EXPENSE_LAYOUT, expenseWorkflow } from "./expense-workflow";
import { built, group, rule, set } from "./parts";

/** Clear of the ids that the other examples use. */
const RULE = 20;
const ROOT = 200;

export const EXPENSE_FACTS: Fact[] = [{ path: "amount", label: "Expense amount", type: "number" }];

export const EXPENSE_SAMPLE = { name: "Expense of 250", facts: { amount: 250 } };

export const EXPENSE_RULE: RuleBook = {
  rules: [rule(RULE, "Route an expense", ROOT, "Expenses")],
  nodes: [
    group(ROOT, "any", [ROOT + 1, ROOT + 4], "Decide who approves"),
    group(ROOT + 1, "and", [ROOT + 2, ROOT + 3], "Small expense"),
    {
      ...built(
        ROOT + 2,
        { fact: "amount", operator: "present", values: [] },
        { fact: "amount", operator: "atMost", values: [100] },
      ),
      name: "The amount is small",
    },
    {
      ...set(
        ROOT + 3,
        { key: "next_state", value: "approved" },
        { key: "approved_by", value: "Rule" },
      ),
      name: "Approve at once",
    },
    { ...set(ROOT + 4, { key: "next_state", value: "manager_review" }), name: "Ask a manager" },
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
