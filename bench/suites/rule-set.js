import assert from "node:assert/strict";
import { compileDrl } from "floe-engine/drools";
import { figure, printTable, timeEach } from "../timing.js";

const SIZES = [1000, 10_000];
const FACTS_PER_TURN = 20_000;

// A join, a not, an accumulate, and modifies that wake other rules.
const DRL = `
  rule "gold discount" salience 2
  when
    $c : Customer(tier == "gold")
    $o : Order(customerId == $c.id, discount == 0)
  then
    modify($o) { setDiscount(10) }
  end

  rule "unpaid" salience 1
  when
    $o : Order()
    not Payment(orderId == $o.id)
  then
    modify($o) { setUnpaid(true) }
  end

  rule "spent"
  when
    $c : Customer()
    accumulate(Order(customerId == $c.id, $t : total, $d : discount); $sum : sum($t - $d))
  then
    $c.setSpent($sum);
  end`;

/** Of every five facts one is a customer, with three orders and a payment for the first. */
function shop(size) {
  return Array.from({ length: size / 5 }, (_, id) => [
    { type: "Customer", fields: { id, tier: id % 2 ? "gold" : "basic" } },
    ...[0, 1, 2].map((at) => ({
      type: "Order",
      fields: { id: id * 3 + at, customerId: id, total: 100, discount: 0 },
    })),
    { type: "Payment", fields: { orderId: id * 3 } },
  ]).flat();
}

function check({ facts, fired }, size) {
  assert.equal(fired.length, (size / 5) * (1.5 + 2 + 1));
  for (const { type, fields } of facts) {
    if (type === "Customer") assert.equal(fields.spent, fields.tier === "gold" ? 270 : 300);
    if (type === "Order") assert.equal(fields.unpaid === true, fields.id % 3 > 0);
  }
}

/** Goes through 20,000 facts at either size, so that each turn pays for its own garbage. */
function wholeRuns(rules, size) {
  const facts = shop(size);
  check(rules.fire({ facts }), size);
  return () => {
    for (let done = 0; done < FACTS_PER_TURN; done += size) rules.fire({ facts });
  };
}

/** Updates one order in a memory that has already fired, and fires again. */
function oneChange(rules, size) {
  const session = rules.start();
  const [, order] = shop(size).map((fact) => session.insert(fact));
  session.fire();
  const change = (total) => {
    session.update(order, { total });
    return session.fire();
  };
  assert.deepEqual(change(50), ["spent"]);
  return change;
}

export default async function run() {
  const rules = compileDrl(DRL);
  const timeSizes = async (prepare) => {
    const contenders = Object.fromEntries(SIZES.map((size) => [size, prepare(rules, size)]));
    return Object.values(await timeEach(contenders, [60, 70]));
  };
  const turns = await timeSizes(wholeRuns);
  const whole = turns.map((time, at) => (time / 1000) * (SIZES[at] / FACTS_PER_TURN));
  const changes = await timeSizes(oneChange);
  const row = (name, [small, large]) => [
    name,
    figure(small),
    figure(large),
    `${figure(large / small)}×`,
  ];
  printTable(
    "Rule set: three rules with a join, a not and an accumulate",
    ["", ...SIZES.map((size) => `${figure(size)} facts`), "ratio"],
    [row("Insert and fire all, ms", whole), row("Update one fact and fire, µs", changes)],
  );
}
