import { expect, test } from "vitest";
import { deepFreeze } from "../../roam/copy";
import { Program } from "../../tree/program";

function programOf(fields) {
  const rule = { id: 1, name: "", root: 1, scenes: [], folder: "", enabled: true, debug: 0 };
  const node = { id: 1, type: "leaf", kind: "result", leaf: "floe.RuleSet", fields };
  return Program.of({ rules: [rule], nodes: [node] });
}

const run = (fields, facts, more = {}) =>
  programOf(fields).runSync({ id: 1, facts: deepFreeze(facts), ...more })[0];

const drl = `
  global java.util.List notes
  declare Gift name : String end
  rule "drop empty" when $l : OrderLine(qty == 0) then delete($l); end
  rule "big order" when $o : Order(total >= 100) then
    $o.setDiscount(10);
    notes.add("big");
    insert(new Gift("pen"));
    OrderLine line = new OrderLine(); line.setQty(1); insert(line);
    System.out.println("done");
  end`;

test("finds facts by their type's name, and writes the outcome back", () => {
  const facts = { order: { total: 120 }, orderLines: [{ qty: 0 }, { qty: 2 }], other: 1 };
  const { state, facts: after, steps, logs } = run({ drl }, facts, { explain: true });
  expect(state).toBe("TRUE");
  expect(after).toEqual({
    order: { total: 120, discount: 10 },
    orderLines: [{ qty: 2 }, { qty: 1 }],
    notes: ["big"],
    inserted: { Gift: [{ name: "pen" }] },
    other: 1,
  });
  expect(logs).toEqual(["done"]);
  expect(steps[0].detail).toEqual({
    fired: ["drop empty", "big order"],
    firings: 2,
    output: ["done"],
  });
  expect(steps[0].writes).toContainEqual({ path: "order.discount", before: null, after: 10 });
});

test("answers false and changes nothing when no rule fires", () => {
  expect(run({ drl }, { order: { total: 1 } })).toMatchObject({
    state: "FALSE",
    facts: { order: { total: 1 } },
  });
});

test("takes its facts from the chosen places, even one inside another", () => {
  const fields = {
    drl,
    facts: [
      { type: "Order", path: "*" },
      { type: "OrderLine", path: "cart.lines" },
    ],
    globals: [{ name: "notes", path: "out.notes" }],
    insertedKey: "out",
  };
  expect(
    run(fields, { total: 100, cart: { lines: [{ qty: 0 }] }, out: { notes: ["old"] } }).facts,
  ).toEqual({
    total: 100,
    discount: 10,
    cart: { lines: [{ qty: 1 }] },
    out: { notes: ["old", "big"], Gift: [{ name: "pen" }] },
  });
});

test("also takes the shape that compileDrl does", () => {
  const facts = { facts: [{ type: "Order", fields: { total: 100 } }], globals: { notes: [] } };
  expect(run({ drl }, facts).facts).toEqual({
    facts: [
      { type: "Order", fields: { total: 100, discount: 10 } },
      { type: "Gift", fields: { name: "pen" } },
      { type: "OrderLine", fields: { qty: 1 } },
    ],
    globals: { notes: ["big"] },
  });
});

test("uses its mappings, its focus and the run's time", () => {
  const fields = {
    drl: 'rule r agenda-group "g" date-expires "01-Jan-2001" when $o : Order() then $o.cut(Cuts.SMALL); end',
    methods: { cut: { subtract: "total" } },
    constants: { "Cuts.SMALL": 5 },
    focus: ["g"],
  };
  expect(run(fields, { Order: { total: 20 } }, { ts: Date.UTC(2000, 0) }).facts.Order.total).toBe(
    15,
  );
  expect(run(fields, { Order: { total: 20 } }, { ts: Date.UTC(2002, 0) }).state).toBe("FALSE");
});

test("an error blocks publishing at its line, a missing mapping warns, and a failed run throws", () => {
  expect(programOf({ drl: "rule r when\n  A(x >) then end" }).problems()).toMatchObject([
    { severity: "error", node: 1, field: "drl", line: 2, column: 8 },
  ]);
  const fields = { drl: "rule r when $o : Order() then\n$o.ship(); end" };
  expect(programOf(fields).problems()).toMatchObject([{ severity: "warning", line: 2 }]);
  expect(() => run(fields, { order: {} })).toThrow("The method ship");
});

test("a subclass is fed from its own list, and problems and guesses name their place", () => {
  const files = [
    { name: "a.drl", text: "rule toll when $v : Vehicle(axles > 1) then $v.setToll(5); end" },
    { name: "b.drl", text: "rule wash when $v : Vehicle(dirty) then\n$v.wash(); end" },
  ];
  const fields = {
    files,
    classes: { Van: { extends: ["Vehicle"], fields: { axles: { formula: "wheels / 2" } } } },
  };
  const { facts, steps } = run(fields, { vans: [{ wheels: 4 }] }, { explain: true });
  expect(facts.vans).toEqual([{ wheels: 4, toll: 5 }]);
  expect(JSON.stringify(steps)).toContain('class Van has no \\"dirty\\"');
  expect(programOf(fields).problems()).toMatchObject([
    {
      severity: "warning",
      field: "files",
      row: 2,
      line: 2,
      message: expect.stringContaining("b.drl, line 2"),
    },
  ]);
});
