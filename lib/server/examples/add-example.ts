import type { Caller } from "@/lib/access/accounts/caller";
import { createApp } from "@/lib/access/apps/apps";
import type { App } from "@/lib/platform/store/app-records";
import { addFile } from "@/lib/rules/backtest/files";
import { changeFactList } from "@/lib/rules/core/fact-list";
import { importRules } from "@/lib/rules/transfer/import-rules";
import { BASKET_FACTS, BASKET_RULE, BASKET_SAMPLE } from "./basket-example";
import { BILLING_FACTS, BILLING_RULES, BILLING_SAMPLE } from "./billing-example";
import {
  deployExpenseWorkflow,
  EXPENSE_FACTS,
  EXPENSE_RULE,
  EXPENSE_SAMPLE,
} from "./expense-example";
import { LOAN_FACTS, LOAN_RULE, LOAN_SAMPLE } from "./loan-example";
import { sampleOrders } from "./sample-orders";
import { SHOP_FACTS, SHOP_SAMPLES } from "./shop-facts";
import { SHOP_RULES } from "./shop-rules";
import { addShopTests } from "./shop-tests";

const BOOKS = [SHOP_RULES, EXPENSE_RULE, BILLING_RULES, BASKET_RULE, LOAN_RULE];

/** Published together, so that the history starts with one version. */
const ALL_RULES = {
  rules: BOOKS.flatMap(({ rules }) => rules),
  nodes: BOOKS.flatMap(({ nodes }) => nodes),
};

/** Gives the caller's organisation an app to learn on. */
export async function addExampleApp(caller: Caller): Promise<App> {
  const app = await createApp(caller, {
    name: "Example shop",
    description: "A web shop's discounts and shipping fees. Change anything: it is yours to try.",
  });
  await changeFactList(app.id, {
    facts: [...SHOP_FACTS, ...EXPENSE_FACTS, ...BILLING_FACTS, ...BASKET_FACTS, ...LOAN_FACTS],
    samples: [...SHOP_SAMPLES, EXPENSE_SAMPLE, BILLING_SAMPLE, BASKET_SAMPLE, LOAN_SAMPLE],
  });
  await importRules(caller, app.id, ALL_RULES, { publish: true, note: "The example rules" });
  await addShopTests(app.id);
  await addFile(app.id, "Sample orders", [sampleOrders()]);
  await deployExpenseWorkflow(caller, app.id);
  return app;
}
