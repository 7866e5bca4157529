import { DIRECT_ROUTES } from "@/app/direct-routes";
import { systemCaller } from "@/lib/access/accounts/caller";
import { createToken } from "@/lib/access/accounts/tokens";
import { isOutline, LARGE_BYTES } from "@/lib/platform/store/large-leaves";
import { openApp } from "@/lib/platform/store/open-app";
import { workPool } from "@/lib/platform/workers/work-pool";
import { decisionQuery, searchDecisions } from "@/lib/rules/decisions/search";
import { changeLogSettings } from "@/lib/rules/decisions/settings";
import { admin, newApp } from "@/lib/testing/apps";
import { callRoute } from "@/lib/testing/call-route";
import { freshInstallation } from "@/lib/testing/installation";
import {
  computed,
  discountExport,
  exportOf,
  group,
  leaf,
  listOf,
  lookup,
  rule,
  set,
} from "@/lib/testing/rules";
import { workflowRule } from "@/lib/workflows/outside/run-rule";
import { once } from "node:events";
import { createServer } from "node:http";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { directListener } from "./answer-directly";
import { workName } from "./route-task";
import { loadRoute, matcherOf } from "./routes";

freshInstallation(() => ({ FLOE_WORKERS: "2", FLOE_WORKER_MEMORY_MB: "128" }));

let url, token;
const newToken = (role, apps?) => createToken(systemCaller(), { name: "Test", role, apps });

beforeEach(async () => {
  token = await newToken("admin");
  const answer = await directListener(DIRECT_ROUTES);
  const server = createServer((request, response) => answer(request, response) || response.end());
  await once(server.listen(0, "127.0.0.1"), "listening");
  url = `http://127.0.0.1:${server.address().port}`;
  return () => server.close().closeAllConnections();
});

