import type { RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import { updateTests } from "@/lib/rules/rule-tests/test-files";
import type { JsonObject } from "@engine/json";

type Order = [total: number, tier: string, country: string];

function test(name: string, [total, tier, country]: Order, results: JsonObject): RuleTest {
  return {
    id: name.toLowerCase().replace(/\W+/g, "-"),
    name,
    facts: { order: { total }, customer: { tier, country } },
    ts: Date.UTC(2026, 2, 14, 12),
    expected: {
      state: "TRUE",
      facts: Object.entries(results).map(([path, value]) => ({ path, value })),
    },
  };
}

function offer(discountPercent: number, name: string, discount: number): JsonObject {
  return { discountPercent, offer: name, discount };
}

const DISCOUNT_TESTS = [
  test("Gold customer, order of 320", [320, "gold", "GB"], offer(15, "Loyalty", 48)),
  test(
    "Silver customer, order of 149.90",
    [149.9, "silver", "DE"],
    offer(10, "Large order", 14.99),
  ),
  test("Just too small for a discount", [99.99, "basic", "FR"], offer(0, "None", 0)),
];

/** Two rows are left untested, so that a newcomer sees how that is shown. */
const SHIPPING_TESTS = [
  test("Free from 50 in Germany", [50, "basic", "DE"], { shippingFee: 0 }),
  test("Small order to France", [34.5, "basic", "FR"], { shippingFee: 4.9 }),
  test("Order to Japan", [320, "gold", "JP"], { shippingFee: 19 }),
];

export async function addShopTests(app: number): Promise<void> {
  await updateTests(app, 1, () => DISCOUNT_TESTS);
  await updateTests(app, 2, () => SHIPPING_TESTS);
}
