import assert from "node:assert/strict";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { register } from "tsx/esm/api";
import { startEmptyNextApp } from "../empty-next-app.js";
import { figure, median, printTable } from "../timing.js";

const CONNECTIONS = 16;
const ROUNDS = 7;
const ROUND_MS = 1000;
const WARM_UP_REQUESTS = 3000;
const BATCH = 100;
const facts = { order: { total: 120, items: 3 }, customer: { tier: "gold", country: "DE" } };

/** Gives a function that makes the request, and checks that the answer holds `expected`. */
function caller(url, token, body, expected) {
  const agent = new Agent({ keepAlive: true });
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  const json = JSON.stringify(body);
  return async () => {
    const response = await new Promise((resolve, reject) =>
      request(url, { method: "POST", agent, headers }, resolve).on("error", reject).end(json),
    );
    const answer = await text(response);
    assert.ok(response.statusCode === 200 && answer.includes(expected), answer);
  };
}

async function perSecond(call, goesOn) {
  const start = performance.now();
  let done = 0;
  const connection = async () => {
    for (; goesOn(done, performance.now() - start); done++) await call();
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  return (done * 1000) / (performance.now() - start);
}

async function publishRules(api) {
  const { condition, exportOf, group, leaf, rule, set } =
    await import("../../lib/testing/rules.ts");
  const source = "output = { discount: $order.total >= 100 ? 10 : 0 }";
  const nodes = [
    ...[group(1, "and", [2, 3]), condition(2, "order.total >= 100"), set(3, { discount: 10 })],
    leaf(4, "floe.Script", { language: "javascript", source }),
  ];
  const { id } = await api.post("/api/apps", { name: "Bench" });
  await api.post(`/api/apps/${id}/import?publish=true`, exportOf([rule(1, 1), rule(2, 4)], nodes));
  return id;
}

async function compare(floe, empty) {
  const { apiOf } = await import("../../lib/testing/api.ts");
  const token = await floe.token();
  const app = await publishRules(apiOf(floe.url, token));
  const ofFloe = (path, body) => caller(floe.url + path, token, body, '"discount":10');
  const path = `/api/apps/${app}/run`;
  const calls = Object.entries({
    "An empty Next.js route handler": caller(`${empty.url}/empty`, token, { id: 1, facts }, "{}"),
    "The run route": ofFloe(path, { id: 1, facts }),
    "The run route, with a JavaScript leaf": ofFloe(path, { id: 2, facts }),
    "ifServ's route": ofFloe("/ruleapi/v1/eval", {
      ruleSelectors: [{ ruleId: `${app}-1` }],
      facts,
    }),
    [`A batch of ${BATCH}`]: ofFloe(`${path}/batch`, { id: 1, facts: Array(BATCH).fill(facts) }),
  });
  for (const [, call] of calls) await perSecond(call, (done) => done < WARM_UP_REQUESTS);
  // The contenders take turns, so that a slow spell hits them all.
  const rates = calls.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [, call]] of calls.entries()) {
      rates[index].push(await perSecond(call, (_, ms) => ms < ROUND_MS));
    }
  }
  return calls.map(([name], index) => {
    const share = median(rates[index].map((rate, round) => rate / rates[0][round]));
    return [name, figure(median(rates[index])), `${Math.round(share * 100)}%`];
  });
}

export default async function run() {
  register();
  const { startServer } = await import("../../lib/testing/server.ts");
  const servers = [];
  try {
    servers.push(await startServer({ args: ["--no-examples"] }));
    servers.push(await startEmptyNextApp());
    printTable(
      `Requests over HTTP, on ${CONNECTIONS} connections with one token`,
      ["", "requests a second", "against the empty handler"],
      await compare(...servers),
    );
  } finally {
    for (const server of servers) await server.stop();
  }
}
