import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { apiOf } from "../lib/testing/api";
import { floe, startServer } from "../lib/testing/server";
import { expect, test } from "./support/fixtures";

test("a start that cannot work says why and what to do", async ({ server }) => {
  const failure = (args: string[], env = {}) =>
    floe(["start", ...args], env).then(
      () => "",
      (error) => error.stderr,
    );
  const data = ["--data", server.data];
  const unusable = join(server.data, "floe.db", "inside");

  expect(await failure([...data, "--port", new URL(server.url).port])).toMatch(
    /Port \d+ is already in use.*--port/,
  );
  expect(await failure(["--data", unusable])).toMatch(/data folder .* cannot be written.*--data/);
  expect(await failure([...data, "--port", "eighty"])).toMatch(/FLOE_PORT: use a whole number/);
  expect(await failure(data, { DATABASE_URL: "mysql://user:hunter2@127.0.0.1" })).toMatch(
    /^floe: A setting is wrong. DATABASE_URL: use a postgres[^@]*$/,
  );
});

test("pages carry a policy that stops injected scripts, and the usual headers", async ({
  page,
}) => {
  await page.route("/apps", async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace(
      "</body>",
      "<script>window.ran = true</script></body>",
    );
    await route.fulfill({ response, body });
  });
  const response = await page.goto("/apps");
  expect(response?.headers()).toMatchObject({
    "x-frame-options": "DENY",
    "x-content-type-options": "nosniff",
  });
  await page.getByRole("button", { name: "New app" }).first().click();
  await expect(page.getByRole("dialog")).toBeVisible();
  expect(await page.evaluate("window.ran")).toBeUndefined();
});

test("a server logs and counts requests without secrets, and finishes one under way when it stops", async () => {
  const server = await startServer();
  const token = await server.token();
  const headers = { authorization: `Bearer ${token}` };
  await apiOf(server.url, token).post("/api/apps?key=secret-in-query", { name: "Shop" });
  expect((await fetch(`${server.url}/api/health/live`)).status).toBe(200);
  expect(await (await fetch(`${server.url}/api/metrics`, { headers })).text()).toContain(
    'floe_http_request_duration_seconds_count{area="api",status="200"} 1',
  );

  const slow = httpRequest(`${server.url}/api/apps`, {
    method: "POST",
    headers: { ...headers, expect: "100-continue", "x-request-id": "slow-1" },
  });
  await once(slow, "continue");
  const stopped = server.stop();
  await expect.poll(server.output).toContain("Stopping");
  const [response] = await once(slow.end('{"name":"Late"}'), "response");
  expect(await json(response)).toMatchObject({ id: 2 });
  await stopped;

  expect(server.output()).toMatch(
    /"requestId":"slow-1","method":"POST","path":"\/api\/apps","status":200/,
  );
  expect(server.output()).not.toContain(token);
  expect(server.output()).not.toContain("secret-in-query");
});
