import { LEAF } from "@engine/leaves/names";
import type { LeafNode, RuleBook } from "@engine/tree/model";
import { built, group, rule, set } from "./parts";

function offer(id: number, percent: number, name: string): LeafNode {
  return set(id, { key: "discountPercent", value: percent }, { key: "offer", value: name });
}

const TIER = { fact: "customer.tier" };

/** A guest has no tier, and a formula would stop at that. */
const loyalCustomer: LeafNode = {
  ...built(
    4,
    { ...TIER, operator: "present", values: [] },
    { ...TIER, operator: "oneOf", values: ["gold", "platinum"] },
  ),
  name: "Gold or platinum customer",
};

function totalFrom(id: number, least: number): LeafNode {
  return built(id, { fact: "order.total", operator: "atLeast", values: [least] });
}

const shippingTable: LeafNode = {
  id: 14,
  name: "Fee by country and order total",
  type: "leaf",
  kind: "result",
  leaf: LEAF.table,
  fields: {
    hitPolicy: "first",
    numbers: "decimal",
    inputs: [
      { expression: "customer.country", label: "Country" },
      { expression: "order.total", label: "Order total" },
    ],
    outputs: [{ key: "shippingFee", label: "Shipping fee" }],
    rows: [
      ["DE, FR, NL", ">= 50", "0"],
      ["DE, FR, NL", "< 50", "4.9"],
      ["GB, US", ">= 150", "0"],
      ["GB, US", "< 150", "12.5"],
      ["-", "-", "19"],
    ],
  },
};

/** A shop's checkout: the best discount for an order, and what it costs to ship. */
export const SHOP_RULES: RuleBook = {
  rules: [
    rule(1, "Order discount", 1, "Checkout", ["checkout"]),
    rule(2, "Shipping fee", 13, "Checkout", ["checkout"]),
  ],
  nodes: [
    group(1, "all", [2, 12], "Work out the discount"),
    group(2, "any", [3, 7, 10], "Pick the best offer"),
    group(3, "and", [4, 5, 6], "Loyal customer, large order"),
    loyalCustomer,
    totalFrom(5, 200),
    offer(6, 15, "Loyalty"),
    group(7, "and", [8, 9], "Large order"),
    totalFrom(8, 100),
    offer(9, 10, "Large order"),
    offer(10, 0, "None"),
    set(12, { key: "discount", formula: "ROUND(order.total * discountPercent / 100, 2)" }),
    group(13, "all", [14], "Work out the shipping"),
    shippingTable,
  ],
};
