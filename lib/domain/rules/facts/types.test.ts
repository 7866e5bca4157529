import { call, condition, forEach, group, leaf, rule } from "@engine/testing/rules";
import { byId } from "@engine/tree/walk";
import { describe, expect, it } from "vitest";
import { learnFacts } from "./learn";
import { reviewRule } from "./review-rule";
import { scopesOf } from "./scope";

const FACTS = [
  ...learnFacts([
    { vip: true, name: "a", born: "2000-01-01", status: "new", discount: 1, tags: ["a"] },
  ]),
  ...learnFacts([{ order: { items: [{ kind: "wine", price: 5 }] } }]),
  { path: "total", label: "Total", type: "number", format: "money", currency: "EUR" },
  { path: "tier", label: "Tier", type: "text", allowed: ["gold", "silver"] },
];

const test = (id, formula) => leaf(id, "floe.Condition", { formula }, { kind: "flow" });
const setting = (id, ...rows) =>
  leaf(id, "floe.Set", {
    assignments: rows.map(([key, formula, action]) => ({ key, formula, action })),
  });

function bookOf(steps, others = []) {
  const nodes = byId([
    group(
      100,
      "all",
      steps.map(({ id }) => id),
    ),
    ...steps,
    ...others,
  ]);
  return {
    findNode: (id) => nodes.get(id),
    findRule: (id) => (nodes.has(id) ? rule(id, id) : undefined),
  };
}
function messages(steps, others?, draftName?) {
  const { findNode, findRule } = bookOf(steps, others);
  return reviewRule(rule(1, 100), findNode, findRule, FACTS, draftName).map(
    ({ message }) => message,
  );
}

describe("Problems", () => {
  it.each([
    [condition(1, "include(order.items, 'alcohol')"), "Order items never contains a plain value"],
    [test(1, 'ISNUMBER(XMATCH("alcohol", order.items))'), "each of its items has Kind and Price"],
    [test(1, 'order.items = "alcohol"'), "Order items is a list, but here it is used as text"],
    [test(1, "order.items.price > 5"), "an answer for each item of Order items"],
    [test(1, 'OR(MAP(order.items, LAMBDA(it, it.price = "a")))'), "Order items price is a number"],
    [test(1, "SUM(order.items.prise) > 5"), "Did you mean Order items price"],
    [
      test(1, "AND(total > 10, total <= 10)"),
      "“Total is more than €10.00” and “Total is at most €10.00” are never true together",
    ],
    [test(1, 'AND(name = "a", name = "b")'), "never true together"],
    [test(1, 'OR(tier = {"Gold", "bronze"})'), "Tier is never “bronze”"],
    [test(1, "WEEKDAY(vip, 2) >= 6"), "Vip is yes or no, but here it is used as a date"],
    [setting(1, ["x", "name + 1"]), "Name is text, but here it is used as a number"],
    [setting(1, ["x", 'total + " EUR"']), "cannot be added to a number"],
    [condition(1, "born + 30 > 1"), "Born is a date, but here it is used as a number"],
    [condition(1, "name + total > 1"), "Name is text, but here it is used with Total"],
    [setting(1, ["total", 'name & "x"']), "Total is a number, but this gives text"],
    [setting(1, ["name", "1", "increase"]), "Name is text, but here it is used as a number"],
    [setting(1, ["total", '"a"', "append"]), "Total is a number, but here it is used as a list"],
    [setting(1, ["sum", "sum + 1"]), "Sum is read here before anything sets it"],
    [forEach(1, "order.itmes", []), "Did you mean Order items"],
    [forEach(1, "total", []), "Total is a number, but here it is used as a list"],
  ])("names the mistake in %j", (node, message) => {
    expect(messages([node])).toEqual([expect.stringContaining(message)]);
  });

  it.each([
    "born + 30 > TODAY()",
    "AND(total > 10, total < 11)",
    'AND(name = "a", name = "A")',
    'OR(tags = "a")',
    'ISNUMBER(XMATCH("wine", order.items.kind))',
    "LET(name, 5, name * 2 > total)",
    'TIMEVALUE(born) > "9:30"',
    "SUMPRODUCT(order.items.price * 2) > 1",
  ])("accepts %s", (formula) => expect(messages([test(1, formula)])).toEqual([]));

  it("names a fact that is read before it is set, unless the caller may have given it", () => {
    const early = [setting(1, ["due", "total - discount"]), setting(2, ["discount", "5"])];
    expect(messages(early)).toEqual([expect.stringContaining("Discount is read here before")]);
    expect(messages(early.toReversed())).toEqual([]);
    expect(messages([setting(1, ["b", "a"], ["a", "1"])])).toHaveLength(1);
    expect(messages([setting(1, ["a", "1"], ["b", "a"], ["total", "total - b"])])).toEqual([]);
    const reopen = [test(2, 'status = "new"'), setting(3, ["status", '"open"'])];
    expect(messages([group(1, "and", [2, 3])], reopen)).toEqual([]);
  });

  it("knows an item's fields inside its loop only", () => {
    const inside = [setting(2, ["item.off", "item.price * 10%"]), test(3, "item.prise > 1")];
    const after = [test(4, "SUM(order.items.off) > 1"), test(5, "item.price > 1")];
    expect(messages([forEach(1, "order.items", [2, 3]), ...after], inside)).toEqual([
      expect.stringContaining("Did you mean Item price"),
      expect.stringContaining("“item.price” is not in the fact list"),
    ]);
  });

  it("names a called rule that is only a draft", () => {
    expect(messages([call(1, 9)], [], () => "Shipping")).toEqual([
      "It calls “Shipping”, which is only a draft. Try uses that draft. Publish it before this rule.",
    ]);
  });
});

it("what a rule sets is a typed fact for later nodes and for callers", () => {
  const called = setting(
    9,
    ["fee", "ROUND(total * 2%, 2)"],
    ["until", "born + 30"],
    ["why", '"x"', "append"],
  );
  const scopes = scopesOf(
    100,
    bookOf([test(1, "TRUE"), call(2, 9), test(3, "TRUE")], [called]),
    FACTS,
  );
  const added = (id) => scopes.find(({ node }) => node.id === id).facts.slice(FACTS.length);
  expect(added(1)).toEqual([]);
  expect(added(3)).toMatchObject([
    { path: "fee", label: "Fee", type: "number", format: "money", currency: "EUR" },
    { path: "until", type: "date" },
    { path: "why", type: "list" },
  ]);
});
