import assert from "node:assert/strict";
import { compileDrl } from "floe-engine/drools";
import { figure, median, printTable, timeEach, timeOnce } from "../timing.js";

const SIZES = [1000, 10_000];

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

/** Milliseconds for a whole run at each size. Each turn does the same amount of work at both. */
async function wholeRuns(rules) {
  const times = SIZES.map(() => []);
  for (let turn = 0; turn < 9; turn++) {
    for (const [at, size] of SIZES.entries()) {
      const [facts, runs] = [shop(size), SIZES.at(-1) / size];
      if (turn === 0) check(rules.fire({ facts }), size);
      const total = await timeOnce(() => {
        for (let run = 0; run < runs; run++) rules.fire({ facts });
      });
      times[at].push(total / runs);
    }
  }
  return times.map(median);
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
  const whole = await wholeRuns(rules);
  const sessions = Object.fromEntries(SIZES.map((size) => [size, oneChange(rules, size)]));
  const changes = Object.values(await timeEach(sessions, [60, 70]));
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
