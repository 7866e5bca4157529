import { fork } from "node:child_process";
import { once } from "node:events";
import { register } from "tsx/esm/api";
import { loadOf, processorTime } from "../http-load.js";
import { figure, median, printTable } from "../timing.js";

const CONNECTIONS = 16;
const ROUNDS = 7;
const ROUND_MS = 400;
/** V8 goes on optimising for thousands of requests. */
const WARM_UP = { requests: 20_000, ms: 4000 };
const BATCH = 100;
const facts = { order: { total: 120, items: 3 }, customer: { tier: "gold", country: "DE" } };

async function startBareServer() {
  const child = fork(new URL("../bare-server.js", import.meta.url), { execArgv: [] });
  const [port] = await once(child, "message");
  return { url: `http://127.0.0.1:${port}`, pid: child.pid, stop: () => child.kill() };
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

async function startAgent({ store }, app) {
  const { ROOT } = await import("../../lib/testing/server.ts");
  const flags = ["--store", store, "--app", app, "--port", 0].map(String);
  const child = fork(`${ROOT}/bin/floe.js`, ["agent", ...flags], { execArgv: [], silent: true });
  const [line] = await once(child.stdout, "data");
  return { url: /http:\S+/.exec(line)[0], pid: child.pid, stop: () => child.kill() };
}

async function compare(servers) {
  const [floe, bare] = servers;
  const { apiOf } = await import("../../lib/testing/api.ts");
  const token = await floe.token();
  const app = await publishRules(apiOf(floe.url, token));
  const agent = await startAgent(floe, app);
  servers.unshift(agent);
  const contender = (name, { url, pid }, path, body, base) => {
    const request = { url: url + path, token, body, expected: '"discount":10' };
    const load = loadOf({ ...request, connections: CONNECTIONS });
    return { name, pid, load, base, rates: [], costs: [] };
  };
  const [run, one] = [`/api/apps/${app}/run`, { id: 1, facts }];
  const many = { id: 1, facts: Array(BATCH).fill(facts) };
  const selected = { ruleSelectors: [{ ruleId: `${app}-1` }], facts };
  const bareOne = contender("A bare node:http server", bare, run, one);
  const bareMany = contender(`The bare server, with a batch of ${BATCH}`, bare, run, many);
  const all = [
    bareOne,
    contender("The run route", floe, run, one, bareOne),
    contender("floe agent", agent, run, one, bareOne),
    contender("ifServ's route", floe, "/ruleapi/v1/eval", selected, bareOne),
    contender("The run route, with a JavaScript leaf", floe, run, { id: 2, facts }, bareOne),
    bareMany,
    contender(`The batch route, with ${BATCH}`, floe, `${run}/batch`, many, bareMany),
  ];
  for (const { load } of all) {
    for (let count = 0, ms = 0; count < WARM_UP.requests && ms < WARM_UP.ms; ms += ROUND_MS)
      count += await load(ROUND_MS);
  }
  // The contenders take turns, so that a slow spell hits them all.
  for (let round = 0; round < ROUNDS; round++) {
    for (const { pid, load, rates, costs } of all) {
      const [used, startedAt] = [processorTime(pid), performance.now()];
      const count = await load(ROUND_MS);
      rates.push((count * 1000) / (performance.now() - startedAt));
      costs.push((processorTime(pid) - used) / count);
    }
  }
  return all.map(({ name, rates, costs, base }) => [
    name,
    figure(median(rates)),
    base ? share(rates, base.rates) : "",
    figure(median(costs)),
    base ? share(base.costs, costs) : "",
  ]);
}

function share(parts, wholes) {
  return `${Math.round(100 * median(parts.map((part, round) => part / wholes[round])))}%`;
}

export default async function run() {
  register();
  const { startServer } = await import("../../lib/testing/server.ts");
  const servers = [];
  try {
    const env = { FLOE_RUN_RATE: "1000000" };
    servers.push(await startServer({ args: ["--no-examples"], env }));
    servers.push(await startBareServer());
    printTable(
      `Requests over HTTP, on ${CONNECTIONS} connections with one token`,
      ["", "requests a second", "of bare", "processor µs a request", "of bare, by that"],
      await compare(servers),
    );
  } finally {
    for (const server of servers) await server.stop();
  }
}
