import { call, condition, group, leaf, set } from "@engine/testing/rules";
import { expect, it } from "vitest";
import { describeNode, nodeTitle } from "./describe-node";
import { describeWindow } from "./settings";

const wording = {
  facts: [{ path: "customer.tier", label: "Tier", type: "text" as const }],
  ruleName: (id: number) => (id === 2 ? "Shipping" : undefined),
  leafLabel: (name: string) => (name === "shop.Score" ? "Credit score" : undefined),
};
const assignments = [
  { key: "discount", expression: "round(order.total * 0.1, 2)" },
  { key: "level", value: "@customer.tier" },
];
const table = {
  inputs: [{ expression: "customer.tier" }],
  outputs: [{ key: "fee", label: "Price" }],
  rows: [["a", "1"]],
};

it.each([
  [group(1, "any", []), "First match"],
  [condition(1, "order.total >= 100"), "Order total is at least 100"],
  [condition(1, "age != nil && age < 18"), "Age is less than 18"],
  [
    condition(1, "include(seq.list('gold', '<b>'), customer.tier)"),
    "Tier is one of “gold” or “<b>”",
  ],
  [
    condition(1, "a >= 1 && a <= 25000 && (isVip || count(order_lines) >= 1)"),
    "A is between 1 and 25,000 and (Is vip is yes or Order lines has at least 1 item)",
  ],
  [
    condition(1, "date.day(joinedOn) >= date.add(date.today(), -30, 'days')"),
    "Joined on is on or after 30 days ago",
  ],
  [condition(1, "city == 'تهران'"), "City is “\u2068تهران\u2069”"],
  [condition(1, "order.total >= ?"), "Order total is at least …"],
  [condition(1, "math.abs(order.total) * 2 > limit"), "math.abs(Order total) * 2 > Limit"],
  [condition(1, "a >"), "a >"],
  [condition(1, ""), "New condition"],
  [set(1, { discount: 15, note: null }), "Set Discount to 15 and Note to nothing"],
  [
    leaf(1, "floe.Set", { assignments }),
    "Set Discount to round(Order total * 0.1, 2) and Level to Tier",
  ],
  [leaf(1, "floe.Set", { assignments: 7 }), "Set a fact"],
  [leaf(1, "floe.Table", table), "Look up Price by Tier (1 row)"],
  [
    leaf(1, "floe.Script", { language: "aviator", key: "riskScore" }),
    "Work out Risk score with a script",
  ],
  [
    leaf(1, "floe.RuleSet", { drl: 'rule "a" when then end\nrule "b" when then end' }),
    "Apply a set of 2 rules",
  ],
  [call(1, 2), "Run the rule “Shipping”"],
  [call(1, 3), "Run rule 3"],
  [leaf(1, "shop.Score", { min: 600 }), "Credit score: min 600"],
  [leaf(1, "com.shop.SendCoupon"), "Send coupon"],
])("reads as a sentence: %#", (node, sentence) => {
  expect(describeNode(node, wording)).toBe(sentence);
});

it("prefers a node's name, and follows a change of labels", () => {
  const node = condition(1, "customer.tier == nil");
  expect(nodeTitle({ ...node, name: "No tier" }, wording)).toBe("No tier");
  expect([describeNode(node, wording), describeNode(node)]).toEqual([
    "Tier is missing",
    "Customer tier is missing",
  ]);
});

it("names a time window's zone", () => {
  const start = Date.parse("2026-07-01T00:00:00Z");
  expect(describeWindow({ start }, "Europe/Berlin")).toBe("From 1 Jul 2026, 02:00 CEST");
});
