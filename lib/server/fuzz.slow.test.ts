import { systemCaller } from "@/lib/access/accounts/caller";
import { appFiles } from "@/lib/access/accounts/testing/app-files";
import { createToken } from "@/lib/access/accounts/tokens";
import { floeEnvelope } from "@/lib/platform/http/envelope";
import { log } from "@/lib/platform/log";
import { listRules } from "@/lib/rules/core/list-rules";
import { damaged, hostileJson, shapedLike } from "@/lib/testing/hostile-values";
import { freshInstallation } from "@/lib/testing/installation";
import { writeExport } from "@engine/ice/exports";
import fc from "fast-check";
import { readdirSync } from "node:fs";
import { expect, it, vi } from "vitest";
import { addExampleApp } from "./examples/add-example";
import { expenseWorkflow } from "./examples/expense-workflow";
import { SHOP_RULES } from "./examples/shop-rules";

const REQUESTS = 60;
/** A route that waits for news ends when its caller goes away. */
const PATIENCE_MS = 100;

const installation = freshInstallation();
const documents = fc.oneof(
  hostileJson,
  damaged(writeExport(SHOP_RULES, 1)),
  damaged(expenseWorkflow(20)),
);

const routes = [];
for (const { file, path } of appFiles("route")) {
  for (const [method, handler] of Object.entries(await import(file))) {
    const isAlias = routes.some((route) => route.handler === handler);
    if (handler.spec && !isAlias) routes.push({ name: `${method} ${path}`, method, path, handler });
  }
}

function requestsFor({ spec }) {
  const part = (schema) => (schema ? shapedLike(schema, documents) : fc.constant({}));
  const shaped = spec.body ? part(spec.body) : documents;
  const body = fc.oneof(
    { weight: 8, arbitrary: shaped.map((value) => JSON.stringify(value)) },
    shaped.chain(damaged).map((value) => JSON.stringify(value)),
    fc.constantFrom("", "{", "[".repeat(50_000) + "]".repeat(50_000)),
    fc.uint8Array(),
  );
  return fc.record({ params: part(spec.params), query: part(spec.query), body });
}

/** The members that are there, as the text of a query or a path. */
function present(values: object) {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, typeof value === "string" ? value : JSON.stringify(value)]);
}

it.each(routes)("$name meets bad input with a clean answer", async ({ method, path, handler }) => {
  await addExampleApp(systemCaller());
  const { secret } = await createToken(systemCaller(), { name: "Fuzz", role: "admin" });
  const failure = vi.spyOn(handler.spec.envelope ?? floeEnvelope, "failure");
  const logged = vi.spyOn(log(), "error");
  const names = [...path.matchAll(/\[(\w+)\]/g)].map(([, name]) => [name, "1"]);

  for (const { params, query, body } of fc.sample(requestsFor(handler), {
    seed: 10,
    numRuns: REQUESTS,
  })) {
    failure.mockClear();
    const request = new Request(`http://127.0.0.1/test?${new URLSearchParams(present(query))}`, {
      method,
      headers: { authorization: `Bearer ${secret}`, "content-type": "application/json" },
      body: method === "GET" ? undefined : body,
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    const response = await handler(request, {
      params: Promise.resolve(Object.fromEntries([...names, ...present(params)])),
    });
    await response.arrayBuffer();
    const sent = `${JSON.stringify({ params, query })} ${String(body).slice(0, 600)}\n${logged.mock.lastCall?.[0]?.err?.stack}`;
    expect(failure.mock.lastCall?.[0].status ?? response.status, sent).not.toBe(500);
  }

  failure.mockRestore();
  await installation.restart();
  expect((await listRules(1)).unreadable).toEqual([]);
  expect(
    readdirSync(installation.data, { recursive: true }).filter((file) =>
      /(^|store\/|\/1\/)escaped/.test(file),
    ),
  ).toEqual([]);
  expect({}).not.toHaveProperty("polluted");
});
