import type { Caller } from "@/lib/access/accounts/caller";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { changeFactList } from "@/lib/rules/core/fact-list";
import { importRules } from "@/lib/rules/transfer/import-rules";
import { LEAF } from "@engine/leaves/names";
import type { RuleBook, RuleNode } from "@engine/tree/model";
import { condition, group, rule, set } from "./parts";

/** Clear of the ids that the other examples use. */
const [PLANS, BILL] = [30, 31];
const [PLANS_ROOT, BILL_ROOT] = [300, 340];

interface Plan {
  level: string;
  fee: number;
  included: number;
  perExtraCall: number;
}

const OFFERED: Plan[] = [
  { level: "Free", fee: 0, included: 1000, perExtraCall: 0.02 },
  { level: "StartUp", fee: 24.95, included: 10_000, perExtraCall: 0.01 },
  { level: "BigShot", fee: 79.95, included: 50_000, perExtraCall: 0.0075 },
];

const SCRIPT = `// The plan's prices come from another rule, which sees the same facts.
const { plan } = JSON.parse(Rules.evalRule(${PLANS})) ?? {};
if (!plan) throw new Error("Give the subscription level of a plan.");
Logger.log("Prices:", plan);

const calls = $ifsTransactionData.countCurrentBilling ?? 0;
const extraCalls = Math.max(calls - plan.included, 0);
const extraCost = extraCalls * plan.perExtraCall;

output = {
  extra: { calls: extraCalls, cost: extraCost },
  total: { amount: plan.fee + extraCost, currency: "USD" },
};
`;

export const BILLING_FACTS: Fact[] = [
  {
    path: "ifsSubscription.level",
    label: "Subscription level",
    type: "text",
    allowed: OFFERED.map(({ level }) => level),
  },
  { path: "ifsTransactionData.countCurrentBilling", label: "Calls this period", type: "number" },
  { path: "plan.fee", label: "Plan fee", type: "number" },
  { path: "plan.included", label: "Calls included", type: "number" },
  { path: "plan.perExtraCall", label: "Price of an extra call", type: "number" },
  { path: "extra.calls", label: "Extra calls", type: "number" },
  { path: "extra.cost", label: "Cost of extra calls", type: "number" },
  { path: "total.amount", label: "Amount to bill", type: "number" },
  { path: "total.currency", label: "Currency", type: "text" },
];

export const BILLING_SAMPLE = {
  name: "BigShot plan, 98,750 calls",
  facts: {
    ifsSubscription: { level: "BigShot" },
    ifsTransactionData: { countCurrentBilling: 98_750 },
  },
};

const solutionId = (index: number): number => PLANS_ROOT + 10 * (index + 1);

function solution({ level, ...prices }: Plan, index: number): RuleNode[] {
  const id = solutionId(index);
  const expression = `ifsSubscription.level == '${level}'`;
  const assignments = Object.entries(prices).map(([key, value]) => ({ key: `plan.${key}`, value }));
  return [
    group(id, "and", [id + 1, id + 2], level),
    condition(id + 1, expression),
    set(id + 2, ...assignments),
  ];
}

export const BILLING_RULES: RuleBook = {
  rules: [
    rule(PLANS, "Subscription plans", PLANS_ROOT, "Subscriptions"),
    rule(BILL, "Subscription bill", BILL_ROOT, "Subscriptions"),
  ],
  nodes: [
    {
      ...group(
        PLANS_ROOT,
        "any",
        OFFERED.map((_, index) => solutionId(index)),
        "Plans",
      ),
      notes: { solutions: true },
    },
    ...OFFERED.flatMap(solution),
    {
      id: BILL_ROOT,
      type: "leaf",
      kind: "result",
      leaf: LEAF.script,
      fields: { language: "javascript", source: SCRIPT },
      name: "Add the extra calls to the plan's fee",
    },
  ],
};

/** Adds subscription billing to a new app: one rule of solutions, and a script that calls it. */
export async function addBillingExample(caller: Caller, app: number): Promise<void> {
  await changeFactList(app, { facts: BILLING_FACTS, samples: [BILLING_SAMPLE] });
  await importRules(caller, app, BILLING_RULES, { publish: true, note: "The billing example" });
}
