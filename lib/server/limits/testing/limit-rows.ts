import { apiOf } from "@/lib/testing/api";
import { discountExport, exportOf, rule } from "@/lib/testing/rules";
import { startServer } from "@/lib/testing/server";
import { afterAll, beforeAll, expect, test } from "vitest";

// For the rows of docs/limits.md that requests can reach.

export const MB = 2 ** 20;
export let server, api;

export const text = (length) => "x".repeat(length);
export const upTo = (count, make) => Array.from({ length: count }, (_, n) => make(n));
export const post = (path, body) => api.send("POST", path, body);

/** A body of just this many bytes, which `make` pads with the text that it is given. */
export const sized = (bytes, make) => make(text(bytes - JSON.stringify(make("")).length));

/** Publishes rule 2, whose root is node 10, and runs it. */
export async function run(app, nodes, request = {}) {
  const published = await post(`${app}/import?publish=true`, exportOf([rule(2, 10)], nodes));
  return published.status === 200 ? post(`${app}/run`, { id: 2, ...request }) : published;
}

/** For a body or an answer that is not JSON. */
export async function postBytes(path, body) {
  const headers = { authorization: `Bearer ${api.token}` };
  const response = await fetch(server.url + path, { method: "POST", headers, body });
  return {
    status: response.status,
    body: response.ok ? await response.blob() : await response.json(),
  };
}

/**
 * Each row is what is limited, an amount within the limit and one past it, and the request for an
 * app and an amount. The server has a heap of 1 GB, and must go on running rules.
 */
export function testLimits(rows, env = {}) {
  beforeAll(async () => {
    server = await startServer({ env: { NODE_OPTIONS: "--max-old-space-size=1024", ...env } });
    api = apiOf(server.url, await server.token());
  });
  afterAll(() => server.stop());

  test.each(rows)("%s: %d is served, and %d refused", async (_, within, past, send) => {
    const app = `/api/apps/${(await api.post("/api/apps", { name: "Shop" })).id}`;
    await api.post(`${app}/import?publish=true`, discountExport(10));
    expect((await send(app, within)).body.error?.message).toBeUndefined();
    const { status, body } = await send(app, past);
    expect([400, 409, 413, 422], body.error?.message).toContain(status);
    const { runs } = await api.post(`${app}/run`, { id: 1, facts: { order: { total: 120 } } });
    expect(runs[0].state).toBe("TRUE");
  });
}