async function post(path, body, { as = token.secret, headers = {}, ...more } = {}) {
  const response = await fetch(url + path, {
    method: "POST",
    headers: { authorization: `Bearer ${as}`, ...headers },
    body: typeof body === "string" ? body : JSON.stringify(body),
    ...more,
  });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

const script = (id, source) =>
  leaf(id, "floe.Script", { language: "aviator", source, key: `k${id}` });
function scriptsApp(count, source) {
  const leaves = Array.from({ length: count }, (_, at) => script(at + 2, source));
  const root = group(
    1,
    "all",
    leaves.map(({ id }) => id),
  );
  return newApp(
    exportOf([rule(1, 1)], [root, ...leaves.map((it) => ({ ...it, onError: "TRUE" }))]),
  );
}
const SUM = "let sum = 0; for i in range(0, n) { sum = sum + string.length('' + i); } sum";

describe("the list of routes", () => {
  it("names each route by the path of its file", async () => {
    for (const key of Object.keys(DIRECT_ROUTES)) {
      const [method, path] = key.split(" ");
      const { handler } = await loadRoute(DIRECT_ROUTES, key);
      expect(handler, key).toBe(
        (await import(/* @vite-ignore */ `../../../app${path}/route.ts`))[method],
      );
      expect(handler.spec.access, key).not.toBe("public");
    }
  });

  it("knows every spelling of a path that Next would", async () => {
    const find = await matcherOf(DIRECT_ROUTES);
    for (const path of [
      "/api/apps/%31/%69mport?a=b",
      "/api/x/../apps/1/import",
      "http://x/api/apps/1/import",
    ])
      expect(find("POST", path)?.path).toEqual({ app: "1" });
    expect(find("GET", "/api/apps/1/reviews/waiting")).toBeUndefined();
  });
});

it("answers as the route does under Next, whether here or on a worker", async () => {
  const app = await newApp(discountExport(10));
  const good = { id: 1, facts: { order: { total: 120 } } };
  const padded = (body) => JSON.stringify(body) + " ".repeat(300_000);
  const other = (await newToken("runner", [await newApp()])).secret;
  const { handler } = await loadRoute(DIRECT_ROUTES, "POST /api/apps/[app]/run");
  const cases = [
    ...[good, {}, { ...good, ts: 1e19 }, { ...good, version: 9 }].flatMap((body) => [
      [body],
      [padded(body)],
    ]),
    ...[["{"], [" ".repeat(2 ** 20 + 1)], [good, "floe_wrong"], [good, other], [good, other, 99]],
  ];
  const statuses = [];
  for (const [body, as = token.secret, id = app] of cases) {
    const direct = await post(`/api/apps/${id}/run`, body, { as });
    const usual = await callRoute(handler, { token: as, params: { app: id }, body });
    expect([direct.status, direct.body]).toEqual([usual.status, usual.body]);
    expect(Object.fromEntries(direct.headers)).toMatchObject(Object.fromEntries(usual.headers));
    statuses.push(direct.status);
  }
  expect(statuses).toEqual([200, 200, 400, 400, 400, 400, 404, 404, 400, 413, 401, 403, 404]);
});

it("sends a run to a worker only when it proves heavy, and logs it once", async () => {
  const app = await scriptsApp(30, SUM);
  await changeLogSettings(admin, app, { enabled: true });
  const sent = vi.spyOn(workPool(), "run");
  vi.spyOn(performance, "now").mockReturnValue(performance.now());
  const light = await post(`/api/apps/${app}/run`, { id: 1, facts: { n: 10 } });
  vi.mocked(performance.now).mockRestore();
  expect([light.body.runs[0].facts.k2, sent.mock.calls.length]).toEqual([10, 0]);
  const facts = [{ n: 10 }, { n: 100_000 }];
  const heavy = await post(`/api/apps/${app}/run/batch`, { id: 1, facts });
  expect(heavy.body.results.map(({ runs }) => runs[0].facts.k2)).toEqual([10, 488_890]);
  expect(sent).toHaveBeenCalledOnce();
  const logged = async () => (await searchDecisions(app, decisionQuery.parse({}))).decisions.length;
  await expect.poll(logged, { timeout: 30_000 }).toBe(3);
});

describe("what is too large for the server's own thread", () => {
  const remark = "x".repeat(LARGE_BYTES);
  const publish = (app, rules, nodes) =>
    post(`/api/apps/${app}/import?publish=true`, exportOf(rules, nodes));
  const factsOf = async (app, id) =>
    (await post(`/api/apps/${app}/run`, { id })).body.runs[0].facts;

  it("is read and run on a worker, while other rules stay here", async () => {
    const app = await newApp(discountExport(10));
    const prices = lookup(
      20,
      "prices",
      listOf(["sku", "price:number", "note"], [["A", "7", remark]]),
    );
    const price = 'IFERROR(XLOOKUP("A", $app.prices.sku, $app.prices.price), 0)';
    const table = {
      inputs: [],
      outputs: [{ key: "a" }],
      rows: [["1", `}" ${remark}`]],
      notes: [{}],
    };
    const nodes = [
      leaf(10, "floe.Table", table, { name: "Rates" }),
      prices.node,
      computed(30, "price", price),
    ];
    await publish(app, [rule(2, 10), prices.rule, rule(3, 30)], nodes);

    const sent = vi.spyOn(workPool(), "run");
    expect([await factsOf(app, 2), await factsOf(app, 3)]).toEqual([{ a: 1 }, { price: 7 }]);
    const headers = { authorization: `Bearer ${token.secret}` };
    const opened = await (await fetch(`${url}/api/apps/${app}/rules/2`, { headers })).json();
    expect(opened.nodes).toEqual([nodes[0]]);
    expect(sent).toHaveBeenCalledTimes(3);
    const { nodes: held, findNode } = await openApp(app);
    expect([...held.outlines()].filter(isOutline).map(({ id }) => id)).toEqual([10, 20]);
    expect(findNode(10)).toEqual(nodes[0]);
  });

  it("includes a group that takes long to compile", async () => {
    const app = await newApp();
    const steps = Array.from({ length: 6000 }, (_, at) => at + 10);
    const nodes = steps.map((id) => set(id, { last: id }));
    await publish(app, [rule(1, 1)], [group(1, "all", steps), ...nodes]);
    const sent = vi.spyOn(workPool(), "run");
    vi.spyOn(performance, "now").mockReturnValue(performance.now());
    const facts = await factsOf(app, 1);
    vi.mocked(performance.now).mockRestore();
    expect([facts, sent.mock.calls.length]).toEqual([{ last: 6009 }, 1]);
  });
});

it("runs a version as soon as a worker has published it", async () => {
  const app = await newApp(discountExport(10));
  for (const discount of [20, 30]) {
    await post(`/api/apps/${app}/import?publish=true`, discountExport(discount));
    const { body } = await post(`/api/apps/${app}/run`, {
      id: 1,
      facts: { order: { total: 120 } },
    });
    expect(body.runs[0].facts.discount).toBe(discount);
    const first = { id: 1, version: 1, facts: { order: { total: 120 } } };
    expect((await post(`/api/apps/${app}/run`, first)).body.runs[0].facts.discount).toBe(10);
  }
});

it("takes a large version in whole, and leaves a very large table to the workers", async () => {
  const app = await newApp(discountExport(10));
  const run = async (body) => (await post(`/api/apps/${app}/run`, body)).body;
  const order = { total: 120 };
  expect(await run({ id: 1, facts: { order } })).toMatchObject({ version: 1 });
  const ids = Array.from({ length: 600 }, (_, n) => 10 + n);
  const rows = Array.from({ length: 30 }, (_, n) => [`${n}`, `${2 * n}`, "x".repeat(80_000)]);
  const columns = { inputs: [{ expression: "n" }], outputs: [{ key: "twice" }], notes: [{}] };
  const table = leaf(
    9,
    "floe.Table",
    { hitPolicy: "first", ...columns, rows },
    { onError: "TRUE" },
  );
  const nodes = [table, group(8, "all", ids), ...ids.map((id) => set(id, { [`k${id}`]: id }))];
  await post(`/api/apps/${app}/import?publish=true`, exportOf([rule(2, 8), rule(3, 9)], nodes));

  expect(Object.values((await run({ id: 2 })).runs[0].facts)).toEqual(ids);
  expect((await run({ id: 1, facts: { order } })).runs[0].facts.discount).toBe(10);
  expect(await run({ id: 2, version: 1 })).toEqual({ version: 1, runs: [] });
  const sent = vi.spyOn(workPool(), "run");
  expect((await run({ id: 3, facts: { n: 21 } })).runs[0].facts.twice).toBe(42);
  expect(sent).toHaveBeenCalledOnce();
  const asked = await workflowRule.callIfHeavy("first", {
    app,
    version: 2,
    id: 3,
    facts: { n: 4 },
  });
  expect(asked.after.twice).toBe(8);
});

describe("a run that asks too much", () => {
  const LONG = "let s = 'x'; for i in range(0, 19) { s = s + s; } let all = seq.list();";

  it("is refused for its answer's size, or for its memory, and the next is served", async () => {
    vi.stubEnv("FLOE_RUN_TIME_MS", "600000");
    const large = await scriptsApp(19, `${LONG} for i in range(0, 50) { seq.add(all, s); } all`);
    for (const path of ["run", "rules/1/try"]) {
      const { status, body } = await post(`/api/apps/${large}/${path}`, { id: 1 });
      expect([status, body.error.code]).toEqual([422, "answer_too_large"]);
    }
    const greedy = await scriptsApp(
      100,
      `${LONG} for i in range(0, 10) { seq.add(all, string.substring(s + i, 1)); } all`,
    );
    const { body } = await post(`/api/apps/${greedy}/run`, { id: 1 });
    expect(body.error).toMatchObject({
      code: "too_heavy",
      message: expect.stringContaining("needs over 128 MB"),
    });
    const next = await post(`/api/apps/${await scriptsApp(1, SUM)}/rules/1/try`, {
      facts: { n: 10 },
    });
    expect(next.body.run.facts.k2).toBe(10);
  });

  it("ends at its time limit, whatever its nodes do about errors", async () => {
    vi.stubEnv("FLOE_RUN_TIME_MS", "200");
    const app = await scriptsApp(2000, "while (true) { string.length('' + now()); }");
    const { status, body } = await post(`/api/apps/${app}/run`, { id: 1 });
    expect([status, body.error.details.runs[0].error.code]).toEqual([422, "timed_out"]);
  });
});

it("shares the workers among organisations, tells progress, and cancels", async () => {
  vi.stubEnv("FLOE_RUN_TIME_MS", "600000");
  const app = await scriptsApp(2000, "while (true) { string.length('' + now()); }");
  const controller = new AbortController();
  const progress = (id) =>
    workPool().progressOf("first", workName({ kind: "token", ...token }, id))?.doing;
  for (const [id, doing] of [
    ["one", "Working"],
    ["two", "Waiting for its turn"],
  ]) {
    const options = { signal: controller.signal, headers: { "x-request-id": id } };
    post(`/api/apps/${app}/rules/1/try`, {}, options).catch(() => undefined);
    await expect.poll(() => progress(id), { timeout: 30_000 }).toBe(doing);
  }
  const theirs = workPool().run({
    owner: "second",
    task: "route",
    value: {
      key: "POST /api/imports/export-table",
      path: {},
      head: { method: "POST", headers: {} },
    },
  });
  expect((await theirs).value.status).toBe(400);
  expect([progress("one"), progress("two")]).toEqual(["Working", "Waiting for its turn"]);
  controller.abort();
  const left = () => [progress("one"), progress("two")];
  await expect.poll(left, { timeout: 30_000 }).toEqual([undefined, undefined]);
});
