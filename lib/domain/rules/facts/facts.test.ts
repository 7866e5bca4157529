import { call, condition, group, leaf, rule, set } from "@engine/testing/rules";
import { byId } from "@engine/tree/walk";
import { describe, expect, it } from "vitest";
import { valueAt, withValue } from "./fact-values";
import { learnFacts } from "./learn";
import { reviewRule } from "./review-rule";
import { inputsOf } from "./rule-facts";

describe("learning from samples", () => {
  it("finds each fact with a label and a type", () => {
    const order = { totalWeight: 1.5, placed_on: "2026-01-31T10:00:00Z", lines: [{ sku: "a" }] };
    expect(learnFacts([{ order, VIP: true, 城市: "北京", hosts: { "a.com": 1 } }])).toEqual([
      { path: "order.totalWeight", label: "Order total weight", type: "number" },
      { path: "order.placed_on", label: "Order placed on", type: "date" },
      { path: "order.lines", label: "Order lines", type: "list" },
      { path: "order.lines.sku", label: "Order lines sku", type: "text" },
      { path: "VIP", label: "VIP", type: "boolean" },
      { path: "城市", label: "城市", type: "text" },
      { path: "hosts", label: "Hosts", type: "object" },
    ]);
  });

  it("lets later samples fill in what the first left open", () => {
    const samples = [
      { age: null, user: null, code: "2026-01-31" },
      { age: 3, user: { id: 1 }, code: "x" },
    ];
    expect(learnFacts(samples).map(({ path, type }) => `${path} ${type}`)).toEqual([
      "age number",
      "code text",
      "user.id number",
    ]);
  });
});

it("sets and clears a form's values without touching the rest", () => {
  const facts = { order: { total: 1 }, "a.b": 2, lines: [{ sku: "x" }] };
  expect(withValue(facts, "order.total", undefined)).toEqual({ "a.b": 2, lines: [{ sku: "x" }] });
  expect(withValue(facts, "a.b", 3)).toEqual({ ...facts, "a.b": 3 });
  expect(withValue(facts, "lines.0.sku", "y").lines).toEqual([{ sku: "y" }]);
  expect(JSON.stringify(withValue({}, "__proto__.x", 1))).toBe('{"__proto__":{"x":1}}');
  expect(valueAt({}, "constructor")).toBeUndefined();
});

it("asks for the facts that a rule reads before it sets them", () => {
  const nodes = [
    condition(1, "total >= 1 && date.day(born) < date.today()"),
    set(2, { rate: 1 }),
    condition(3, "rate > 0"),
  ];
  expect(inputsOf(nodes)).toEqual([
    { path: "total", type: "number" },
    { path: "born", type: "date" },
  ]);
});

describe("reviewing a rule", () => {
  const facts = [
    ...learnFacts([
      { order: { total: 1, lines: [], placedOn: "2026-01-31" }, discount: 1, vip: true },
    ]),
    { path: "tier", label: "Tier", type: "text" as const, allowed: ["gold", "silver"] },
  ];
  function review(leaves, list = facts, others = []) {
    const nodes = byId([
      group(
        100,
        "and",
        leaves.map(({ id }) => id),
      ),
      ...leaves,
      ...others,
    ]);
    return reviewRule(
      rule(1, 100),
      (id) => nodes.get(id),
      (id) => rule(id, id),
      list,
    );
  }
  const messages = (...leaves) => review(leaves).map(({ message }) => message);

  it.each([
    [
      "order.totl >= 1",
      "“order.totl” is not in the fact list. Did you mean Order total (order.total)?",
    ],
    [
      "weather == 'rain'",
      "“weather” is not in the fact list. Check its spelling, or add it to the list.",
    ],
    [
      "order.total == '100'",
      "Order total is a number, but here it is used as text. Change this, or the fact's type.",
    ],
    ["tier * 2 > 1", expect.stringContaining("Tier is text, but here it is used as a number.")],
    ["order.total == vip", expect.stringContaining("used with Vip, which is yes or no.")],
    [
      "include(seq.list('gold', 'Silver'), tier)",
      "Tier is never “Silver”. It can be “gold” or “silver”.",
    ],
    ["order.total < 5", expect.stringContaining("This is also true when Order total is missing.")],
    ["tier != nil && order.total < 5", expect.stringContaining("when Order total is missing.")],
    [
      "order.total >= 9 && order.total <= 1",
      "Nothing is between 9 and 1. Put the lower number first.",
    ],
  ])("warns of %s", (expression, message) => {
    expect(review([condition(1, expression)])).toMatchObject([
      { severity: "warning", node: 1, rule: 1, message },
    ]);
  });

  it.each([
    "order.total != nil && order.total < 5",
    "order.total >= 1 && order.total < 5",
    "order != nil && order.lines[0].sku == 'a' && #order.lines[1].qty > 1",
    "order.placedOn >= '2026-01-01' && date.day(order.placedOn) == date.today()",
    "seq.every(order.lines, lambda(tier) -> tier > 1 end)",
  ])("accepts %s", (expression) => expect(messages(condition(1, expression))).toEqual([]));

  it("checks what a Set sets", () => {
    expect(review([set(1, { own: 1, discount: "10", discuont: 5 })])).toMatchObject([
      { code: "similar_fact", message: expect.stringContaining("Did you mean Discount") },
      { code: "fact_type", row: 2 },
    ]);
  });

  it("knows the facts that the rule, or one that it calls, sets", () => {
    const leaves = [set(1, { a: 1 }), call(2, 9), condition(3, "a > 0 && b.c > 0")];
    expect(review(leaves, facts, [set(9, { b: { c: 1 } })])).toEqual([]);
  });

  it("says nothing of facts in an app that lists none", () => {
    expect(review([condition(1, "anything > 1")], [])).toEqual([]);
  });

  it("blocks a half-made row in the builder's words, and keeps real syntax errors", () => {
    const blank = leaf(2, "floe.Set", { assignments: [{ key: "", expression: "?" }] });
    expect(
      review([condition(1, "order.total >= ?"), blank, condition(3, ""), condition(4, "1 +")]),
    ).toMatchObject([
      { node: 4, severity: "error", code: "syntax" },
      { node: 1, severity: "error", message: "Give a value for Order total." },
      { node: 2, severity: "error", message: "Choose a fact.", row: 1 },
      { node: 3, severity: "error", message: "Choose a fact to test." },
    ]);
  });
});
