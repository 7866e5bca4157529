import assert from "node:assert/strict";
import { compileExpression } from "floe-engine";
import { peer } from "../peers.js";
import { printRatios, timeEach } from "../timing.js";
import { formula } from "../workloads.js";

const [age, tier] = [{ var: "customer.age" }, { var: "customer.tier" }];
const [total, items] = [{ var: "order.total" }, { var: "order.items" }];
const isLoyal = { or: [{ "===": [tier, "gold"] }, { "===": [tier, "platinum"] }] };
const AS_JSON_LOGIC = {
  if: [
    { and: [{ ">=": [age, 18] }, isLoyal, { ">": [total, 100] }] },
    { "+": [{ "*": [total, 0.85] }, { "*": [items, 1.5] }] },
    { "+": [total, { "*": [items, 2.5] }] },
  ],
};

export default async function run() {
  const { source, facts } = formula();
  const { LogicEngine } = await peer("json-logic-engine");
  const { evaluateExpressionSync } = await peer("@gorules/zen-engine");
  const forZen = source.replaceAll("&&", "and").replaceAll("||", "or");
  const aviator = compileExpression(source);
  const decimal = compileExpression(source, { numbers: "decimal" });
  const plain = new Function("{ customer, order }", `return ${source};`);
  const contenders = {
    "plain JavaScript": plain,
    Floe: (input) => aviator.evaluate(input),
    "Floe, decimal numbers": (input) => decimal.evaluate(input),
    "json-logic-engine, compiled": new LogicEngine().build(AS_JSON_LOGIC),
    ZEN: (input) => evaluateExpressionSync(forZen, input),
  };
  for (const [name, call] of Object.entries(contenders)) {
    // Exact decimals differ from doubles in the last digits.
    const isRight = (input) => Math.abs(Number(call(input)) - plain(input)) < 1e-9;
    assert.ok(facts.every(isRight), `${name} gives a wrong answer`);
  }
  printRatios("formula: one pricing expression", await timeEach(contenders, facts));
}
