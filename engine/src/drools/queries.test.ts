import { expect, test } from "vitest";
import { compileDrl } from "./index";
import { fact, fire } from "./testing/fire";

const PLACES = `
  declare Place thing : String  within : String end
  query isIn(String x, String y)
    Place(x, y;) or (Place(z, y;) and isIn(x, z;))
  end`;
const place = (thing, within) => fact("Place", { thing, within });
const HOUSE = [
  place("office", "house"),
  place("desk", "office"),
  place("key", "desk"),
  place("oven", "kitchen"),
];

test("the caller asks a query with any of its arguments left open", () => {
  const session = compileDrl(PLACES).start();
  for (const each of HOUSE) session.insert(each);
  expect(session.query("isIn", "key", "house")).toEqual([{ x: "key", y: "house" }]);
  expect(session.query("isIn", "oven", "house")).toEqual([]);
  expect(session.query("isIn", undefined, "office").map(({ x }) => x)).toEqual(["desk", "key"]);
  expect(session.query("isIn")).toHaveLength(7);
  expect(() => session.query("other")).toThrow("These exist: isIn");
});

test("a single run answers queries after its rules have fired", () => {
  const rules = compileDrl(`rule r when $o : Order() then modify($o) { setDue(true) } end
    query "due over" (int $least) $o : Order(due, $t : total >= $least) end
    query total accumulate(Order($t : total); $sum : sum($t)) not Stop() end`);
  const facts = [fact("Order", { total: 5 }), fact("Order", { total: 50 })];
  expect(rules.fire({ facts, queries: { "due over": [10], total: [] } }).queries).toEqual({
    "due over": [{ $least: 10, $o: { total: 50, due: true }, $t: 50 }],
    total: [{ $sum: 55 }],
  });
});

test("a rule that calls a query follows the facts, and each answer fires once", () => {
  const rules = compileDrl(`${PLACES} global List log
    rule inside when isIn($x, "house";) then log.add($x); insertLogical(new Indoors()); end
    rule once when ?isIn($x, "house";) then log.add("once " + $x); end`);
  const session = rules.start({ globals: { log: [] } });
  const [office] = HOUSE.map((each) => session.insert(each));
  expect(session.fire()).toHaveLength(6);
  session.insert(place("kitchen", "house"));
  session.fire();
  expect(session.globals().log.slice(6)).toEqual(["kitchen", "oven"]);
  session.update(office, { within: "town" });
  expect(session.fire()).toEqual([]);
  session.remove(session.facts().find(({ fields }) => fields.thing === "kitchen").id);
  session.fire();
  expect(session.facts().map(({ type }) => type)).not.toContain("Indoors");
});

test("a query works under not, with values from earlier patterns", () => {
  const drl = `${PLACES} rule r when Place($t : thing) not isIn($t, "house";) then log.add($t); end`;
  expect(fire(drl, HOUSE).log).toEqual(["oven"]);
});

test("facts in a circle stop a query with an error", () => {
  const drl = `${PLACES} rule r when isIn($x, "a";) then end`;
  expect(() => fire(drl, [place("a", "b"), place("b", "a")])).toThrow("circle in the facts");
});

test(":= binds a variable once, and compares from then on", () => {
  const drl = "rule r when A($n := n) B($n := m) then log.add($n); end";
  expect(fire(drl, [fact("A", { n: 1 }), fact("A", { n: 2 }), fact("B", { m: 2 })]).log).toEqual([
    2,
  ]);
});

test("the positions of a Java class must be described", () => {
  const drl = 'rule r when Pair("a", $b;) then log.add($b); end';
  const facts = [fact("Pair", { right: "b", left: "a" })];
  expect(fire(drl, facts, { classes: { Pair: { positions: ["left", "right"] } } }).log).toEqual([
    "b",
  ]);
  expect(() => fire(drl, facts)).toThrow("The order of the fields of Pair");
});
