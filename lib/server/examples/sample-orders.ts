const ORDERS = 2000;
const DAY = 86_400_000;
const FIRST_DAY = Date.UTC(2026, 0, 1);

// A value that stands twice is twice as common.
const TIERS = ["basic", "basic", "basic", "basic", "silver", "silver", "gold", "gold", "platinum"];
const COUNTRIES = ["DE", "DE", "DE", "FR", "FR", "NL", "GB", "GB", "US", "US", "JP"];

const HEADINGS = "Order,Order date,Order total,Number of items,Customer tier,Country,First order";

/** A quarter's orders of the example shop, as CSV. They are made up, and the same every time. */
export function sampleOrders(): string {
  let seed = 20_260_101;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const pick = (values: string[]): string | undefined =>
    values[Math.floor(random() * values.length)];

  const rows = Array.from({ length: ORDERS }, (_, at) => {
    const tier = pick(TIERS);
    const items = 1 + Math.floor(random() ** 2 * 8);
    const total = (items * (14 + random() * 72)).toFixed(2);
    const day = new Date(FIRST_DAY + Math.floor((at / ORDERS) * 90) * DAY)
      .toISOString()
      .slice(0, 10);
    const isFirst = tier === "basic" && random() < 0.4;
    return [
      `A-${10_001 + at}`,
      day,
      total,
      items,
      tier,
      pick(COUNTRIES),
      isFirst ? "yes" : "no",
    ].join();
  });
  return `${[HEADINGS, ...rows].join("\n")}\n`;
}
