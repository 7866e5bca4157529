/** The one secret in a fixture: every password and key, a sign-in and (after its prefix) a token. */
export const PASSWORD = "fixture-password-not-a-secret";
export const ADMIN = "admin@example.com";
export const RECEIPT = "Taxi, 250.00\n";
export const FACTS = { order: { total: 120 }, card: "4242-4242" };

function leaf(id: number, type: number, confName: string, fields: object) {
  return { id, type, confName, confField: JSON.stringify(fields) };
}

const sets = (id: number, key: string, value: unknown) =>
  leaf(id, 6, "floe.Set", { assignments: [{ key, value }] });

/** Rule 1, with each of the built-in leaves. */
export function discountRule(percent: number) {
  const drl = 'rule "seen" when $o : Order(total > 0) then $o.setSeen(true); end';
  return {
    bases: [{ id: 1, name: "Discount", confId: 1, scenes: "checkout" }],
    confs: [
      { id: 1, type: 1, sonIds: "3,4,5,6,7,8", forwardId: 2 },
      leaf(2, 5, "floe.Condition", { expression: "order.total > 0", numbers: "decimal" }),
      leaf(3, 6, "floe.Table", {
        hitPolicy: "first",
        inputs: [{ expression: "order.total" }],
        outputs: [{ key: "percent" }],
        rows: [[">= 100", String(percent)]],
      }),
      leaf(4, 6, "floe.Set", {
        assignments: [{ key: "discount", expression: "order.total * percent / 100" }],
        numbers: "decimal",
      }),
      leaf(5, 6, "floe.Script", {
        language: "javascript",
        source: "output = $order.total - $discount",
        key: "price",
      }),
      leaf(6, 6, "floe.Script", { language: "aviator", source: "points = price * 2;" }),
      leaf(7, 6, "floe.RuleSet", { drl }),
      leaf(8, 6, "floe.Call", { rule: 2 }),
    ],
  };
}

/** All that `discountRule(10)` makes of FACTS. */
export const RESULTS = {
  "order.seen": true,
  percent: 10,
  discount: 12,
  price: 108,
  points: 216,
  next_state: "review",
};

export const OTHER_RULES = {
  bases: ["Route", "Switched off", "Deleted"].map((name, index) => ({
    id: index + 2,
    name,
    confId: index + 12,
  })),
  confs: [sets(12, "next_state", "review"), sets(13, "off", true), sets(14, "deleted", true)],
};

export const WORKFLOW = {
  workflow_name: "expense",
  version: 1,
  start_state: "draft",
  end_state: "approved",
  fields: [
    { name: "amount", type: "number" },
    { name: "receipt", type: "file" },
  ],
  states: [
    {
      name: "draft",
      actions: [{ name: "submit", type: "rule", rule: 2, required_fields: ["amount", "receipt"] }],
    },
    {
      name: "review",
      actions: [{ name: "approve", access_role: ["manager"], next_state: "approved" }],
      jobs: [{ time: { day: 14 }, state_name: "draft" }],
    },
    { name: "approved" },
  ],
};
