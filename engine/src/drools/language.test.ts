import { expect, test } from "vitest";
import { errorOf, fact, fire } from "./testing/fire";

const act = (actions) => fire(`rule r when then ${actions} end`);

test.each([
  ["for (int i = 0; i < 5; i++) { if (i == 1) continue; if (i == 3) break; log.add(i); }", [0, 2]],
  ["int n = 3; while (n > 0) n -= 2; do { log.add(n); } while (n > 0);", [-1]],
  ['String[][] all = {{"a", "b"}}; for (String pair[] : all) log.add(pair[1]);', ["b"]],
  [
    "for (int n : [1, 2, 9]) switch (n) { case 1: log.add(1); case 2: log.add(2); break; default: log.add(0); }",
    [1, 2, 2, 0],
  ],
  ['switch ("GOLD") { case SILVER: log.add(1); break; case GOLD: log.add(2); }', [2]],
  ['log.add("" + (char) 65 + Character.isDigit("a1".charAt(1)));', ["Atrue"]],
])("%s", (actions, log) => {
  expect(act(actions).log).toEqual(log);
});

test("an endless loop is stopped, and a throw fails the run", () => {
  expect(errorOf(() => fire("rule r when then for (;;) { } end", [], { maxSteps: 999 })).code).toBe(
    "limit",
  );
  expect(() => act('throw new IllegalStateException("no stock");')).toThrow(
    "IllegalStateException: no stock",
  );
});

test("an accumulate with its own code follows the facts", () => {
  const drl = `rule total when
      $n : Number() from accumulate(Line($q : qty), init(int n = 0;), action(n += $q;), reverse(n -= $q;), result(n))
    then log.add($n); end
    rule drop salience -1 when $l : Line(qty == 2) then delete($l); end`;
  expect(fire(drl, [fact("Line", { qty: 2 }), fact("Line", { qty: 5 })]).log).toEqual([7, 5]);
});

test("declared types extend each other, and declared enums have fields and an order", () => {
  const drl = `declare enum Size SMALL(1), LARGE(9); litres : int end
    declare Vehicle wheels : int = 4 end
    declare Van extends Vehicle size : Size end
    rule make when then insert(new Van(6, Size.SMALL)); insert(new Van()); end
    rule all when Vehicle($w : wheels) then log.add($w); end
    rule small when $v : Van(size < Size.LARGE) then log.add($v.getSize().getLitres()); end`;
  const { log, warnings } = fire(drl);
  expect([log, warnings]).toEqual([[6, 4, 1], []]);
});

test("an inline cast matches only its type", () => {
  const classes = { Van: {}, Bike: {} };
  const facts = ["Van", "Bike"].map((type) => fact("Trip", { by: { "@type": type, load: 5 } }));
  expect(
    fire("rule r when Trip(by#shop.Van.load == 5) then end", facts, { classes }).fired,
  ).toEqual(["r"]);
});

test("a channel collects what was sent, as it then was", () => {
  const drl = 'rule r when $o : Order() then channels["audit"].send($o); $o.setSent(true); end';
  expect(fire(drl, [fact("Order", { id: 1 })]).globals.channels).toEqual({ audit: [{ id: 1 }] });
});

test.each([
  ["gold", ["gold", "parked"]],
  ["silver", ["silver"]],
  ["none", ["other", "parked"]],
])("named consequences branch on a %s customer", (tier, log) => {
  const drl = `rule r when
      Customer() if (tier == "gold") do[gold] else if (tier == "silver") break[silver] else do[other]
      Car()
    then log.add("parked");
    then[gold] log.add("gold"); then[silver] log.add("silver"); then[other] log.add("other"); end`;
  expect(fire(drl, [fact("Customer", { tier }), fact("Car")]).log).toEqual(log);
});

test("a binding among && only binds", () => {
  const drl = "rule r when A(n > 0 && $name : name && ($on : on)) then log.add($name); end";
  expect(fire(drl, [fact("A", { n: 1, name: "a", on: false })]).log).toEqual(["a"]);
});

test("with @propertyChangeSupport, a setter is enough to match again", () => {
  const drl = `declare Job @propertyChangeSupport end
    rule start when $j : Job(!done) then $j.setDone(true); end
    rule finish when Job(done) then end`;
  expect(fire(drl, [fact("Job", { done: false })]).fired).toEqual(["start", "finish"]);
});

test("the application's operators and accumulate functions are described like methods", () => {
  const drl = `import accumulate shop.Spread spread
    rule r when accumulate(A($n : n not divides 9); $s : spread($n)) then log.add($s); end`;
  const methods = {
    divides: { parameters: ["a", "b"], formula: "MOD(b, a) = 0" },
    spread: { parameters: ["values"], formula: "MAX(values) - MIN(values)" },
  };
  const facts = [1, 2, 7, 9].map((n) => fact("A", { n }));
  expect(fire(drl, facts, { methods }).log).toEqual([5]);
  expect(() => fire(drl, facts)).toThrow('"divides" is no operator');
});
