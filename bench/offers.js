// The `offers` workload of workloads.js, written for each engine.
import assert from "node:assert/strict";
import { peer } from "./peers.js";
import { answer } from "./workloads.js";

const [AND, ALL, FLOW, RESULT] = [1, 3, 5, 6];
const literal = JSON.stringify;

const SIGNS = { "==": "=", "!=": "<>" };

/** The ways to write one test. The builder allows for a missing fact. */
const SPELLINGS = {
  bare: ({ key, op, value }) => ({ expression: `${key} ${op} ${literal(value)}` }),
  aviator: ({ key, op, value }) => {
    if (op === "==") return { expression: `include(seq.list(${literal(value)}, "none"), ${key})` };
    return { expression: `${op === "<" ? `${key} != nil && ` : ""}${key} ${op} ${literal(value)}` };
  },
  formula: ({ key, op, value }) => {
    const test =
      op === "=="
        ? `OR(${key} = {${literal(value)}, "none"})`
        : `${key} ${SIGNS[op] ?? op} ${literal(value)}`;
    return { formula: `IF(ISBLANK(${key}), ${op === "!=" ? "TRUE" : "FALSE"}, ${test})` };
  },
};

/** One rule: an ALL over an AND for each offer, which holds four Conditions and a Set. */
export function floeRecords({ rules }, { numbers, spelling = "bare", id = 1, firstNode = 1 } = {}) {
  const confs = [];
  const add = (conf) => firstNode - 1 + confs.push({ id: firstNode + confs.length, ...conf });
  const leaf = (type, confName, fields) =>
    add({ type, confName, confField: literal({ ...fields, numbers }) });
  const offers = rules.map(({ tests, set }) => {
    const conditions = tests.map((test) => leaf(FLOW, "floe.Condition", SPELLINGS[spelling](test)));
    const result = leaf(RESULT, "floe.Set", { assignments: [set] });
    return add({ type: AND, sonIds: [...conditions, result].join() });
  });
  return { bases: [{ id, confId: add({ type: ALL, sonIds: offers.join() }) }], confs };
}

/** What a programmer would write by hand: one `if` for each offer. */
export function plainJavaScript({ rules }) {
  const lines = rules.map(({ tests, set }) => {
    const test = tests.map(
      ({ key, op, value }) => `facts.${key} ${op.replace(/^[=!]=$/, "$&=")} ${literal(value)}`,
    );
    return `if (${test.join(" && ")}) offers.${set.key} = ${set.value};`;
  });
  return new Function("facts", `const offers = {};\n${lines.join("\n")}\nreturn offers;`);
}

/** What a programmer would write for thousands: one loop over the offers' values. */
export function plainLoop({ rules }) {
  const rows = rules.map(({ tests, set }) => {
    const [total, age, channel, tier] = tests.map(({ value }) => value);
    return { total, age, channel, tier, ...set };
  });
  return ({ customer, order }) => {
    const offers = {};
    for (const row of rows) {
      const fits = order.total >= row.total && customer.age < row.age;
      if (fits && order.channel !== row.channel && customer.tier === row.tier) {
        offers[row.key] = row.value;
      }
    }
    return offers;
  };
}

export async function jsonLogic({ rules }) {
  const { LogicEngine } = await peer("json-logic-engine");
  const engine = new LogicEngine();
  const compiled = rules.map(({ tests, set }) => {
    const and = tests.map(({ key, op, value }) => ({
      [op.replace(/^[=!]=$/, "$&=")]: [{ var: key }, value],
    }));
    return { passes: engine.build({ and }), set };
  });
  return (facts) => {
    const offers = {};
    for (const { passes, set } of compiled) if (passes(facts)) offers[set.key] = set.value;
    return offers;
  };
}

/** A decision table that collects every matching row, which is ZEN's own form for this. */
export async function zen({ rules }) {
  const { ZenEngine } = await peer("@gorules/zen-engine");
  const column = (field) => ({ id: field, name: field, field });
  const content = {
    hitPolicy: "collect",
    inputs: rules[0].tests.map(({ key }) => column(key)),
    outputs: [column("key"), column("value")],
    rules: rules.map(({ tests, set }, row) => ({
      _id: String(row),
      ...Object.fromEntries(tests.map(({ key, op, value }) => [key, `$ ${op} ${literal(value)}`])),
      key: literal(set.key),
      value: literal(set.value),
    })),
  };
  const node = (id, type, more) => ({ id, type, name: id, position: { x: 0, y: 0 }, ...more });
  const edge = (sourceId, targetId) => ({ id: sourceId, type: "edge", sourceId, targetId });
  const decision = new ZenEngine().createDecision({
    nodes: [
      node("in", "inputNode"),
      node("table", "decisionTableNode", { content }),
      node("out", "outputNode"),
    ],
    edges: [edge("in", "table"), edge("table", "out")],
  });
  return async (facts) => offersOf((await decision.evaluate(facts)).result);
}

const OPERATORS = {
  "==": "equal",
  "!=": "notEqual",
  "<": "lessThan",
  ">=": "greaterThanInclusive",
};

export async function jsonRulesEngine({ rules }) {
  const { Engine } = await peer("json-rules-engine");
  const engine = new Engine([], { pathResolver: (fact, member) => fact[member] });
  for (const { tests, set } of rules) {
    const all = tests.map(({ key, op, value }) => {
      const [fact, path] = key.split(".");
      return { fact, path, operator: OPERATORS[op], value };
    });
    engine.addRule({ conditions: { all }, event: { type: "offer", params: set } });
  }
  return async (facts) => offersOf((await engine.run(facts)).events.map(({ params }) => params));
}

function offersOf(sets) {
  return Object.fromEntries(Array.from(sets, ({ key, value }) => [key, value]));
}

/** Every contender must give the workload's own answers before it is timed. */
export async function checkOffers(contenders, workload, inputs = workload.facts) {
  for (const [name, call] of Object.entries(contenders)) {
    for (const facts of inputs) {
      const set = Object.entries(await call(facts)).filter(([key]) => !(key in facts));
      const offers = Object.fromEntries(set);
      assert.deepEqual(offers, answer(workload, facts), `${name} gives a wrong answer`);
    }
  }
}
