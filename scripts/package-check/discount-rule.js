function leaf(id, type, confName, fields) {
  return { id, type, confName, confField: JSON.stringify(fields) };
}

export const FACTS = { order: { total: 120, sku: "mug" } };

/** A table gives the discount and JavaScript the price, so that the sandbox is tried too. */
export function discountRule(discount, test = ["floe.Condition", { expression: "true" }]) {
  return {
    bases: [{ id: 1, confId: 1, scenes: "checkout" }],
    confs: [
      { id: 1, type: 1, sonIds: "2,3,4" },
      leaf(2, 5, ...test),
      leaf(3, 6, "floe.Table", {
        hitPolicy: "first",
        inputs: [{ expression: "order.total" }],
        outputs: [{ key: "discount" }],
        rows: [[">= 100", String(discount)]],
      }),
      leaf(4, 6, "floe.Script", {
        language: "javascript",
        source: "output = $order.total - $discount",
        key: "price",
      }),
    ],
  };
}
