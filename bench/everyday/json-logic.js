// The policies that JSON Logic can express. It computes in doubles, and is lent a way to round.
import { peer } from "../peers.js";
import { cents } from "./facts.js";

const total = { var: "order.total" };
const lines = { var: "order.lines" };
const isOf = (category) => ({ "===": [{ var: "category" }, category] });
const net = { cents: { "/": [total, 1.19] } };
const addLine = {
  "+": [{ var: "accumulator" }, { "*": [{ var: "current.price" }, { var: "current.quantity" }] }],
};

const LOGIC = {
  rounding: {
    net,
    tax: { cents: { "-": [total, net] } },
    fee: { max: [2.5, { min: [{ cents: { "*": [total, 0.029] } }, 20] }] },
  },
  membership: {
    europe: { in: [{ var: "customer.country" }, ["DE", "FR", "ES", "IT", "NL", "SE", "PL"]] },
    vip: { in: ["vip", { var: "customer.tags" }] },
  },
  lines: {
    shoes: { cents: { reduce: [{ filter: [lines, isOf("shoes")] }, addLine, 0] } },
    wine: { some: [lines, isOf("wine")] },
  },
};

export async function jsonLogicOf(name) {
  if (!LOGIC[name]) return undefined;
  const { LogicEngine } = await peer("json-logic-engine");
  const engine = new LogicEngine();
  engine.addMethod("cents", ([amount]) => cents(amount), { deterministic: true, sync: true });
  return engine.build({ eachKey: LOGIC[name] });
}
