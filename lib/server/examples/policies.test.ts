import { reviewRule } from "@/lib/domain/rules/facts/review-rule";
import { inputsOf } from "@/lib/domain/rules/facts/rule-facts";
import { engineOf } from "@engine/testing/rules";
import { byId, nodesUnder } from "@engine/tree/walk";
import { expect, it } from "vitest";
import { BASKET_FACTS, BASKET_RULE, BASKET_SAMPLE } from "./basket-example";
import { LOAN_FACTS, LOAN_RULE, LOAN_SAMPLE } from "./loan-example";
import { SHOP_RULES } from "./shop-rules";

const run = ({ rules, nodes }, facts) =>
  engineOf(nodes, { rules }).once(facts, { id: rules[0].id, ts: Date.UTC(2026, 2, 14) }).facts;

it("the example's basket takes off its offers, or is refused", () => {
  const { facts } = BASKET_SAMPLE;
  expect(run(BASKET_RULE, facts).basket).toMatchObject({ saving: 12.49, toPay: 104.91 });
  const young = run(BASKET_RULE, { ...facts, customer: { birthDate: "2008-03-15" } });
  expect(young.basket).toEqual({ ...facts.basket, refusal: expect.stringContaining("under 18") });
});

it("the example's basket asks for nothing that it sets itself", () => {
  const { rules, nodes } = BASKET_RULE;
  const inputs = inputsOf(nodesUnder([rules[0].root], (id) => byId(nodes).get(id)));
  expect(inputs.map(({ path }) => path).sort()).toEqual(["basket.lines", "customer.birthDate"]);
});

it.each([
  [LOAN_SAMPLE.facts.applicant, 45, "refer", ["Under two years in work"]],
  [{ age: 25, income: 30000, yearsEmployed: 2 }, 75, "approve", []],
  [
    { age: 19, income: 900, yearsEmployed: 0 },
    10,
    "decline",
    ["Under 25", "Low income", "Under two years in work"],
  ],
])("the example's scorecard decides on %j", (applicant, points, decision, reasons) => {
  expect(run(LOAN_RULE, { applicant }).loan).toEqual({ points, decision, reasons });
});

it.each([
  [BASKET_RULE, BASKET_FACTS],
  [LOAN_RULE, LOAN_FACTS],
])("an example policy has no problems", ({ rules: [rule], nodes }, facts) => {
  expect(
    reviewRule(
      rule,
      (id) => byId(nodes).get(id),
      () => undefined,
      facts,
    ),
  ).toEqual([]);
});

it("the example's discount serves a guest, who has no tier", () => {
  const order = { total: 320 };
  expect(run(SHOP_RULES, { order }).discount).toBe(32);
  expect(run(SHOP_RULES, { order, customer: { tier: "gold" } }).discount).toBe(48);
});
