import assert from "node:assert/strict";
import { createEngine } from "floe-engine";
import { BASKET_POLICIES, JAVASCRIPT } from "../everyday/baskets.js";
import { baskets, loans, NOW } from "../everyday/facts.js";
import { jsonLogicOf } from "../everyday/json-logic.js";
import { LOAN_POLICIES } from "../everyday/loans.js";
import { recordsOf } from "../everyday/records.js";
import { figure, printTable, timeEach } from "../timing.js";

const BRIEFLY = { warmUpMs: 150, roundMs: 15, pick: (times) => Math.min(...times) };

async function floe(records) {
  if (!records) return undefined;
  const engine = createEngine();
  assert.deepEqual(engine.load(records), []);
  await engine.ready();
  return (facts) => engine.runSync({ id: 1, facts, ts: NOW })[0].facts;
}

async function measure(name, policy, inputs) {
  const { plain, same = (answer) => answer } = policy;
  const all = {
    plain,
    expression: await floe(recordsOf(policy)),
    formula: await floe(recordsOf(policy, "formula")),
    logic: await jsonLogicOf(name),
  };
  const contenders = Object.fromEntries(Object.entries(all).filter(([, call]) => call));
  for (const [contender, call] of Object.entries(contenders)) {
    for (const facts of inputs) {
      const answer = call(facts);
      const message = `${name}: ${contender} gives a wrong answer`;
      assert.deepEqual(
        { ...facts, ...answer, ...same(answer) },
        { ...facts, ...plain(facts) },
        message,
      );
    }
  }
  return { name, ...(await timeEach(contenders, inputs, BRIEFLY)) };
}

function cell(time, plain) {
  return time === undefined ? "" : `${figure(time)} (${figure(time / plain)}×)`;
}

function geometricMean(results, contender) {
  const logs = results.flatMap((each) =>
    each[contender] ? Math.log(each[contender] / each.plain) : [],
  );
  return `${figure(Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length))}×`;
}

export default async function run() {
  const results = [];
  for (const [policies, inputs] of [
    [BASKET_POLICIES, baskets()],
    [LOAN_POLICIES, loans()],
  ]) {
    for (const [name, policy] of Object.entries(policies))
      results.push(await measure(name, policy, inputs));
  }
  const rowOf = ({ name, plain, expression, formula, logic }) => [
    name,
    figure(plain),
    ...[expression, formula, logic].map((time) => cell(time, plain)),
  ];
  const means = ["expression", "formula"].map((contender) => geometricMean(results, contender));
  printTable(
    "everyday: µs for one runSync, with exact decimals",
    ["", "By hand", "AviatorScript or table", "Formulas", "json-logic-engine"],
    [
      ...results.map(rowOf),
      ["Geometric mean", "", ...means, ""],
      rowOf(await measure("javascript", JAVASCRIPT, baskets())),
    ],
  );
}
