import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { checkFiles } from "./check-files.js";
import { discountRule, FACTS } from "./discount-rule.js";
import { output, serve, stopServers } from "./scratch.js";

async function post(url, body, token) {
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(body) });
  assert.ok(response.ok, `${url}: ${await response.clone().text()}`);
  return response.json();
}

async function expectPrice(services, expected) {
  for (const service of services) {
    const ask = async () => (await post(`${service}/checkout`, FACTS)).runs[0]?.facts.price;
    for (let tries = 0; tries < 300 && (await ask()) !== expected; tries += 1) await sleep(100);
    assert.equal(await ask(), expected);
  }
}

async function checkPages(url) {
  const script = /src="(\/_next\/static\/[^"]+)"/.exec(await (await fetch(url)).text())?.[1];
  for (const path of [script, "/api-docs", "/api/openapi.json", "/api/health"]) {
    assert.equal((await fetch(url + path)).status, 200, path);
  }
}

function checkRunCommand(folder, floe) {
  writeFileSync(join(folder, "rule.json"), JSON.stringify(discountRule(10)));
  writeFileSync(join(folder, "facts.json"), JSON.stringify(FACTS));
  const facts = output(folder, floe, "run", "rule.json", "--facts", "facts.json");
  assert.equal(JSON.parse(facts).price, 110);
}

/** Scripts and back-tests each run on worker threads, from a file of their own. */
async function checkThreads(app, token) {
  const { runs } = await post(`${app}/run`, { id: 1, facts: FACTS }, token);
  assert.equal(runs[0].facts.price, 110);
  await post(`${app}/import`, discountRule(20), token);
  const cases = [FACTS, { order: { total: 5 } }];
  const { total, changed } = await post(`${app}/rules/1/backtest`, { facts: cases }, token);
  assert.deepEqual({ total, changed }, { total: 2, changed: 1 });
}

/**
 * Runs the Floe installed in `folder`, and has both examples follow a publish and a rollback.
 * The project `light`, if there is one, pulls from it and pushes to it.
 */
export async function checkMainJob(folder, examples, light) {
  const floe = join(folder, "node_modules/.bin/floe");
  checkRunCommand(folder, floe);
  const url = await serve(folder, [floe, "start", "--port", "0"]);
  const token = output(folder, floe, "token", "create", "--role", "admin");
  await checkPages(url);
  if (light) await checkFiles(light, url, token, post);

  const { id } = await post(`${url}/api/apps`, { name: "Shop" }, token);
  const app = `${url}/api/apps/${id}`;
  const { version } = await post(`${app}/import?publish=true`, discountRule(10), token);
  await checkThreads(app, token);

  const store = join(folder, "data/ice-data");
  const env = { FLOE_APP: String(id), FLOE_STORE: store, FLOE_URL: url, FLOE_TOKEN: token };
  const next = ["node_modules/.bin/next", "start", "--hostname", "127.0.0.1", "--port", "0"];
  const services = [
    await serve(examples.service, ["server.js"], { ...env, PORT: "0" }),
    await serve(examples.next, next, env),
  ];
  await expectPrice(services, 110);
  await post(`${app}/import?publish=true`, discountRule(15, ["shop.InStock", {}]), token);
  await expectPrice(services, 105);
  await post(`${app}/rollback`, { version }, token);
  await expectPrice(services, 110);
  await stopServers();
}
