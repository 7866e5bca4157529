import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { JsonObject } from "@engine/json";

export const SHOP_FACTS: Fact[] = [
  { path: "order.total", label: "Order total", type: "number" },
  { path: "order.items", label: "Number of items", type: "number" },
  { path: "order.placedAt", label: "Order date", type: "date" },
  {
    path: "customer.tier",
    label: "Customer tier",
    type: "text",
    allowed: ["basic", "silver", "gold", "platinum"],
  },
  {
    path: "customer.country",
    label: "Country",
    type: "text",
    allowed: ["DE", "FR", "NL", "GB", "US", "JP"],
  },
  { path: "customer.firstOrder", label: "First order", type: "boolean" },
  { path: "discountPercent", label: "Discount percent", type: "number" },
  { path: "discount", label: "Discount", type: "number" },
  { path: "offer", label: "Offer", type: "text" },
  { path: "shippingFee", label: "Shipping fee", type: "number" },
];

function order(total: number, items: number, tier: string, country: string): JsonObject {
  return {
    order: { total, items, placedAt: "2026-03-14" },
    customer: { tier, country, firstOrder: tier === "basic" },
  };
}

export const SHOP_SAMPLES = [
  { name: "Silver customer, order of 149.90", facts: order(149.9, 3, "silver", "DE") },
  { name: "Gold customer, order of 320", facts: order(320, 6, "gold", "GB") },
  { name: "New customer, order of 34.50", facts: order(34.5, 1, "basic", "FR") },
];
