import { expect, test } from "vitest";
import { compileDrl } from "../index";
import { NaiveEngine } from "../testing/naive-engine";
import { seeded } from "../testing/random";
import { FIELDS, randomRule, toDrl, TYPES } from "../testing/random-rules";

const FIRINGS_AT_ONCE = 6;
const SEEDS = Number(process.env.SEEDS ?? 200);

test("fires what a naive engine does, through random inserts, updates and removals", () => {
  let firings = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const random = seeded(seed);
    const { below, pick, several } = random;
    const rules = several(1, 3, (order) => randomRule(random, order));
    const drl = toDrl(rules, FIRINGS_AT_ONCE);
    const session = compileDrl(drl).start({ globals: { log: [] } });
    const naive = new NaiveEngine(rules, FIRINGS_AT_ONCE);

    for (let round = 0, lastId = 0; round < 5; round++) {
      several(1, 4, () => {
        const fact = pick([undefined, undefined, ...session.facts().slice(0, 4)]);
        if (!fact) {
          const [type, fields] = [
            pick(TYPES),
            { id: ++lastId, x: below(3), y: below(3), z: below(3) },
          ];
          session.insert({ type, fields });
          naive.insert(type, fields);
        } else if (below(4) === 0) {
          session.remove(fact.id);
          naive.facts.delete(fact.fields.id);
        } else {
          const [field, value] = [pick(FIELDS), below(3)];
          session.update(fact.id, { [field]: value });
          naive.update(fact.fields.id, field, value);
        }
      });
      firings += session.fire().length;
      naive.fire();
      expect(session.globals().log, `seed ${seed}\n${drl}`).toEqual(naive.log);
    }
    const fieldsOf = (facts) => Array.from(facts, ({ fields }) => fields);
    expect(fieldsOf(session.facts())).toEqual(fieldsOf(naive.facts.values()));
  }
  expect(firings).toBeGreaterThan(SEEDS * 4);
});

/** The fewest steps with which the work gets done, to within a tenth. */
function stepsNeeded(work: (maxSteps: number) => unknown): number {
  let [low, high] = [1, 2 ** 24];
  while (high > low * 1.1) {
    const middle = Math.sqrt(low * high);
    try {
      work(middle);
      high = middle;
    } catch (error) {
      if (error.code !== "limit") throw error;
      low = middle;
    }
  }
  return high;
}

test.each([
  ["a join on values", "$c : Customer() $o : Order(shop == $c.shop, customerId == $c.id)"],
  ["a join on an object", "$c : Customer() $o : Order(customer == $c)"],
  ["not", "$o : Order() not Customer(id == $o.customerId, shop == 2)"],
  ["accumulate", "$o : Order() accumulate(Order(customerId == $o.customerId); $n : count(1))"],
  ["forall", "forall(Customer(shop == 1)) $o : Order()"],
])("ten times the facts cost about ten times the steps: %s", (_, conditions) => {
  const rules = compileDrl(`rule r when ${conditions} then modify($o) { setSeen(true) } end`);
  const [small, large] = [20, 200].map((size) => {
    const facts = Array.from({ length: size }, (_, id) => [
      { type: "Customer", fields: { id, shop: 1 } },
      { type: "Order", fields: { customerId: id, shop: 1, customer: { id, shop: 1 } } },
    ]).flat();
    expect(rules.fire({ facts }).fired).toHaveLength(size);
    return stepsNeeded((maxSteps) => rules.fire({ facts, maxSteps }));
  });
  expect(large / small).toBeLessThan(13);
});

test("one change to a large memory costs only its own matches", () => {
  const drl = "rule r when $c : Customer() Order(customerId == $c.id, total > 0) then end";
  const session = compileDrl(drl).start();
  const orders = Array.from({ length: 1000 }, (_, id) => {
    session.insert({ type: "Customer", fields: { id } });
    return session.insert({ type: "Order", fields: { customerId: id, total: 1 } });
  });
  expect(session.fire()).toHaveLength(1000);
  session.update(orders[500], { total: 2 });
  expect(session.fire({ maxSteps: 30 })).toEqual(["r"]);
});
