import type { Locator } from "@playwright/test";
import type { Rule, RuleNode } from "../../engine/src/tree/model";
import type { Api } from "../../lib/testing/api";
import { exportOf } from "../../lib/testing/rules";

export const SHOP_FACTS = [
  { path: "order.total", label: "Order total", type: "number" },
  { path: "order.placedOn", label: "Order date", type: "date" },
  { path: "customer.tier", label: "Tier", type: "text", allowed: ["gold", "silver"] },
  { path: "customer.city", label: "City", type: "text" },
  { path: "customer.member", label: "Member", type: "boolean" },
  { path: "discountPercent", label: "Discount", type: "number" },
];

/** Publishes some rules in an app that knows the shop's facts. */
export async function stockShop(api: Api, app: number, rules: Rule[], nodes: RuleNode[]) {
  await api.patch(`/api/apps/${app}/facts`, { facts: SHOP_FACTS });
  await api.post(`/api/apps/${app}/import?publish=true`, exportOf(rules, nodes));
}

/** Chooses from a picker that has a search box. */
export async function pick(picker: Locator, search: string) {
  const options = picker.page().getByRole("dialog", { name: "Options" });
  await picker.click();
  await options.getByRole("combobox").fill(search);
  await options.getByRole("option").first().click();
  await options.waitFor({ state: "detached" });
}
