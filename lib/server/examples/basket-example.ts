import type { Fact, Sample } from "@/lib/domain/rules/facts/fact";
import type { RuleBook } from "@engine/tree/model";
import { built, group, ifThen, rule, set } from "./parts";

const [RULE, ROOT] = [40, 400];
const EUROS = { type: "number", format: "money", currency: "EUR" } as const;

export const BASKET_FACTS: Fact[] = [
  { path: "customer.birthDate", label: "Birth date", type: "date" },
  { path: "basket.lines", label: "Basket", type: "list" },
  { path: "basket.lines.name", label: "Basket name", type: "text" },
  {
    path: "basket.lines.category",
    label: "Basket category",
    type: "text",
    allowed: ["alcohol", "clothes", "food", "shoes"],
  },
  { path: "basket.lines.price", label: "Basket price", ...EUROS },
  { path: "basket.lines.quantity", label: "Basket quantity", type: "number" },
  { path: "basket.saving", label: "Saving", ...EUROS },
  { path: "basket.toPay", label: "To pay", ...EUROS },
  { path: "basket.refusal", label: "Refusal", type: "text" },
];

export const BASKET_SAMPLE: Sample = {
  name: "Basket with shoes, socks and wine",
  facts: {
    customer: { birthDate: "1990-05-17" },
    basket: {
      lines: [
        { name: "Trainers", category: "shoes", price: 79.9, quantity: 1 },
        { name: "Socks", category: "clothes", price: 4.5, quantity: 3 },
        { name: "Red wine", category: "alcohol", price: 12, quantity: 2 },
      ],
    },
  },
};

const isUnderAge = built(
  ROOT + 4,
  {
    fact: "basket.lines",
    part: "items",
    operator: "anyItem",
    values: [],
    over: {
      item: "item",
      where: {
        match: "all",
        items: [{ fact: "item.category", operator: "is", values: ["alcohol"] }],
      },
    },
  },
  { fact: "customer.birthDate", part: "age", operator: "lessThan", values: [18] },
);

/** A basket's lines: an age check, a discount on one category, and three for two. */
export const BASKET_RULE: RuleBook = {
  rules: [rule(RULE, "Basket offers", ROOT, "Checkout")],
  nodes: [
    group(ROOT, "all", [ROOT + 1]),
    ...ifThen(ROOT + 1, isUnderAge, [ROOT + 5], [ROOT + 6, ROOT + 7]),
    set(ROOT + 5, { key: "basket.refusal", value: "Alcohol is not sold to anyone under 18" }),
    {
      ...group(ROOT + 6, "all", [ROOT + 8, ROOT + 10]),
      each: { list: "basket.lines", item: "item" },
    },
    {
      ...set(ROOT + 8, { key: "item.saving", formula: "INT(item.quantity / 3) * item.price" }),
      name: "Buy three, pay for two",
    },
    ...ifThen(
      ROOT + 10,
      built(ROOT + 13, { fact: "item.category", operator: "is", values: ["shoes"] }),
      [ROOT + 14],
    ),
    {
      ...set(ROOT + 14, {
        key: "item.saving",
        formula: "ROUND((item.price * item.quantity - item.saving) * 10%, 2)",
        action: "increase",
      }),
      name: "10% off shoes",
    },
    set(
      ROOT + 7,
      { key: "basket.saving", formula: "SUM(basket.lines.saving)" },
      {
        key: "basket.toPay",
        formula: "SUMPRODUCT(basket.lines.price, basket.lines.quantity) - basket.saving",
      },
    ),
  ],
};
